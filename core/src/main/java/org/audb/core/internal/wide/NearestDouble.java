package org.audb.core.internal.wide;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The double nearest to a decimal, or to a decimal over a count. It is worked out in pairs of
 * doubles, to about a hundred bits, and exactly only where that is too close to a tie to tell.
 */
public final class NearestDouble {
  /** All that are doubles exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final long EXACT = 1L << 53;
  private static final int PIECE_BITS = 43;
  private static final long PIECE_MASK = (1L << PIECE_BITS) - 1;
  private static final double DOUBT = 0x1p-90;

  private NearestDouble() {}

  /** Of {@code unscaled / 10^scale / count}, for a positive count. */
  public static double of(long unscaled, int scale, long count) {
    if (unscaled > -EXACT && unscaled < EXACT && scale < POWERS_OF_TEN.length) {
      // Where both numbers are exact as doubles, their quotient is rounded just once.
      double divisor = count * POWERS_OF_TEN[scale];
      if (count == 1 || divisor < EXACT) {
        return unscaled / divisor;
      }
    }
    return of(unscaled >> (Long.SIZE - 1), unscaled, scale, count);
  }

  /** The same for the two halves of an {@link Int128}. */
  public static double of(long high, long low, int scale, long count) {
    if (scale >= POWERS_OF_TEN.length || count >= EXACT) {
      return exactly(high, low, scale, count);
    }
    // Three pieces that are each exact as a double. The first two cancel without rounding.
    double top = (double) (high >> (2 * PIECE_BITS - Long.SIZE)) * 0x1p86;
    double middle =
        (double) (((high << (Long.SIZE - PIECE_BITS)) | (low >>> PIECE_BITS)) & PIECE_MASK)
            * 0x1p43;
    double bottom = (double) (low & PIECE_MASK);
    double upper = top + middle;
    double dividend = upper + bottom;
    double dividendRest = error(top, middle, upper) + error(upper, bottom, dividend);
    double divisor = count * POWERS_OF_TEN[scale];
    double divisorRest = Math.fma((double) count, POWERS_OF_TEN[scale], -divisor);
    double quotient = dividend / divisor;
    double step =
        (Math.fma(-quotient, divisor, dividend) + dividendRest - quotient * divisorRest) / divisor;
    double nearest = quotient + (step + DOUBT * quotient);
    return nearest == quotient + (step - DOUBT * quotient)
        ? nearest
        : exactly(high, low, scale, count);
  }

  /** What a whole number has beyond the double that is nearest to it. Changes the number. */
  public static double rest(Int128 whole, double nearest) {
    int power = Math.max(0, Math.getExponent(nearest) - 61);
    Int128 held = new Int128().set((long) Math.scalb(nearest, -power));
    return whole.subtract(held.shiftLeft(power / 2).shiftLeft(power - power / 2)).estimate();
  }

  private static double exactly(long high, long low, int scale, long count) {
    BigDecimal value = new BigDecimal(new Int128().set(high, low).toBigInteger(), scale);
    return count == 1
        ? value.doubleValue()
        : value.divide(BigDecimal.valueOf(count), new MathContext(80)).doubleValue();
  }

  /** What rounding took from the sum of two doubles (Knuth's two-sum). */
  public static double error(double one, double other, double sum) {
    double taken = sum - one;
    return (one - (sum - taken)) + (other - taken);
  }
}
