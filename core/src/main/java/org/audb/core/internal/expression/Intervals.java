package org.audb.core.internal.expression;

import java.math.BigDecimal;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Interval arithmetic on numbers whose bounds may be missing. */
final class Intervals {
  private static final int[] SIDES = {-1, 1};

  private Intervals() {}

  /** The lower end for side -1 and the upper for side 1. */
  static @Nullable Object end(AuValue value, int side) {
    return side < 0 ? value.lb() : value.ub();
  }

  /** The sign of an end. A missing one has the sign of its side. */
  static int sign(AuValue value, int side) {
    Object end = end(value, side);
    return end == null ? side : Numbers.sign(end);
  }

  static boolean spansZero(AuValue value) {
    return sign(value, -1) < 0 && sign(value, 1) > 0;
  }

  /** The corner test of a function that turns at zero. */
  static boolean keepsSign(long lb, long ub, long unusedLb, long unusedUb) {
    return lb >= 0 || ub <= 0;
  }

  /** A function that is zero at zero and grows with the magnitude of its argument. */
  static Rule ofMagnitude(ValueType type, Rule.AtPoint function) {
    Object zero = type.equals(ValueType.DOUBLE) ? (Object) 0.0 : BigDecimal.ZERO;
    return Rule.of(type, function)
        .withBounds(
            ends -> {
              ResultHull span = spansZero(ends[0]) ? new ResultHull().add(zero) : new ResultHull();
              return span.addEnd(Rule.at(function, ends[0].lb(), ends), 1)
                  .addEnd(Rule.at(function, ends[0].ub(), ends), 1);
            });
  }

  /** A function that rises with its first argument, and with {@code sign} times its second. */
  static ResultHull sum(Rule.AtPoint function, AuValue[] ends, int sign) {
    ResultHull span = new ResultHull();
    for (int side : SIDES) {
      Object a = end(ends[0], side);
      Object b = end(ends[1], side * sign);
      span.addEnd(a == null || b == null ? null : Arithmetic.apply(function, a, b), side);
    }
    return span;
  }

  static ResultHull product(Rule.AtPoint function, AuValue[] ends) {
    ResultHull span = new ResultHull();
    for (int leftSide : SIDES) {
      for (int rightSide : SIDES) {
        Object a = end(ends[0], leftSide);
        Object b = end(ends[1], rightSide);
        int sign = sign(ends[0], leftSide) * sign(ends[1], rightSide);
        Object first = a == null ? b : a;
        Object second = b == null ? a : b;
        if (first != null && second != null && (sign == 0 || (a != null && b != null))) {
          // Zero times a missing end is zero times zero.
          span.add(Arithmetic.apply(function, first, second));
        } else {
          span.addEnd(null, sign);
        }
      }
    }
    return span;
  }

  /** A divisor that only touches zero leaves the quotient bounded on one side. */
  static ResultHull quotient(Rule.AtPoint function, AuValue[] ends, Object zero) {
    if (spansZero(ends[1])) {
      return ResultHull.unbounded();
    }
    int divisorSign = Integer.signum(sign(ends[1], -1) + sign(ends[1], 1));
    ResultHull span = new ResultHull();
    for (int leftSide = -1; leftSide <= 1 && divisorSign != 0; leftSide += 2) {
      for (int rightSide : SIDES) {
        Object a = end(ends[0], leftSide);
        Object b = end(ends[1], rightSide);
        int sign = sign(ends[0], leftSide) * divisorSign;
        if (sign == 0 || (a != null && b == null)) {
          span.add(zero);
        } else if (a == null || b == null || Numbers.sign(b) == 0) {
          span.addEnd(null, sign);
        } else {
          span.add(Arithmetic.apply(function, a, b));
        }
      }
    }
    return span;
  }

  /**
   * A remainder is no larger than the dividend, and at least {@code step} below the divisor. It
   * follows the dividend as long as the quotient stays the same.
   */
  static ResultHull remainder(AuValue[] ends, BigDecimal step) {
    BigDecimal low = exact(ends[0].lb());
    BigDecimal high = exact(ends[0].ub());
    BigDecimal first = exact(ends[1].lb());
    BigDecimal last = exact(ends[1].ub());
    BigDecimal largest = first == null || last == null ? null : first.abs().max(last.abs());
    if (largest != null && largest.signum() == 0) {
      return new ResultHull();
    }
    if (low != null && high != null && largest != null && Rule.isOneValue(ends[1])) {
      BigDecimal[] atLow = low.divideAndRemainder(largest);
      BigDecimal[] atHigh = high.divideAndRemainder(largest);
      if (atLow[0].compareTo(atHigh[0]) == 0) {
        return ResultHull.between(atLow[1], atHigh[1]);
      }
    }
    BigDecimal limit = largest == null ? null : largest.subtract(step);
    BigDecimal below = reach(low == null ? null : low.negate(), limit);
    return ResultHull.between(below == null ? null : below.negate(), reach(high, limit));
  }

  /** The smaller of two limits, either of which may be missing, but at least zero. */
  private static @Nullable BigDecimal reach(@Nullable BigDecimal one, @Nullable BigDecimal other) {
    BigDecimal least = one == null ? other : other == null ? one : one.min(other);
    return least == null ? null : least.max(BigDecimal.ZERO);
  }

  private static @Nullable BigDecimal exact(@Nullable Object number) {
    if (number instanceof Double value) {
      return new BigDecimal(value);
    }
    return number == null ? null : Numbers.decimal(number);
  }
}
