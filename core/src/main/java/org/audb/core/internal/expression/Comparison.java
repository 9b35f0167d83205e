package org.audb.core.internal.expression;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.jspecify.annotations.Nullable;

/** The comparisons, between columns of any two types and codings that have a common order. */
public enum Comparison {
  EQUAL(false, true, false),
  NOT_EQUAL(true, false, true),
  LESS(true, false, false),
  LESS_OR_EQUAL(true, true, false),
  GREATER(false, false, true),
  GREATER_OR_EQUAL(false, true, true);

  private final int ifLess;
  private final int ifEqual;
  private final int ifGreater;

  Comparison(boolean ifLess, boolean ifEqual, boolean ifGreater) {
    this.ifLess = Truths.of(!ifLess, ifLess, false);
    this.ifEqual = Truths.of(!ifEqual, ifEqual, false);
    this.ifGreater = Truths.of(!ifGreater, ifGreater, false);
  }

  public Term of(Term left, Term right) {
    return KernelTerm.of(
        rows -> apply(left.evaluate(rows), right.evaluate(rows)),
        List.of(left, right),
        kernels -> kernel(kernels.get(0), kernels.get(1)));
  }

  /** Compares a value with itself, which has one outcome however wide the value is. */
  public Term ofSame(Term operand) {
    return rows -> {
      Column value = operand.evaluate(rows);
      byte[] outcomes = new byte[value.size()];
      for (int row = 0; row < outcomes.length; row++) {
        int ofValue = value.isAlwaysNull(row) ? 0 : ifEqual;
        outcomes[row] = (byte) (ofValue | (value.canBeNull(row) ? Truths.UNKNOWN : 0));
      }
      return Truths.toColumn(compare(value.guess(), value.guess()), outcomes);
    };
  }

  /** IS NOT DISTINCT FROM: equality under which NULL is a value like any other. */
  public static Term notDistinct(Term left, Term right) {
    return rows -> {
      CommonOrder order = CommonOrder.of(left.evaluate(rows), right.evaluate(rows));
      Column a = order.left();
      Column b = order.right();
      long[] guess = new long[a.size()];
      byte[] outcomes = new byte[a.size()];
      for (int row = 0; row < guess.length; row++) {
        guess[row] = Truths.code(a.guess()[row] == b.guess()[row]);
        boolean oneNull =
            (a.canBeNull(row) && !b.isAlwaysNull(row))
                || (b.canBeNull(row) && !a.isAlwaysNull(row));
        int ofNulls = Truths.of(oneNull, a.canBeNull(row) && b.canBeNull(row), false);
        outcomes[row] = (byte) (ofNulls | EQUAL.outcomesOfValues(a, b, row));
      }
      return Truths.toColumn(guess, outcomes);
    };
  }

  public Column apply(Column left, Column right) {
    CommonOrder order = CommonOrder.of(left, right);
    Column a = order.left();
    Column b = order.right();
    long[] guess = compare(a.guess(), b.guess());
    if (a.isCertain() && b.isCertain()) {
      return Column.certain(Truths.CODING, guess);
    }
    // Only the rows in which a side is a range can differ from the guess.
    long[] lb = guess.clone();
    long[] ub = guess.clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row : RangeRows.of(List.of(a, b))) {
      int outcomes = outcomesOfValues(a, b, row);
      if (outcomes != 0) {
        lb[row] = Truths.code((outcomes & Truths.FALSE) == 0);
        ub[row] = Truths.code((outcomes & Truths.TRUE) != 0);
        maybeNull[row] = a.isMaybeNull(row) || b.isMaybeNull(row);
      }
    }
    return Column.of(Truths.CODING, lb, guess, ub, maybeNull);
  }

  /** Null if the codes do not compare without a look at the dictionaries. */
  @Nullable Kernel kernel(Kernel left, Kernel right) {
    Coding a = left.coding();
    Coding b = right.coding();
    if (!a.agreesWith(b) && !(a.isDirect() && b.isDirect())) {
      return null;
    }
    return CommonOrder.towards(left, b)
        .merge(CommonOrder.towards(right, a), Truths.CODING, this::compare);
  }

  private long[] compare(long[] left, long[] right) {
    long[] result = left.clone();
    compare(result, right, result.length);
    return result;
  }

  private void compare(long[] codes, long[] others, int size) {
    long less = Truths.code(ifLess == Truths.TRUE);
    long equal = Truths.code(ifEqual == Truths.TRUE);
    long greater = Truths.code(ifGreater == Truths.TRUE);
    for (int row = 0; row < size; row++) {
      long a = codes[row];
      long b = others[row];
      // Plain arithmetic, since a branch on the outcome is mispredicted for every other row.
      long below = Codes.oneIfBelow(a, b);
      long above = Codes.oneIfBelow(b, a);
      long truth = (below & less) | ((below ^ above ^ 1) & equal) | (above & greater);
      codes[row] = Codes.isValue(a) && Codes.isValue(b) ? truth : Kernel.withoutValue(a, b);
    }
  }

  private int outcomesOfValues(Column a, Column b, int row) {
    if (a.isAlwaysNull(row) || b.isAlwaysNull(row)) {
      return 0;
    }
    return (a.lb()[row] < b.ub()[row] ? ifLess : 0)
        | (a.lb()[row] <= b.ub()[row] && b.lb()[row] <= a.ub()[row] ? ifEqual : 0)
        | (a.ub()[row] > b.lb()[row] ? ifGreater : 0);
  }
}
