package org.audb.planner.internal.standard;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.Converter;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AsofJoin;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.logical.Constructs;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.sql.LogicalQuery;
import org.audb.dialect.internal.sql.Translator;
import org.audb.dialect.internal.subquery.OuterValues;
import org.audb.dialect.internal.subquery.SubqueryConverter;
import org.audb.planner.internal.fallback.CalciteFallback;
import org.jspecify.annotations.Nullable;

/**
 * Copies a standard plan into a cluster of the dialect, in the form that the dialect's own
 * converter gives. The parts that read no AU table stay Calcite's.
 */
public final class PlanImport {
  private final RelOptCluster cluster = Translator.newCluster();

  private PlanImport() {}

  /** Refuses, by name, an operator over uncertain rows that the dialect lacks. */
  public static LogicalQuery of(RelNode plan) {
    RelNode rows = new PlanImport().copy(plan);
    if (!RelOptUtil.getVariablesUsed(plan).isEmpty()) {
      throw strayVariable();
    }
    RelNode copied =
        TrueNullability.project(
            rows, Logical.firstColumns(rows, Logical.width(plan)), plan.getRowType());
    return new LogicalQuery(copied, copied.getRowType(), isOrdered(plan), List.of(), null);
  }

  private static boolean isOrdered(RelNode rel) {
    if (rel instanceof Sort sort) {
      return !sort.getCollation().getKeys().isEmpty() || isOrdered(sort.getInput());
    }
    return rel instanceof Project project
        && !project.containsOver()
        && !RexUtil.SubQueryFinder.containsSubQuery(project)
        && isOrdered(rel.getInput(0));
  }

  private RelNode copy(RelNode rel) {
    if (rel instanceof Values values) {
      return LogicalValues.create(cluster, values.getRowType(), values.getTuples());
    } else if (!SharedMeaning.readsAuTable(rel) && RelOptUtil.getVariablesUsed(rel).isEmpty()) {
      return CalciteFallback.of(cluster, rel);
    } else if (rel instanceof TableScan scan) {
      return LogicalTableScan.create(cluster, scan.getTable(), List.of());
    } else if (rel instanceof Window window) {
      return copy(StandardWindows.toProject(window));
    } else if (rel instanceof Calc calc) {
      var parts = calc.getProgram().split();
      return copy(
          Logical.project(
              Logical.filter(calc.getInput(), parts.right), parts.left, rel.getRowType()));
    } else if (rel instanceof Converter converter) {
      return copy(converter.getInput());
    }
    List<RelNode> inputs = rel.getInputs().stream().map(this::copy).toList();
    RelNode copied =
        inputs.size() == 1 && !(rel instanceof SetOp)
            ? copySingle(rel, inputs.get(0))
            : copyCombining(rel, inputs);
    if (copied == null) {
      throw AuException.unsupported(Constructs.nameOf(rel));
    }
    return copied;
  }

  private @Nullable RelNode copySingle(RelNode rel, RelNode input) {
    if (rel instanceof Project project) {
      return project(input, expressions(rel).apply(project.getProjects()), rel.getRowType());
    } else if (rel instanceof Filter filter) {
      return LogicalFilter.create(
          input,
          filter
              .getCondition()
              .accept(expressions(rel))
              .accept(new TrueNullability(List.of(input))));
    } else if (rel instanceof Sort sort) {
      return LogicalSort.create(input, sort.getCollation(), sort.offset, sort.fetch);
    }
    return rel instanceof Aggregate aggregate ? StandardAggregates.rebuild(aggregate, input) : null;
  }

  private @Nullable RelNode copyCombining(RelNode rel, List<RelNode> inputs) {
    if (rel instanceof Join join
        && !(rel instanceof AsofJoin)
        && SharedMeaning.JOINS.contains(join.getJoinType())) {
      RexNode condition =
          join.getCondition().accept(expressions(rel)).accept(new TrueNullability(inputs));
      return Logical.join(inputs.get(0), inputs.get(1), List.of(condition), join.getJoinType());
    } else if (rel instanceof LogicalCorrelate correlate
        && correlate.getJoinType().projectsRight()) {
      return LogicalCorrelate.create(
          inputs.get(0),
          inputs.get(1),
          List.of(),
          correlate.getCorrelationId(),
          correlate.getRequiredColumns(),
          correlate.getJoinType());
    } else if (rel instanceof SetOp set) {
      RelNode combined =
          switch (set.kind) {
            case UNION -> LogicalUnion.create(inputs, set.all);
            case INTERSECT -> LogicalIntersect.create(inputs, set.all);
            default -> LogicalMinus.create(inputs, set.all);
          };
      return TrueNullability.project(
          combined, Logical.firstColumns(combined, Logical.width(rel)), rel.getRowType());
    }
    return null;
  }

  private static RelNode project(RelNode input, List<RexNode> expressions, RelDataType rowType) {
    List<RexNode> typed = new TrueNullability(List.of(input)).apply(expressions);
    return StandardWindows.normalize(TrueNullability.project(input, typed, rowType));
  }

  /** Writes out the sets that a builder makes of comparisons, and closes each subquery. */
  private RexShuttle expressions(RelNode owner) {
    return new RexShuttle() {
      @Override
      public RexNode visitCall(RexCall original) {
        RexCall call = (RexCall) super.visitCall(original);
        return switch (call.getKind()) {
          case SEARCH -> RexUtil.expandSearch(cluster.getRexBuilder(), null, call);
          case CAST ->
              call.getOperands().size() == 1
                  ? StandardCasts.to(owner, call.getOperands().get(0), call.getType())
                  : call;
          default -> call;
        };
      }

      @Override
      public RexNode visitFieldAccess(RexFieldAccess access) {
        return access.getReferenceExpr() instanceof RexCorrelVariable variable
                && owner.getVariablesSet().contains(variable.id)
            ? outerColumn(owner, access.getField())
            : super.visitFieldAccess(access);
      }

      @Override
      public RexNode visitSubQuery(RexSubQuery subQuery) {
        return super.visitSubQuery(close(subQuery));
      }
    };
  }

  /**
   * When Calcite merges two projections, it leaves a variable with the columns of the old input.
   */
  private static RexNode outerColumn(RelNode owner, RelDataTypeField field) {
    List<RelDataTypeField> columns =
        (owner instanceof Join ? owner : owner.getInput(0)).getRowType().getFieldList();
    if (field.getIndex() >= columns.size()
        || !columns.get(field.getIndex()).getName().equals(field.getName())) {
      throw strayVariable();
    }
    return RexInputRef.of(field.getIndex(), columns);
  }

  private static AuException strayVariable() {
    return new AuException(
        AuException.Category.INVALID_QUERY,
        "A correlation variable of the plan does not match the input of the operator that sets it. Calcite causes that by merging projections; build the plan with RelBuilder.Config.withBloat(-1)");
  }

  /** The outer columns that the subquery reads become its last operands. */
  private RexSubQuery close(RexSubQuery subQuery) {
    if (subQuery.isA(SqlKind.UNIQUE)) {
      throw AuException.unsupported("UNIQUE in a built plan");
    }
    Set<CorrelationId> outer = RelOptUtil.getVariablesUsed(subQuery.rel);
    RelNode plan = copy(subQuery.rel);
    Map<RexNode, RexNode> references = new LinkedHashMap<>();
    for (RexNode column :
        OuterValues.find(
            plan,
            node ->
                node instanceof RexFieldAccess access
                    && access.getReferenceExpr() instanceof RexCorrelVariable variable
                    && outer.contains(variable.id))) {
      references.put(
          column, OuterValues.reference(cluster.getRexBuilder(), references.size(), column));
    }
    plan = replace(plan, OuterValues.replacing(references));
    RexSubQuery closed =
        subQuery.isA(SqlKind.EXISTS) ? SubqueryConverter.exists(plan) : subQuery.clone(plan);
    List<RexNode> operands = new ArrayList<>(closed.getOperands());
    operands.addAll(references.keySet());
    return closed.clone(closed.getType(), operands);
  }

  private static RelNode replace(RelNode rel, RexShuttle references) {
    return Plans.withInputs(rel, input -> replace(input, references)).accept(references);
  }
}
