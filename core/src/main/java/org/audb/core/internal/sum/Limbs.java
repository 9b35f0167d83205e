package org.audb.core.internal.sum;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.NearestDouble;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the numbers of a column into a few longs each, small enough that sums of them never wrap.
 *
 * <p>An algorithm adds, subtracts and multiplies limb by limb, and so serves integers, decimals and
 * doubles alike. Nothing is rounded until the end, so a difference of two prefix sums loses no
 * small value. Most exact columns need one limb, which is the code array itself, and most doubles
 * two. Values that are not finite are counted in limbs of their own. Arrays are indexed {@code
 * [limb][row]}.
 */
public final class Limbs {
  /** The counters that follow the digits, where a column needs them. */
  private static final int MISSING_BOUND = 0;

  private static final int PLUS_INFINITY = 1;
  private static final int MINUS_INFINITY = 2;

  private final Coding coding;
  private final int limbBits;
  private final int digits;
  private final int counters;

  /** Of the largest exact number. */
  private final int bits;

  /** Null for exact numbers. */
  private final @Nullable DoubleDigits doubles;

  /**
   * Chooses limbs for a numeric column.
   *
   * @param maxTerms the most values that one sum will hold, copies counted
   */
  public Limbs(Column column, long maxTerms) {
    coding = column.coding();
    limbBits = Math.max(1, Long.numberOfLeadingZeros(Math.max(1, maxTerms)) - 3);
    NumberSizes seen = NumberSizes.of(column);
    counters = seen.hasInfinity ? MINUS_INFINITY + 1 : seen.hasMissingBound ? MISSING_BOUND + 1 : 0;
    if (column.type().kind() == ValueType.Kind.DOUBLE) {
      doubles = DoubleDigits.of(seen.largest, seen.lowestBit, limbBits);
      digits = doubles.digits();
      bits = 0;
    } else {
      doubles = null;
      bits = bitsOf(seen.largest);
      digits = Math.max(1, (bits + limbBits - 1) / limbBits);
    }
  }

  public int count() {
    return digits + counters;
  }

  /** Whether the column has neither missing bounds nor infinities. */
  public boolean isFinite() {
    return counters == 0;
  }

  /** Limbs of codes that come from the column, or are 0 in a direct coding. NULL counts as zero. */
  public long[][] split(long[] codes) {
    if (codesAreLimbs()) {
      return new long[][] {nullAsZero(codes)};
    }
    long[][] limbs = new long[count()][];
    Arrays.setAll(limbs, limb -> new long[codes.length]);
    Parallel.forRanges(
        codes.length,
        (from, to) -> {
          if (digits == 2 && counters == 0 && doubles == null && coding.isDirect()) {
            splitInTwo(codes, from, to, limbs[0], limbs[1]);
            return;
          }
          for (int row = from; row < to; row++) {
            coding.prefetch(codes, row);
            add(codes[row], limbs, row);
          }
        });
    return limbs;
  }

  /**
   * Adds some rows' codes to the sums in their slots. A negative slot passes a row over, and must
   * do so where the code is NULL.
   */
  public void add(long[] codes, int[] slots, int from, int to, long[][] sums) {
    if (doubles != null && counters == 0) {
      doubles.add(codes, slots, from, to, sums);
    } else if (codesAreLimbs()) {
      long[] only = sums[0];
      for (int row = from; row < to; row++) {
        if (slots[row] >= 0) {
          only[slots[row]] += codes[row];
        }
      }
    } else if (digits == 2 && counters == 0 && coding.isDirect()) {
      long[] lows = sums[0];
      long[] highs = sums[1];
      for (int row = from; row < to; row++) {
        if (slots[row] >= 0) {
          lows[slots[row]] += codes[row] & ((1L << limbBits) - 1);
          highs[slots[row]] += codes[row] >> limbBits;
        }
      }
    } else {
      for (int row = from; row < to; row++) {
        coding.prefetch(codes, row);
        if (slots[row] >= 0) {
          add(codes[row], sums, slots[row]);
        }
      }
    }
  }

  /** One limb for sums of at most that many terms, or null if the column's numbers allow none. */
  public @Nullable CoarseLimb coarse(long terms) {
    if (counters > 0 || (doubles != null && !doubles.scalesSafely())) {
      return null;
    }
    int spare = Long.numberOfLeadingZeros(terms) - 3;
    if (doubles == null) {
      int unit = Math.max(0, bits - spare);
      return unit < Long.SIZE && isNarrow() ? new CoarseLimb(this, coding, unit, unit == 0) : null;
    }
    int unit = Math.max(doubles.unit(), doubles.top() - spare);
    return new CoarseLimb(this, coding, unit, unit == doubles.unit());
  }

  /** Whether the sum holds a missing bound, and so is itself unbounded. */
  public boolean isUnbounded(long[][] sums, int row) {
    return counters > 0 && sums[digits + MISSING_BOUND][row] != 0;
  }

  /** Whether each sum is a single limb that is already its code in the given type. */
  public boolean sumsAreCodesOf(ValueType type) {
    return count() == 1
        && doubles == null
        && type.isExactNumber()
        && type.scale() == coding.type().scale()
        && type.holds(Codes.MAX_DIRECT);
  }

  /** The draft code of a bounded sum, from an encoder of the result type. Overflow is an error. */
  public long encode(long[][] sums, int row, Encoder encoder, ValueType type) {
    if (doubles != null) {
      return Codes.ofDouble(toDouble(sums, row));
    }
    if (isNarrow() && type.scale() == coding.type().scale() && type.isExactNumber()) {
      return encoder.encodeUnscaled(narrowTotal(sums, row));
    }
    return encoder.encode(new BigDecimal(total(sums, row), coding.type().scale()));
  }

  /** A bounded sum, rounded to the nearest double. Overflow is an error. */
  public double toDouble(long[][] sums, int row) {
    if (doubles == null) {
      return mean(sums, row, 1);
    }
    if (counters > MINUS_INFINITY) {
      boolean plus = sums[digits + PLUS_INFINITY][row] != 0;
      boolean minus = sums[digits + MINUS_INFINITY][row] != 0;
      if (plus || minus) {
        return (plus ? Double.POSITIVE_INFINITY : 0) + (minus ? Double.NEGATIVE_INFINITY : 0);
      }
    }
    double sum = doubles.round(sums, row);
    if (Double.isInfinite(sum)) {
      throw new AuException(Category.OVERFLOW, "Overflow: a sum does not fit DOUBLE");
    }
    return sum;
  }

  /** A bounded sum divided by a positive count. Equal exact means give equal doubles. */
  public double mean(long[][] sums, int row, long count) {
    if (doubles != null) {
      return toDouble(sums, row) / count;
    }
    int scale = coding.type().scale();
    if (digits == 1) {
      return NearestDouble.of(sums[0][row], scale, count);
    }
    if (isNarrow()) {
      Int128 total = narrowTotal(sums, row);
      return NearestDouble.of(total.high(), total.low(), scale, count);
    }
    return new BigDecimal(total(sums, row), scale)
        .divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Whether every sum of exact numbers fits 128 bits. */
  private boolean isNarrow() {
    return bits + Long.SIZE - limbBits < 2 * Long.SIZE;
  }

  Int128 narrowTotal(long[][] sums, int row) {
    Int128 total = new Int128().set(sums[digits - 1][row]);
    for (int limb = digits - 2; limb >= 0; limb--) {
      total.shiftLeft(limbBits).add(sums[limb][row]);
    }
    return total;
  }

  private void splitInTwo(long[] codes, int from, int to, long[] lows, long[] highs) {
    for (int row = from; row < to; row++) {
      long code = codes[row] == Codes.NULL ? 0 : codes[row];
      lows[row] = code & ((1L << limbBits) - 1);
      highs[row] = code >> limbBits;
    }
  }

  private boolean codesAreLimbs() {
    return count() == 1 && doubles == null && coding.isDirect();
  }

  private void add(long code, long[][] sums, int slot) {
    long mask = (1L << limbBits) - 1;
    if (!Codes.isValue(code)) {
      if (code != Codes.NULL) {
        sums[digits + MISSING_BOUND][slot]++;
      }
    } else if (counters > MINUS_INFINITY && !Codes.isFiniteDouble(code)) {
      // NaN counts as both infinities, whose sum it is.
      sums[digits + PLUS_INFINITY][slot] += Codes.toDouble(code) < 0 ? 0 : 1;
      sums[digits + MINUS_INFINITY][slot] += Codes.toDouble(code) > 0 ? 0 : 1;
    } else if (doubles != null) {
      doubles.add(code, sums, slot);
    } else if (coding.isDirect()) {
      for (int limb = 0; limb < digits; limb++) {
        sums[limb][slot] += Long.signum(code) * ((Math.abs(code) >> (limb * limbBits)) & mask);
      }
    } else {
      Int128 rest = coding.unscaled(code, new Int128());
      int sign = rest.signum();
      rest.abs();
      for (int limb = 0; limb < digits; limb++) {
        sums[limb][slot] += sign * (rest.low() & mask);
        rest.shiftRight(limbBits);
      }
    }
  }

  private BigInteger total(long[][] sums, int row) {
    BigInteger total = BigInteger.valueOf(sums[digits - 1][row]);
    for (int limb = digits - 2; limb >= 0; limb--) {
      total = total.shiftLeft(limbBits).add(BigInteger.valueOf(sums[limb][row]));
    }
    return total;
  }

  private int bitsOf(long largestCode) {
    int entries = coding.dictionary().size();
    if (entries == 0) {
      return Long.SIZE - Long.numberOfLeadingZeros(largestCode);
    }
    return Math.max(
        coding.toDecimal(0).unscaledValue().abs().bitLength(),
        coding.toDecimal(entries - 1L).unscaledValue().abs().bitLength());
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
