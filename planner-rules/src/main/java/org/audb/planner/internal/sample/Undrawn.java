package org.audb.planner.internal.sample;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.logical.Conditions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.planner.internal.rel.UncertainFilter;
import org.audb.planner.internal.rel.UncertainJoin;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose draws are put off. Filters and joins on what is certain go into the base, so they run
 * once and not in each world.
 *
 * @param base the same in all worlds
 * @param conditions what a row of the base must meet in a world, in this order
 * @param columns its values in that world
 */
record Undrawn(RelNode base, List<RexNode> conditions, List<RexNode> columns) {
  /** Writing columns out inside one another must not make an expression grow without end. */
  private static final int MAX_TERMS = 1_000;

  static Undrawn of(RelNode base) {
    return new Undrawn(base, List.of(), Logical.firstColumns(base, Logical.width(base)));
  }

  /** Null if the expressions cannot be put off. */
  @Nullable Undrawn project(List<RexNode> expressions) {
    List<RexNode> written = writeOut(expressions, columns);
    return written == null ? null : new Undrawn(base, conditions, written);
  }

  /** Null if the condition cannot be put off. */
  @Nullable Undrawn filter(RexNode condition) {
    List<RexNode> tests = writeOut(RelOptUtil.conjunctions(condition), columns);
    if (tests == null) {
      return null;
    }
    List<RexNode> once = new ArrayList<>();
    List<RexNode> each = new ArrayList<>(conditions);
    tests.forEach(test -> (canRunFirst(test, each) ? once : each).add(test));
    RelNode rows = once.isEmpty() ? base : new UncertainFilter(base.getTraitSet(), base, and(once));
    return new Undrawn(rows, each, columns);
  }

  /** An inner join. Null if what pairs the rows is drawn, for then all pairs would be kept. */
  @Nullable Undrawn join(Undrawn right, RexNode condition) {
    int shift = Logical.width(base);
    List<RexNode> both = new ArrayList<>(columns);
    both.addAll(RexUtil.shift(right.columns, shift));
    List<RexNode> each = new ArrayList<>(conditions);
    each.addAll(RexUtil.shift(right.conditions, shift));
    List<RexNode> tests = writeOut(RelOptUtil.conjunctions(condition), both);
    if (tests == null) {
      return null;
    }
    List<RexNode> once = new ArrayList<>();
    for (RexNode test : tests) {
      (canRunFirst(test, each) ? once : each).add(test);
    }
    if (once.size() < tests.size() && once.stream().noneMatch(test -> pairs(test, shift))) {
      return null;
    }
    return new Undrawn(
        new UncertainJoin(base.getTraitSet(), base, right.base, and(once), JoinRelType.INNER),
        each,
        both);
  }

  private static boolean pairs(RexNode test, int split) {
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(test);
    return test.isA(SqlKind.EQUALS) && read.length() > split && read.nextSetBit(0) < split;
  }

  /** A test that can fail must wait for the conditions before it. */
  private static boolean canRunFirst(RexNode test, List<RexNode> earlier) {
    return !ChanceFunctions.readsWorld(test) && (earlier.isEmpty() || Conditions.canMoveDown(test));
  }

  private RexNode and(List<RexNode> tests) {
    return RexUtil.composeConjunction(Logical.rex(base), tests);
  }

  private static @Nullable List<RexNode> writeOut(List<RexNode> expressions, List<RexNode> inputs) {
    List<RexNode> written =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return inputs.get(column.getIndex());
          }
        }.visitList(expressions);
    return written.stream().allMatch(e -> e.nodeCount() <= MAX_TERMS && Logical.isRepeatable(e))
        ? written
        : null;
  }
}
