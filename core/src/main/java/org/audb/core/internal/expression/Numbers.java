package org.audb.core.internal.expression;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.NearestDouble;

/** Small steps that the rules for numbers share. */
final class Numbers {
  private static final int MAX_LONG_DIGITS = 18;
  private static final int MAX_EXACT_DIGITS = 15;

  /** Whole numbers below this, and their halves, print as they are. */
  private static final double MAX_SAFE_DIGITS = 1e14;

  private Numbers() {}

  /** Ten to the power of {@code digits}, or {@link Codes#NULL} if that is no direct code. */
  static long factor(long digits) {
    return digits < 0 || digits > MAX_LONG_DIGITS ? Codes.NULL : LongMath.pow(10, (int) digits);
  }

  /** A double counts as the decimal that it prints as. */
  static BigDecimal decimal(Object number) {
    if (number instanceof Double value) {
      if (!Double.isFinite(value)) {
        throw new AuException(Category.OVERFLOW, "Overflow: " + value + " is not a finite number");
      }
      return BigDecimal.valueOf(value);
    }
    return number instanceof BigDecimal value ? value : BigDecimal.valueOf((Long) number);
  }

  static double real(Object number) {
    // The JDK goes by way of the text for a long decimal.
    if (number instanceof BigDecimal value
        && value.precision() > MAX_EXACT_DIGITS
        && value.precision() <= ValueType.MAX_DECIMAL_DIGITS
        && value.scale() >= 0) {
      Int128 unscaled = Int128.of(value.unscaledValue());
      return NearestDouble.of(unscaled.high(), unscaled.low(), value.scale(), 1);
    }
    return ((Number) number).doubleValue();
  }

  /** A count or position, cut down to what an int holds. */
  static int count(Object number) {
    return (int) Math.max(-Integer.MAX_VALUE, real(number));
  }

  static int sign(Object number) {
    return (int) Math.signum(real(number));
  }

  /** The product of two codes, or {@link Codes#NULL} if either is that or it is no direct code. */
  static long times(long left, long right) {
    long product = left * right;
    boolean fits = Math.multiplyHigh(left, right) == product >> 63 && Codes.fitsDirect(product);
    return fits && left != Codes.NULL && right != Codes.NULL ? product : Codes.NULL;
  }

  /** The rounded quotient of two codes, or {@link Codes#NULL} if there is none. */
  static long over(long left, long right, RoundingMode mode) {
    boolean defined = left != Codes.NULL && right != Codes.NULL && right != 0;
    if (!defined || mode != RoundingMode.HALF_UP) {
      return defined ? LongMath.divide(left, right, mode) : Codes.NULL;
    }
    // Whether to round up is a toss of a coin, so it is worked out without a branch.
    long quotient = left / right;
    long rest = Math.abs(left - quotient * right);
    long up = (Math.abs(right) - rest - rest - 1) >>> (Long.SIZE - 1);
    return quotient + up * (((left ^ right) >> (Long.SIZE - 1)) | 1);
  }

  /**
   * The {@link #decimal} of a double times a {@link #factor}, rounded to a whole number; {@link
   * Codes#NULL} if that has too many digits. A decimal of few digits is on the same side of the
   * printed number as its nearest double is of the double, so one division settles a close call.
   */
  static long digitsOf(double value, long factor, RoundingMode mode) {
    double size = Math.abs(value);
    double scale = (double) factor;
    if (factor == Codes.NULL || !(size * scale < MAX_SAFE_DIGITS)) {
      return Codes.NULL;
    }
    long sign = value < 0 ? -1 : 1;
    if (mode == RoundingMode.HALF_UP) {
      long whole = (long) (size * scale);
      return sign * (whole + 1 - isBelow(size, ((double) whole + 0.5) / scale));
    }
    long nearest = (long) (size * scale + 0.5);
    double exact = (double) nearest / scale;
    return switch (mode) {
      case DOWN -> sign * (nearest - isBelow(size, exact));
      case FLOOR -> sign * nearest - isBelow(value, sign * exact);
      case CEILING -> sign * nearest + isBelow(sign * exact, value);
      default -> Codes.NULL;
    };
  }

  private static long isBelow(double value, double other) {
    return Double.doubleToRawLongBits(value - other + 0.0) >>> (Long.SIZE - 1);
  }

  /** Fails if finite operands gave an infinite result. */
  static double checked(double result, Object... operands) {
    if (!Double.isInfinite(result)) {
      return result;
    }
    for (Object operand : operands) {
      if (!Double.isFinite(real(operand))) {
        return result;
      }
    }
    throw new AuException(Category.OVERFLOW, "Overflow: the result does not fit DOUBLE");
  }
}
