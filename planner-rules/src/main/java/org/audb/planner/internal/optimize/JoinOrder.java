package org.audb.planner.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.logical.Conditions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.join.JoinConditions;

/**
 * Orders a run of inner joins so that it has no cross product it can avoid. Tables keep the order
 * of the FROM clause, except that one waits until a condition links it to those before it. No
 * statistics are used, so the order of the rows does not change when a table grows.
 */
public final class JoinOrder {
  private record Table(RelNode rel, ImmutableBitSet columns) {}

  private record Conjunct(RexNode test, ImmutableBitSet columns) {}

  private final List<Table> tables = new ArrayList<>();
  private final List<Conjunct> conjuncts = new ArrayList<>();

  /** The original place of each column of the joins made so far. */
  private final List<Integer> placed = new ArrayList<>();

  private int width;

  private JoinOrder() {}

  /** Orders all joins of a plan that holds no subquery. */
  public static RelNode apply(RelNode plan) {
    if (isInnerJoin(plan)) {
      JoinOrder order = new JoinOrder();
      order.flatten(plan);
      return order.build(plan);
    }
    return Plans.withInputs(plan, JoinOrder::apply);
  }

  /** A random condition must stay where it is, to be drawn once for each of its rows. */
  private static boolean isInnerJoin(RelNode rel) {
    if (rel instanceof LogicalFilter filter) {
      return Logical.isRepeatable(filter.getCondition()) && isInnerJoin(filter.getInput());
    }
    return rel instanceof LogicalJoin join
        && join.getJoinType() == JoinRelType.INNER
        && Logical.isRepeatable(join.getCondition());
  }

  private void flatten(RelNode rel) {
    int start = width;
    if (!isInnerJoin(rel)) {
      width += Logical.width(rel);
      tables.add(new Table(apply(rel), ImmutableBitSet.range(start, width)));
      return;
    }
    rel.getInputs().forEach(this::flatten);
    RexNode condition =
        rel instanceof LogicalJoin join
            ? join.getCondition()
            : ((LogicalFilter) rel).getCondition();
    for (RexNode test :
        JoinConditions.conjuncts(Logical.rex(rel), RexUtil.shift(condition, start))) {
      ImmutableBitSet read = RelOptUtil.InputFinder.bits(test);
      // A test of one table that can fail waits for the joins that were written below it.
      boolean waits =
          !Conditions.canMoveDown(test)
              && tables.stream().anyMatch(table -> table.columns.contains(read));
      conjuncts.add(new Conjunct(test, waits ? ImmutableBitSet.range(start, width) : read));
    }
  }

  private RelNode build(RelNode original) {
    RelNode joined = place(tables.get(0));
    while (!tables.isEmpty()) {
      RelNode next = place(next());
      joined = Logical.join(joined, next, take(placed), JoinRelType.INNER);
    }
    List<Integer> columns = Util.range(width).stream().map(placed::indexOf).toList();
    return columns.equals(Util.range(width)) && joined.getRowType().equals(original.getRowType())
        ? joined
        : Logical.project(joined, Logical.columns(joined, columns), original.getRowType());
  }

  /** Takes a table out of those that wait, and gives it the conditions that need no other. */
  private RelNode place(Table table) {
    tables.remove(table);
    placed.addAll(table.columns.toList());
    return Logical.filter(table.rel, take(table.columns.toList()));
  }

  private Table next() {
    ImmutableBitSet known = ImmutableBitSet.of(placed);
    List<Predicate<RexNode>> preferences = List.of(test -> test.isA(SqlKind.EQUALS), test -> true);
    for (Predicate<RexNode> wanted : preferences) {
      for (Table table : tables) {
        ImmutableBitSet together = known.union(table.columns);
        for (Conjunct conjunct : conjuncts) {
          if (together.contains(conjunct.columns)
              && conjunct.columns.intersects(known)
              && wanted.test(conjunct.test)) {
            return table;
          }
        }
      }
    }
    return tables.get(0);
  }

  /** Removes the conjuncts that read only these columns, and renumbers them to that layout. */
  private List<RexNode> take(List<Integer> layout) {
    ImmutableBitSet available = ImmutableBitSet.of(layout);

    List<RexNode> taken =
        conjuncts.stream()
            .filter(conjunct -> available.contains(conjunct.columns))
            .map(conjunct -> Plans.renumber(conjunct.test, layout::indexOf))
            .toList();
    conjuncts.removeIf(conjunct -> available.contains(conjunct.columns));
    return taken;
  }
}
