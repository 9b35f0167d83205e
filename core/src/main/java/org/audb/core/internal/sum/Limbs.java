package org.audb.core.internal.sum;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;

/**
 * Cuts the numbers of a column into a few longs each, small enough that sums of them never wrap.
 *
 * <p>An algorithm adds, subtracts and multiplies limb by limb, and so is written once for integers,
 * decimals and doubles. Nothing is rounded until the end, so a difference of two prefix sums loses
 * no small value. Most exact columns need one limb, which is the code array itself. Values that are
 * not finite are counted in limbs of their own. Arrays are indexed {@code [limb][row]}.
 */
public final class Limbs {
  private static final int MANTISSA_BITS = 52;

  /** The counters that follow the digits, where a column needs them. */
  private static final int MISSING_BOUND = 0;

  private static final int PLUS_INFINITY = 1;
  private static final int MINUS_INFINITY = 2;

  private final Coding coding;
  private final boolean floating;
  private final int limbBits;
  private final int digits;
  private final int counters;

  /** The power of two that the lowest bit of the first limb stands for. */
  private final int unit;

  /**
   * Chooses limbs for a numeric column.
   *
   * @param maxTerms the most values that one sum will hold, copies counted
   */
  public Limbs(Column column, long maxTerms) {
    coding = column.coding();
    floating = column.type().kind() == ValueType.Kind.DOUBLE;
    limbBits = Math.max(1, Long.numberOfLeadingZeros(Math.max(1, maxTerms)) - 3);
    long largest = 0;
    int lowestBit = Integer.MAX_VALUE;
    int needed = 0;
    long[][] arrays =
        column.isCertain()
            ? new long[][] {column.guess()}
            : new long[][] {column.lb(), column.guess(), column.ub()};
    for (long[] codes : arrays) {
      for (long code : codes) {
        if (!Codes.isValue(code)) {
          needed = Math.max(needed, code == Codes.NULL ? 0 : MISSING_BOUND + 1);
        } else if (!floating) {
          largest |= Math.abs(code);
        } else if (!Codes.isFiniteDouble(code)) {
          needed = MINUS_INFINITY + 1;
        } else if (code != 0) {
          largest = Math.max(largest, Math.abs(code));
          lowestBit =
              Math.min(lowestBit, exponent(code) + Long.numberOfTrailingZeros(mantissa(code)));
        }
      }
    }
    counters = needed;
    unit = floating && largest != 0 ? lowestBit : 0;
    digits = Math.max(1, (bitsOf(largest) + limbBits - 1) / limbBits);
  }

  public int count() {
    return digits + counters;
  }

  /** Limbs of codes that come from the column, or are 0 in a direct coding. NULL counts as zero. */
  public long[][] split(long[] codes) {
    if (count() == 1 && !floating && coding.isDirect()) {
      return new long[][] {nullAsZero(codes)};
    }
    long[][] limbs = new long[count()][codes.length];
    for (int row = 0; row < codes.length; row++) {
      long code = codes[row];
      if (!Codes.isValue(code)) {
        if (code != Codes.NULL) {
          limbs[digits + MISSING_BOUND][row] = 1;
        }
      } else if (floating) {
        splitDouble(code, limbs, row);
      } else if (coding.isDirect()) {
        spread(Math.abs(code), 0, code < 0, limbs, row);
      } else {
        BigInteger unscaled = coding.toDecimal(code).unscaledValue();
        for (int limb = 0; limb < digits; limb++) {
          long digit = unscaled.abs().shiftRight(limb * limbBits).longValue() & mask();
          limbs[limb][row] = unscaled.signum() * digit;
        }
      }
    }
    return limbs;
  }

  /** Whether the sum holds a missing bound, and so is itself unbounded. */
  public boolean isUnbounded(long[][] sums, int row) {
    return counters > 0 && sums[digits + MISSING_BOUND][row] != 0;
  }

  /** Whether each sum is a single limb that is already its code in the given type. */
  public boolean sumsAreCodesOf(ValueType type) {
    return count() == 1
        && !floating
        && type.isExactNumber()
        && type.scale() == coding.type().scale()
        && type.holds(Codes.MAX_DIRECT);
  }

  /** The draft code of a bounded sum, from an encoder of the result type. Overflow is an error. */
  public long encode(long[][] sums, int row, Encoder encoder, ValueType type) {
    if (floating) {
      return Codes.ofDouble(toDouble(sums, row));
    }
    if (digits == 1 && type.scale() == coding.type().scale() && type.isExactNumber()) {
      long sum = sums[0][row];
      if (Codes.fitsDirect(sum) && type.holds(sum)) {
        return sum;
      }
    }
    return encoder.encode(new BigDecimal(total(sums, row), coding.type().scale()));
  }

  /** A bounded sum, rounded to the nearest double. Overflow is an error. */
  public double toDouble(long[][] sums, int row) {
    if (!floating) {
      int scale = coding.type().scale();
      return digits == 1 && scale == 0
          ? (double) sums[0][row]
          : new BigDecimal(total(sums, row), scale).doubleValue();
    }
    if (counters > MINUS_INFINITY) {
      boolean plus = sums[digits + PLUS_INFINITY][row] != 0;
      boolean minus = sums[digits + MINUS_INFINITY][row] != 0;
      if (plus || minus) {
        return (plus ? Double.POSITIVE_INFINITY : 0) + (minus ? Double.NEGATIVE_INFINITY : 0);
      }
    }
    double sum = digits == 1 ? Math.scalb((double) sums[0][row], unit) : round(total(sums, row));
    if (Double.isInfinite(sum)) {
      throw new AuException(Category.OVERFLOW, "Overflow: a sum does not fit DOUBLE");
    }
    return sum;
  }

  /** A bounded sum divided by a positive count. Equal exact means give equal doubles. */
  public double mean(long[][] sums, int row, long count) {
    if (floating) {
      return toDouble(sums, row) / count;
    }
    int scale = coding.type().scale();
    double divisor = count * Math.pow(10, scale);
    if (digits == 1 && Math.abs(sums[0][row]) < 1L << MANTISSA_BITS && divisor < 0x1p52) {
      return sums[0][row] / divisor;
    }
    return new BigDecimal(total(sums, row), scale)
        .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
        .doubleValue();
  }

  private BigInteger total(long[][] sums, int row) {
    BigInteger total = BigInteger.valueOf(sums[digits - 1][row]);
    for (int limb = digits - 2; limb >= 0; limb--) {
      total = total.shiftLeft(limbBits).add(BigInteger.valueOf(sums[limb][row]));
    }
    return total;
  }

  /** Keeps 62 bits and a sticky one, so that the single rounding to a double is correct. */
  private double round(BigInteger total) {
    BigInteger size = total.abs();
    int dropped = Math.max(0, size.bitLength() - 62);
    long top = size.shiftRight(dropped).longValue();
    long sticky = dropped > 0 && size.getLowestSetBit() < dropped ? 1 : 0;
    return total.signum() * Math.scalb((double) (top | sticky), unit + dropped);
  }

  private int bitsOf(long largestCode) {
    if (floating) {
      return largestCode == 0 ? 0 : exponent(largestCode) + MANTISSA_BITS + 1 - unit;
    }
    int entries = coding.dictionary().size();
    if (entries == 0) {
      return Long.SIZE - Long.numberOfLeadingZeros(largestCode);
    }
    return Math.max(
        coding.toDecimal(0).unscaledValue().abs().bitLength(),
        coding.toDecimal(entries - 1L).unscaledValue().abs().bitLength());
  }

  private void splitDouble(long code, long[][] limbs, int row) {
    double value = Codes.toDouble(code);
    if (!Double.isFinite(value)) {
      // NaN counts as both infinities, whose sum it is.
      limbs[digits + PLUS_INFINITY][row] = value < 0 ? 0 : 1;
      limbs[digits + MINUS_INFINITY][row] = value > 0 ? 0 : 1;
    } else if (code != 0) {
      int zeros = Long.numberOfTrailingZeros(mantissa(code));
      spread(mantissa(code) >> zeros, exponent(code) + zeros - unit, code < 0, limbs, row);
    }
  }

  /** Writes {@code magnitude * 2^shift} across the limbs. */
  private void spread(long magnitude, int shift, boolean negative, long[][] limbs, int row) {
    long rest = magnitude;
    int offset = shift % limbBits;
    for (int limb = shift / limbBits; rest != 0; limb++) {
      long digit = (rest << offset) & mask();
      limbs[limb][row] = negative ? -digit : digit;
      rest >>>= limbBits - offset;
      offset = 0;
    }
  }

  private long mask() {
    return (1L << limbBits) - 1;
  }

  private static long mantissa(long code) {
    long bits = Math.abs(code);
    long fraction = bits & ((1L << MANTISSA_BITS) - 1);
    return bits == fraction ? fraction : fraction | (1L << MANTISSA_BITS);
  }

  /** The power of two of the mantissa's last bit. */
  private static int exponent(long code) {
    return Math.max(1, (int) (Math.abs(code) >> MANTISSA_BITS))
        - Double.MAX_EXPONENT
        - MANTISSA_BITS;
  }

  private static long[] nullAsZero(long[] codes) {
    long[] result = codes;
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] == Codes.NULL) {
        result = result == codes ? codes.clone() : result;
        result[row] = 0;
      }
    }
    return result;
  }
}
