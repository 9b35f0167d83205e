package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongBinaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Runs a rule's shortcut on direct codes, and hands the few hard rows to a {@link BoxedCall}. */
final class DirectCall {
  private static final long MAX_FINITE = Codes.ofDouble(Double.MAX_VALUE);

  private static final int SAMPLE = 1 << 10;

  private final Rule rule;
  private final LongBinaryOperator function;
  private final Rule.CornerTest corners;
  private final List<Column> arguments;
  private final Column left;
  private final Column right;
  private final Rows rows;
  private final long least;
  private final long greatest;
  private int[] hard = new int[16];
  private int hardCount;

  DirectCall(Rule rule, Rule.Shortcut shortcut, List<Column> arguments, Rows rows) {
    this.rule = rule;
    this.function = shortcut.function();
    this.corners = shortcut.corners();
    this.arguments = arguments;
    this.left = arguments.get(0);
    this.right = arguments.get(arguments.size() - 1);
    this.rows = rows;
    this.greatest = greatest(rule.type);
    this.least = least(rule.type);
  }

  /** The same function on points; null if an operand has a dictionary. */
  static @Nullable Kernel kernel(
      ValueType type, LongBinaryOperator function, List<Kernel> operands) {
    if (!operands.stream().allMatch(operand -> operand.coding().isDirect())) {
      return null;
    }
    long least = least(type);
    long greatest = greatest(type);
    Kernel.Merge call =
        (codes, others, size) -> {
          for (int row = 0; row < size; row++) {
            if (Codes.isValue(codes[row]) && Codes.isValue(others[row])) {
              long code = function.applyAsLong(codes[row], others[row]);
              codes[row] = code >= least && code <= greatest ? code : Kernel.HARD;
            } else {
              codes[row] = Kernel.withoutValue(codes[row], others[row]);
            }
          }
        };
    return switch (operands.size()) {
      case 1 ->
          operands.get(0).then(Coding.of(type), (codes, size) -> call.apply(codes, codes, size));
      case 2 -> Kernel.fold(operands, Coding.of(type), call);
      default -> null;
    };
  }

  /** The greatest code that a shortcut may give. */
  private static long greatest(ValueType type) {
    return switch (type.kind()) {
      case DOUBLE -> MAX_FINITE;
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      default -> Codes.MAX_DIRECT;
    };
  }

  private static long least(ValueType type) {
    return greatest(type) <= Integer.MAX_VALUE ? -greatest(type) - 1 : -greatest(type);
  }

  /** Whether the first rows suggest that most need more room than a direct code has. */
  private boolean seemsTooNarrow() {
    int sample = Math.min(rows.size(), SAMPLE);
    int failures = 0;
    for (int row = 0; row < sample; row++) {
      long first = left.guess()[row];
      long second = right.guess()[row];
      failures +=
          first != Codes.NULL && second != Codes.NULL && apply(first, second) == Codes.NULL ? 1 : 0;
    }
    return failures > sample / 8;
  }

  Column run() {
    if (rows.size() >= Column.MANY_ROWS && rule.hasWideShortcut() && seemsTooNarrow()) {
      return rule.applyToAnyCodes(arguments, rows);
    }
    long[] guess = new long[rows.size()];
    long[] lefts = left.guess();
    long[] rights = right.guess();
    for (int row = 0; row < guess.length; row++) {
      guess[row] = apply(lefts[row], rights[row]);
      if (failed(guess, row)) {
        addHard(row);
      }
    }
    boolean certain = left.isCertain() && right.isCertain();
    long[] lb = certain ? guess : guess.clone();
    long[] ub = certain ? guess : guess.clone();
    boolean[] maybeNull = new boolean[certain ? 0 : guess.length];
    for (int row : RangeRows.of(arguments)) {
      if (!failed(guess, row) && !bound(row, lb, ub, maybeNull)) {
        addHard(row);
      }
    }
    if (2 * hardCount > guess.length
        || (hardCount > 0 && !finishHardRows(lb, guess, ub, maybeNull))) {
      return rule.applyToAnyCodes(arguments, rows);
    }
    return Column.of(Coding.of(rule.type), lb, guess, ub, certain ? null : maybeNull);
  }

  private boolean failed(long[] guess, int row) {
    return guess[row] == Codes.NULL
        && left.guess()[row] != Codes.NULL
        && right.guess()[row] != Codes.NULL;
  }

  private void addHard(int row) {
    hard = hardCount < hard.length ? hard : Arrays.copyOf(hard, 2 * hardCount);
    hard[hardCount++] = row;
  }

  /** Sets the bounds of a row that is not a point, unless it is a hard one. */
  private boolean bound(int row, long[] lb, long[] ub, boolean[] maybeNull) {
    if (left.isAlwaysNull(row) || right.isAlwaysNull(row)) {
      return true;
    }
    long leftLb = left.lb()[row];
    long leftUb = left.ub()[row];
    long rightLb = right.lb()[row];
    long rightUb = right.ub()[row];
    if (!corners.holds(leftLb, leftUb, rightLb, rightUb)) {
      return false;
    }
    long first = apply(leftLb, rightLb);
    long second = apply(leftUb, rightUb);
    boolean flat = arguments.size() == 1 || leftLb == leftUb || rightLb == rightUb;
    long third = flat ? first : apply(leftLb, rightUb);
    long fourth = flat ? first : apply(leftUb, rightLb);
    lb[row] = Math.min(Math.min(first, second), Math.min(third, fourth));
    ub[row] = Math.max(Math.max(first, second), Math.max(third, fourth));
    maybeNull[row] = left.isMaybeNull(row) || right.isMaybeNull(row);
    return lb[row] != Codes.NULL;
  }

  private long apply(long first, long second) {
    if (!Codes.isValue(first) || !Codes.isValue(second)) {
      return Codes.NULL;
    }
    long code = function.applyAsLong(first, second);
    return code >= least && code <= greatest ? code : Codes.NULL;
  }

  /** Returns false if their results need a dictionary, which then all rows do. */
  private boolean finishHardRows(long[] lb, long[] guess, long[] ub, boolean[] maybeNull) {
    int[] places = Arrays.copyOf(hard, hardCount);
    Arrays.sort(places);
    List<Column> picked = arguments.stream().map(column -> column.gather(places)).toList();
    Column result = rule.applyToAnyCodes(picked, rows.subset(places, row -> true, row -> true));
    if (!result.coding().isDirect()) {
      return false;
    }
    for (int row = 0; row < places.length; row++) {
      lb[places[row]] = result.lb()[row];
      guess[places[row]] = result.guess()[row];
      ub[places[row]] = result.ub()[row];
      if (maybeNull.length > 0) {
        maybeNull[places[row]] = result.isMaybeNull(row);
      }
    }
    return true;
  }
}
