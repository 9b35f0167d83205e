package org.audb.dialect.internal.logical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.relation.Heading;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.function.DialectOperators;

/** Works out the {@link Certainty} of a plan, from its leaves up. */
final class CertaintyAnalysis {
  private final Map<CorrelationId, Certainty> variables = new HashMap<>();

  Certainty of(RelNode node) {
    RelNode rel = node.stripped();
    if (rel instanceof TableScan scan) {
      return ofScan(scan);
    }
    if (rel instanceof Correlate correlate) {
      Certainty left = of(correlate.getLeft());
      variables.put(correlate.getCorrelationId(), left);
      return within(rel, beside(left, correlate.getLeft(), of(correlate.getRight())));
    }
    List<Certainty> inputs = rel.getInputs().stream().map(this::of).toList();
    Certainty input =
        rel instanceof Join join
            ? beside(inputs.get(0), join.getLeft(), inputs.get(1))
            : inputs.stream().reduce(Certainty.ORDINARY, CertaintyAnalysis::either);
    rel.getVariablesSet().forEach(id -> variables.put(id, input));
    return ofOperator(rel, input);
  }

  boolean isBounded(RexNode expression, Certainty input) {
    return new Expressions(input).isBounded(expression);
  }

  private Certainty ofOperator(RelNode rel, Certainty input) {
    if (rel instanceof Project project) {
      return ofProject(project, input);
    }
    if (rel instanceof Aggregate aggregate) {
      return ofAggregate(aggregate, input);
    }
    if (rel instanceof Sampling) {
      return Certainty.ORDINARY;
    }
    if (rel instanceof Collapse collapse) {
      return collapse.mode() == Collapse.Mode.CERTAIN ? input : Certainty.ORDINARY;
    }
    Expressions expressions = new Expressions(input);
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            expressions.isBounded(call);
            return call;
          }

          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            return visitCall(subQuery);
          }

          @Override
          public RexNode visitFieldAccess(RexFieldAccess access) {
            expressions.isBounded(access);
            return access;
          }
        });
    if (rel instanceof Filter
        || rel instanceof Join
        || rel instanceof Sort
        || rel instanceof SetOp) {
      return within(rel, new Certainty(expressions.uncertain, input.bounded()));
    }
    return expressions.uncertain
            || (rel instanceof MakesUncertainty maker && maker.makesUncertainty())
        ? new Certainty(true, ImmutableBitSet.range(rel.getRowType().getFieldCount()))
        : Certainty.ORDINARY;
  }

  private static Certainty ofScan(TableScan scan) {
    StoredTable table = scan.getTable().unwrap(StoredTable.class);
    if (table == null || !table.heading().uncertain()) {
      return Certainty.ORDINARY;
    }
    List<Heading.Field> fields = table.heading().fields();
    int[] bounded =
        IntStream.range(0, fields.size()).filter(i -> fields.get(i).bounded()).toArray();
    return new Certainty(true, ImmutableBitSet.of(bounded));
  }

  private Certainty ofProject(Project project, Certainty input) {
    Expressions expressions = new Expressions(input);
    ImmutableBitSet.Builder bounded = ImmutableBitSet.builder();
    List<RexNode> projects = project.getProjects();
    for (int index = 0; index < projects.size(); index++) {
      if (expressions.isBounded(projects.get(index))) {
        bounded.set(index);
      }
    }
    // A window has bounds in any AU answer, also one that only a later column makes so.
    if (expressions.uncertain && !input.uncertain() && project.containsOver()) {
      return ofProject(project, new Certainty(true, input.bounded()));
    }
    return new Certainty(expressions.uncertain, bounded.build());
  }

  private static Certainty ofAggregate(Aggregate aggregate, Certainty input) {
    if (!input.uncertain()
        && aggregate.getAggCallList().stream()
            .noneMatch(call -> DialectOperators.makesUncertainty(call.getAggregation()))) {
      return Certainty.ORDINARY;
    }
    ImmutableBitSet.Builder bounded = ImmutableBitSet.builder();
    int index = 0;
    for (int key : aggregate.getGroupSet()) {
      if (input.bounded().get(key)) {
        bounded.set(index);
      }
      index++;
    }
    return new Certainty(true, bounded.set(index, aggregate.getRowType().getFieldCount()).build());
  }

  private static Certainty beside(Certainty left, RelNode leftRel, Certainty right) {
    int width = leftRel.getRowType().getFieldCount();
    return either(left, new Certainty(right.uncertain(), right.bounded().shift(width)));
  }

  private static Certainty either(Certainty one, Certainty other) {
    return new Certainty(
        one.uncertain() || other.uncertain(), one.bounded().union(other.bounded()));
  }

  /** Semi and anti joins drop the columns of their right side. */
  private static Certainty within(RelNode rel, Certainty wider) {
    ImmutableBitSet columns = ImmutableBitSet.range(rel.getRowType().getFieldCount());
    return new Certainty(wider.uncertain(), wider.bounded().intersect(columns));
  }

  /** Looks at the expressions of one operator, noting any that brings uncertainty in. */
  private final class Expressions {
    private final Certainty input;
    private boolean uncertain;

    Expressions(Certainty input) {
      this.input = input;
      this.uncertain = input.uncertain();
    }

    boolean isBounded(RexNode expression) {
      if (expression instanceof RexInputRef column) {
        return input.bounded().get(column.getIndex());
      }
      if (expression instanceof RexFieldAccess access) {
        return isBoundedField(access);
      }
      if (expression instanceof RexLambda lambda) {
        return isBounded(lambda.getExpression());
      }
      return expression instanceof RexCall call && isBoundedCall(call);
    }

    private boolean isBoundedField(RexFieldAccess access) {
      if (!(access.getReferenceExpr() instanceof RexCorrelVariable variable)) {
        return isBounded(access.getReferenceExpr());
      }
      Certainty outer = variables.get(variable.id);
      return note(outer == null || outer.bounded().get(access.getField().getIndex()));
    }

    private boolean isBoundedCall(RexCall call) {
      boolean bounded = note(DialectOperators.makesUncertainty(call.getOperator()));
      bounded |= anyBounded(call.getOperands());
      if (call instanceof RexSubQuery subQuery) {
        bounded |= note(of(subQuery.rel).uncertain());
      } else if (call instanceof RexOver over) {
        bounded |= input.uncertain();
        bounded |= anyBounded(over.getWindow().partitionKeys);
        bounded |= anyBounded(over.getWindow().orderKeys.stream().map(key -> key.left).toList());
      }
      return bounded && !DialectOperators.looksAcrossWorlds(call.getOperator());
    }

    /** Visits them all, for a later one may make uncertainty. */
    private boolean anyBounded(List<RexNode> expressions) {
      boolean bounded = false;
      for (RexNode expression : expressions) {
        bounded |= isBounded(expression);
      }
      return bounded;
    }

    private boolean note(boolean bringsUncertainty) {
      uncertain |= bringsUncertainty;
      return bringsUncertainty;
    }
  }
}
