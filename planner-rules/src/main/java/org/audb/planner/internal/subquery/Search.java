package org.audb.planner.internal.subquery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.subquery.OuterValues;
import org.audb.planner.internal.join.JoinConditions;
import org.audb.planner.internal.rel.UncertainMark;
import org.jspecify.annotations.Nullable;

/**
 * An EXISTS, IN or ANY, as a search of the right rows for each left row.
 *
 * @param conditions which right rows the subquery returns for a left row
 * @param comparisons what IN or ANY asks of such a row
 */
record Search(RelNode left, RelNode right, List<RexNode> conditions, List<RexNode> comparisons) {

  /** A subquery's plan as an uncorrelated part, and the correlated filters and columns above it. */
  private record Peeled(RelNode base, List<RexNode> conditions, List<RexNode> columns) {}

  /** The reference to each outer value of a subquery, and that value. */
  static Map<RexNode, RexNode> references(RexBuilder rex, RexSubQuery subQuery) {
    Map<RexNode, RexNode> references = new LinkedHashMap<>();
    for (RexNode value : OuterValues.of(subQuery)) {
      references.put(OuterValues.reference(rex, references.size(), value), value);
    }
    return references;
  }

  /** The input with the subquery's value as one more column. */
  static RelNode mark(RelNode input, RexSubQuery subQuery) {
    Search search = direct(input, subQuery);
    if (search != null) {
      return search.mark();
    }
    Map<RexNode, RexNode> references = references(Logical.rex(input), subQuery);
    List<RexNode> compared = new ArrayList<>();
    for (RexNode value : OuterValues.compared(subQuery)) {
      compared.add(OuterValues.reference(Logical.rex(input), references.size(), value));
      references.put(compared.get(compared.size() - 1), value);
    }
    return Lateral.join(
        input, references, JoinRelType.INNER, true, push -> markDomain(push, subQuery, compared));
  }

  /** Null unless the subquery is a search, and is correlated only in its top filters. */
  static @Nullable Search direct(RelNode input, RexSubQuery subQuery) {
    if (!subQuery.isA(Set.of(SqlKind.IN, SqlKind.SOME))
        || subQuery.getOperands().stream().anyMatch(Subqueries::occurIn)) {
      return null;
    }
    Map<RexNode, RexNode> references = references(Logical.rex(input), subQuery);
    Peeled peeled = peel(asSet(subQuery.rel), references.keySet());
    List<RexNode> compared = OuterValues.compared(subQuery);
    if (peeled == null
        || peeled.columns.subList(0, compared.size()).stream()
            .anyMatch(column -> OuterValues.occurIn(references.keySet(), column))) {
      return null;
    }
    int width = Logical.width(input);
    return new Search(
        input,
        peeled.base,
        OuterValues.replacing(references).apply(RexUtil.shift(peeled.conditions, width)),
        comparisons(Logical.rex(input), subQuery, compared, RexUtil.shift(peeled.columns, width)));
  }

  /** The left rows for which the search is true, or with {@code negated} false. */
  RelNode filter(boolean negated) {
    List<RexNode> all = new ArrayList<>(conditions);
    all.addAll(negated ? JoinConditions.notFalse(Logical.rex(left), comparisons) : comparisons);
    return Logical.join(left, right, all, negated ? JoinRelType.ANTI : JoinRelType.SEMI);
  }

  private RelNode mark() {
    RexNode condition = RexUtil.composeConjunction(Logical.rex(left), conditions);
    return new UncertainMark(left, right, condition, comparisons);
  }

  /** For each number of the domain, the subquery's value and that number. */
  private static RelNode markDomain(DomainPush push, RexSubQuery subQuery, List<RexNode> compared) {
    RelNode domain = push.domain();
    RelNode rows = push.into(subQuery.rel);
    int width = Logical.width(domain);
    List<RexNode> comparisons =
        comparisons(
            Logical.rex(domain),
            subQuery,
            push.valuesFrom(0).apply(compared),
            RexUtil.shift(Logical.firstColumns(rows, compared.size()), width));
    RelNode marked =
        new Search(domain, rows, List.of(DomainPush.sameNumber(domain, rows)), comparisons).mark();
    return Logical.pick(marked, List.of(width, width - 1));
  }

  private static List<RexNode> comparisons(
      RexBuilder rex, RexSubQuery subQuery, List<RexNode> compared, List<RexNode> columns) {
    SqlOperator operator =
        subQuery.getOperator() instanceof SqlQuantifyOperator quantifier
            ? RelOptUtil.op(quantifier.comparisonKind, SqlStdOperatorTable.EQUALS)
            : SqlStdOperatorTable.EQUALS;
    List<RexNode> comparisons = new ArrayList<>();
    for (int index = 0; index < compared.size(); index++) {
      RexNode value = compared.get(index);
      boolean exists =
          subQuery.isA(SqlKind.IN) && value.isAlwaysTrue() && columns.get(index).isAlwaysTrue();
      if (!exists) {
        comparisons.add(rex.makeCall(operator, value, columns.get(index)));
      }
    }
    return comparisons;
  }

  /** Order and repeats mean nothing to a search. */
  private static RelNode asSet(RelNode rel) {
    if (rel instanceof Sort sort && sort.fetch == null && sort.offset == null) {
      return asSet(sort.getInput());
    }
    return rel instanceof Aggregate distinct
            && Aggregate.isSimple(distinct)
            && distinct.getGroupCount() > 0
            && distinct.getAggCallList().isEmpty()
        ? Logical.pick(distinct.getInput(), distinct.getGroupSet().toList())
        : rel;
  }

  private static @Nullable Peeled peel(RelNode rel, Set<RexNode> references) {
    if (!OuterValues.occurIn(references, rel)) {
      return new Peeled(rel, List.of(), Logical.firstColumns(rel, Logical.width(rel)));
    }
    if (rel instanceof Project project
        && !project.containsOver()
        && project.getProjects().stream().allMatch(Search::canMove)) {
      Peeled below = peel(project.getInput(), references);
      return below == null
          ? null
          : new Peeled(below.base, below.conditions, inline(project.getProjects(), below));
    }
    if (rel instanceof LogicalJoin join
        && join.getJoinType() == JoinRelType.INNER
        && !join.getCondition().isAlwaysTrue()) {
      RelNode product = Logical.join(join.getLeft(), join.getRight(), List.of(), JoinRelType.INNER);
      return peel(Logical.filter(product, List.of(join.getCondition())), references);
    }
    Peeled below = rel instanceof Filter filter ? peel(filter.getInput(), references) : null;
    if (below == null) {
      return null;
    }
    List<RexNode> correlated = new ArrayList<>(below.conditions);
    List<RexNode> plain = new ArrayList<>();
    for (RexNode test : inline(RelOptUtil.conjunctions(((Filter) rel).getCondition()), below)) {
      (OuterValues.occurIn(references, test) ? correlated : plain).add(test);
    }
    return correlated.stream().allMatch(Search::canMove)
        ? new Peeled(Logical.filter(below.base, plain), correlated, below.columns)
        : null;
  }

  private static boolean canMove(RexNode expression) {
    return !Subqueries.occurIn(expression) && Logical.isRepeatable(expression);
  }

  private static List<RexNode> inline(List<RexNode> expressions, Peeled input) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef column) {
        return input.columns.get(column.getIndex());
      }
    }.apply(expressions);
  }
}
