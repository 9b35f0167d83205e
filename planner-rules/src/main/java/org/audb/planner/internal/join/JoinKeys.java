package org.audb.planner.internal.join;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.join.JoinKey;
import org.audb.core.internal.join.JoinKey.Comparison;
import org.audb.core.internal.join.JoinKey.Nulls;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.logical.Conditions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/** Finds the conjuncts that compare a value of the left row with one of the right. */
record JoinKeys(RexBuilder rex, int leftWidth) {

  /**
   * The keys among some conjuncts.
   *
   * @param rest the conjuncts that the keys do not fully answer
   * @param hasEquality whether some key equates the two sides
   */
  record Found(List<JoinKey> keys, List<RexNode> rest, boolean hasEquality) {}

  private enum Side {
    LEFT,
    RIGHT,
    OTHER
  }

  /**
   * Sorts conjuncts into keys and the rest.
   *
   * @param context further conjuncts that the whole condition requires
   * @param oneSided whether to make keys of tests of one side too
   */
  Found find(List<RexNode> conjuncts, List<RexNode> context, boolean oneSided) {
    List<RexNode> guards = Stream.concat(context.stream(), conjuncts.stream()).toList();
    List<JoinKey> keys = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    boolean hasEquality = false;
    for (RexNode conjunct : conjuncts) {
      JoinKey key = key(conjunct, guards);
      hasEquality |= key != null && key.comparison() == Comparison.EQUAL;
      if (key == null && oneSided && Conditions.canMoveDown(conjunct)) {
        key = test(conjunct);
      }
      if (key != null) {
        keys.add(key);
        continue;
      }
      rest.add(conjunct);
      for (RexNode implied : Bands.implied(rex, conjunct)) {
        JoinKey band = key(implied, guards);
        if (band != null) {
          keys.add(band);
        }
      }
      for (RexNode implied : new Modalities(rex).implied(conjunct)) {
        JoinKey narrowing = side(implied) == Side.OTHER ? key(implied, List.of()) : test(implied);
        if (narrowing != null) {
          keys.add(narrowing);
        }
      }
    }
    return new Found(keys, rest, hasEquality);
  }

  private @Nullable JoinKey key(RexNode conjunct, List<RexNode> guards) {
    if (!(conjunct instanceof RexCall written)) {
      return null;
    }
    RexNode test = RelOptUtil.collapseExpandedIsNotDistinctFromExpr(written, rex);
    Nulls nulls = test.isA(SqlKind.IS_NOT_FALSE) ? Nulls.MATCH_ALL : Nulls.MATCH_NOTHING;
    if (test.isA(SqlKind.IS_NOT_FALSE) || test.isA(SqlKind.IS_TRUE)) {
      test = ((RexCall) test).getOperands().get(0);
    }
    if (test.isA(SqlKind.NOT) && ((RexCall) test).getOperands().get(0) instanceof RexCall denied) {
      test = RexUtil.negate(rex, denied);
    }
    if (!(test instanceof RexCall call) || comparison(call.getKind()) == null) {
      return null;
    }
    nulls = call.isA(SqlKind.IS_NOT_DISTINCT_FROM) ? Nulls.MATCH_NULL : nulls;
    boolean flipped = side(call.getOperands().get(0)) == Side.RIGHT;
    RexNode left = call.getOperands().get(flipped ? 1 : 0);
    RexNode right = call.getOperands().get(flipped ? 0 : 1);
    Comparison comparison = comparison(flipped ? call.getKind().reverse() : call.getKind());
    ValueType type = commonType(left, right);
    if (side(left) != Side.LEFT
        || side(right) != Side.RIGHT
        || comparison == null
        || type == null) {
      return null;
    }
    return key(guarded(left, guards), comparison, guarded(right, guards), nulls, type);
  }

  /** A test of one side holds where it equals the other side's TRUE. */
  private @Nullable JoinKey test(RexNode conjunct) {
    Side side = side(conjunct);
    RexNode always = rex.makeLiteral(true);
    return side == Side.OTHER
        ? null
        : key(
            side == Side.LEFT ? conjunct : always,
            Comparison.EQUAL,
            side == Side.RIGHT ? conjunct : always,
            Nulls.MATCH_NOTHING,
            ValueType.BOOLEAN);
  }

  private JoinKey key(
      RexNode left, Comparison comparison, RexNode right, Nulls nulls, ValueType type) {
    return new JoinKey(
        ExpressionCompiler.compile(left),
        comparison,
        ExpressionCompiler.compile(RexUtil.shift(right, -leftWidth)),
        nulls,
        type);
  }

  /**
   * A key is computed for every row, so one that can fail runs only where its side's tests pass.
   */
  private RexNode guarded(RexNode value, List<RexNode> conjuncts) {
    List<RexNode> guards =
        conjuncts.stream()
            .filter(test -> side(test) == side(value) && Conditions.canMoveDown(test))
            .toList();
    return guards.isEmpty() || Conditions.canMoveDown(value)
        ? value
        : rex.makeCall(
            SqlStdOperatorTable.CASE,
            RexUtil.composeConjunction(rex, guards),
            value,
            rex.makeNullLiteral(value.getType()));
  }

  private Side side(RexNode expression) {
    ImmutableBitSet used = RelOptUtil.InputFinder.bits(expression);
    if (used.isEmpty() || !Logical.isRepeatable(expression)) {
      return Side.OTHER;
    }
    if (used.length() <= leftWidth) {
      return Side.LEFT;
    }
    return used.nextSetBit(0) >= leftWidth ? Side.RIGHT : Side.OTHER;
  }

  private static @Nullable Comparison comparison(SqlKind kind) {
    return switch (kind) {
      case EQUALS, IS_NOT_DISTINCT_FROM -> Comparison.EQUAL;
      case LESS_THAN -> Comparison.LESS;
      case LESS_THAN_OR_EQUAL -> Comparison.LESS_OR_EQUAL;
      case GREATER_THAN -> Comparison.GREATER;
      case GREATER_THAN_OR_EQUAL -> Comparison.GREATER_OR_EQUAL;
      default -> null;
    };
  }

  private static @Nullable ValueType commonType(RexNode left, RexNode right) {
    ValueType one = SqlTypes.toValueType(left.getType());
    ValueType other = SqlTypes.toValueType(right.getType());
    if (one.equals(other)) {
      return one.equals(ValueType.OTHER) ? null : one;
    }
    if (one.isInteger() && other.isInteger()) {
      return ValueType.BIGINT;
    }
    if (one.isExactNumber() && other.isExactNumber()) {
      return ValueType.decimal(Math.max(one.scale(), other.scale()));
    }
    return one.isNumber() && other.isNumber() ? ValueType.DOUBLE : null;
  }
}
