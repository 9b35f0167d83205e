package org.audb.core.internal.wide;

import com.google.common.math.DoubleMath;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Arithmetic on decimals without their points. Each operation declines what might not fit. */
public final class ScaledArithmetic {
  /** An operation that leaves its result in its first operand, and may change the second. */
  @FunctionalInterface
  public interface Operation {
    /** Returns false if it declines. */
    boolean apply(Int128 left, Int128 right);
  }

  /** Below these, a quotient is a long, and so is estimated closely enough for the remainder. */
  private static final double MAX_QUOTIENT = 0x1p62;

  private static final double MAX_DIVISOR = 0x1p110;

  private ScaledArithmetic() {}

  /** The sum or difference, after each operand has gained that many places. */
  public static Operation sum(int leftPlaces, int rightPlaces, int sign) {
    if (leftPlaces < 0 || rightPlaces < 0) {
      return (left, right) -> false;
    }
    Int128 leftFactor = powerOfTen(leftPlaces);
    Int128 rightFactor = powerOfTen(rightPlaces).multiply(sign);
    double leftSize = Math.pow(10, leftPlaces);
    double rightSize = Math.pow(10, rightPlaces);
    return (left, right) -> {
      double size = Math.abs(left.estimate()) * leftSize + Math.abs(right.estimate()) * rightSize;
      left.multiply(leftFactor).add(right.multiply(rightFactor));
      return size < Int128.SAFE;
    };
  }

  public static boolean product(Int128 left, Int128 right) {
    double size = Math.abs(left.estimate() * right.estimate());
    left.multiply(right);
    return size < Int128.SAFE;
  }

  /**
   * The quotient, rounded half up, after the dividend has gained that many places. The dividend may
   * wrap, since only its small difference from a multiple of the divisor is looked at.
   */
  public static Operation quotient(int places) {
    if (places < 0) {
      return (left, right) -> false;
    }
    Int128 factor = powerOfTen(places);
    double size = Math.pow(10, places);
    return (left, right) -> {
      int sign = left.signum() * right.signum();
      double divisor = right.abs().estimate();
      double rough = left.abs().estimate() * size / divisor;
      if (!(rough < MAX_QUOTIENT && divisor < MAX_DIVISOR)) {
        return false;
      }
      Int128 step = new Int128();
      long quotient = (long) rough;
      Int128 rest = left.multiply(factor).subtract(step.set(right).multiply(quotient));
      long more = (long) Math.floor(rest.estimate() / divisor) - 1;
      quotient += more;
      rest.subtract(step.set(right).multiply(more));
      while (!step.set(rest).shiftLeft(1).isBelow(right)) {
        rest.subtract(right);
        quotient++;
      }
      left.set(sign * quotient);
      return true;
    };
  }

  private static Int128 powerOfTen(int places) {
    return Int128.of(BigInteger.TEN.pow(places));
  }

  /**
   * Rounds so many digits away and appends zeros, unless an estimate leaves the result in doubt.
   */
  public static Operation rounding(int dropped, long factor, RoundingMode mode) {
    double divisor = Math.pow(10, dropped);
    return (number, same) -> {
      double estimate = number.estimate() / divisor;
      double margin = Math.abs(estimate) * 1e-14;
      if (margin >= 1 || factor <= 0) {
        return false;
      }
      long rounded = DoubleMath.roundToLong(estimate - margin, mode);
      number.set(rounded).multiply(factor);
      return rounded == DoubleMath.roundToLong(estimate + margin, mode);
    };
  }
}
