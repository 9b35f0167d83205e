package org.audb.planner.internal.subquery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.subquery.OuterValues;

/** Removes the subqueries and LATERAL joins of a plan, from the outermost inwards. */
public final class Subqueries {
  private Subqueries() {}

  public static RelNode remove(RelNode plan) {
    return Plans.withInputs(removeAtTop(plan), Subqueries::remove);
  }

  static boolean occurIn(RexNode expression) {
    return RexUtil.SubQueryFinder.find(expression) != null;
  }

  private static RelNode removeAtTop(RelNode rel) {
    if (rel instanceof Project written && RexUtil.SubQueryFinder.containsSubQuery(written)) {
      Project project = WindowsFirst.apply(written);
      SubqueryColumns columns = new SubqueryColumns(project.getInput());
      List<RexNode> expressions = columns.apply(project.getProjects());
      return Logical.project(columns.plan(), expressions, project.getRowType());
    }
    if (rel instanceof Filter filter && occurIn(filter.getCondition())) {
      return filter(filter.getInput(), filter.getCondition());
    }
    if (rel instanceof LogicalJoin join && occurIn(join.getCondition())) {
      return join(join);
    }
    if (rel instanceof LogicalCorrelate correlate && Lateral.isQuery(correlate.getRight())) {
      RelNode joined = Lateral.join(correlate, correlate.getLeft(), Map.of());
      return Logical.project(
          joined, Logical.firstColumns(joined, Logical.width(rel)), rel.getRowType());
    }
    return rel;
  }

  /** The plain conjuncts go first, so that the subqueries see fewer rows. */
  private static RelNode filter(RelNode input, RexNode condition) {
    List<RexNode> conjuncts = RelOptUtil.conjunctions(condition);
    RelNode rel = Logical.filter(input, conjuncts.stream().filter(test -> !occurIn(test)).toList());
    for (RexNode conjunct : conjuncts.stream().filter(Subqueries::occurIn).toList()) {
      boolean negated = conjunct.isA(SqlKind.NOT);
      RexNode test = negated ? ((RexCall) conjunct).getOperands().get(0) : conjunct;
      Search search = test instanceof RexSubQuery subQuery ? Search.direct(rel, subQuery) : null;
      if (search != null) {
        rel = search.filter(negated);
      } else {
        SubqueryColumns columns = new SubqueryColumns(rel);
        RexNode plain = columns.apply(conjunct);
        RelNode kept = Logical.filter(columns.plan(), List.of(plain));
        rel =
            Logical.project(
                kept, Logical.firstColumns(kept, Logical.width(input)), input.getRowType());
      }
    }
    return rel;
  }

  private static RelNode join(Join join) {
    if (join.getJoinType() == JoinRelType.INNER) {
      return filter(
          Logical.join(join.getLeft(), join.getRight(), List.of(), JoinRelType.INNER),
          join.getCondition());
    }
    int leftWidth = Logical.width(join.getLeft());
    List<RexSubQuery> subQueries = subqueriesOf(join);
    return subQueries.stream()
            .map(RelOptUtil.InputFinder::bits)
            .allMatch(used -> used.length() <= leftWidth || used.nextSetBit(0) >= leftWidth)
        ? withinSides(join, leftWidth)
        : asLateral(join, leftWidth);
  }

  private static List<RexSubQuery> subqueriesOf(Join join) {
    List<RexSubQuery> found = new ArrayList<>();
    join.accept(
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            found.add(subQuery);
            return subQuery;
          }
        });
    return found;
  }

  /** Computes each subquery of an outer join on the one side that it reads. */
  private static RelNode withinSides(Join join, int leftWidth) {
    SubqueryColumns left = new SubqueryColumns(join.getLeft());
    SubqueryColumns right = new SubqueryColumns(join.getRight());
    for (RexSubQuery subQuery : subqueriesOf(join)) {
      if (RelOptUtil.InputFinder.bits(subQuery).length() <= leftWidth) {
        left.apply(subQuery);
      }
    }
    int added = Logical.width(left.plan()) - leftWidth;
    RexNode condition =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return column.getIndex() < leftWidth ? column : RexUtil.shift(column, added);
          }

          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            return RelOptUtil.InputFinder.bits(subQuery).length() <= leftWidth
                ? left.apply(subQuery)
                : RexUtil.shift(
                    right.apply(RexUtil.shift(subQuery, -leftWidth)), leftWidth + added);
          }
        }.apply(join.getCondition());
    RelNode joined =
        Logical.join(left.plan(), right.plan(), List.of(condition), join.getJoinType());
    List<RexNode> columns = Logical.firstColumns(joined, leftWidth);
    columns.addAll(
        Logical.columns(joined, Util.range(leftWidth + added, Logical.width(join) + added)));
    return Logical.project(joined, columns, join.getRowType());
  }

  /** An outer join is a LATERAL one in which the side that is kept filters the other. */
  private static RelNode asLateral(Join join, int leftWidth) {
    if (join.getJoinType() == JoinRelType.FULL) {
      throw new AuException(
          Category.UNSUPPORTED,
          "A subquery that reads both sides of a FULL JOIN is not supported in its ON clause");
    }
    boolean keepsLeft = join.getJoinType() == JoinRelType.LEFT;
    RelNode kept = keepsLeft ? join.getLeft() : join.getRight();
    Map<RexNode, RexNode> references = new LinkedHashMap<>();
    RexNode condition =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            boolean onLeft = column.getIndex() < leftWidth;
            RexNode own = onLeft ? column : RexUtil.shift(column, -leftWidth);
            if (onLeft != keepsLeft) {
              return own;
            }
            RexNode reference = OuterValues.reference(Logical.rex(join), column.getIndex(), own);
            references.put(reference, own);
            return reference;
          }
        }.apply(join.getCondition());
    RelNode matches =
        Logical.filter(keepsLeft ? join.getRight() : join.getLeft(), List.of(condition));
    RelNode joined =
        Lateral.join(kept, references, JoinRelType.LEFT, false, push -> push.into(matches));
    List<RexNode> columns = Logical.firstColumns(joined, Logical.width(join));
    Collections.rotate(columns, keepsLeft ? 0 : leftWidth);
    return Logical.project(joined, columns, join.getRowType());
  }
}
