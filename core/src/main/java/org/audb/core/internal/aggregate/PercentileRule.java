package org.audb.core.internal.aggregate;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** Where a percentile lies among ascending values, and what it is between two of them. */
public final class PercentileRule {
  /** A fraction with up to this many places is worked with in longs. */
  private static final int SHORT_PLACES = 9;

  private final BigDecimal fraction;
  private final boolean descending;
  private final boolean continuous;

  /** The fraction in lowest decimal terms; a denominator of 0 if it has too many places. */
  private final long numerator;

  private final long denominator;

  /** A continuous percentile is a DOUBLE, and a discrete one is one of the values. */
  public PercentileRule(BigDecimal fraction, boolean descending, boolean continuous) {
    this.fraction = fraction;
    this.descending = descending;
    this.continuous = continuous;
    int places = Math.max(0, fraction.stripTrailingZeros().scale());
    numerator = fraction.movePointRight(places).longValue();
    denominator = places <= SHORT_PLACES ? LongMath.pow(10, places) : 0;
  }

  public boolean isContinuous() {
    return continuous;
  }

  /** The coding of the results, given that of the values. */
  public Coding resultCoding(Coding values) {
    return continuous ? Coding.of(ValueType.DOUBLE) : values;
  }

  /** The place, from 0, of the value at or just below the percentile of that many. */
  public long rank(long count) {
    if (denominator == 0 || count > Integer.MAX_VALUE) {
      return place(count).longValue();
    }
    if (continuous) {
      return scaledPlace(count) / denominator;
    }
    long place = Math.max(0, (numerator * count + denominator - 1) / denominator - 1);
    return descending ? count - 1 - place : place;
  }

  /** How far the percentile lies from that value towards the next, from 0 to below 1. */
  public double share(long count) {
    if (!continuous) {
      return 0;
    }
    return denominator == 0 || count > Integer.MAX_VALUE
        ? place(count).remainder(BigDecimal.ONE).doubleValue()
        : (double) (scaledPlace(count) % denominator) / denominator;
  }

  /** The code of the result, or of its bound on one side, given the codes of the two values. */
  public long between(Coding coding, long below, long above, double share, Side side) {
    if (!continuous || below == Codes.NULL) {
      return below;
    }
    if (!Codes.isValue(below) || (share > 0 && !Codes.isValue(above))) {
      return side.missing();
    }
    double low = coding.toDouble(below);
    boolean atValue = share == 0 || below == above;
    return Codes.ofDouble(atValue ? low : low * (1 - share) + coding.toDouble(above) * share);
  }

  private long scaledPlace(long count) {
    return (descending ? denominator - numerator : numerator) * (count - 1);
  }

  private BigDecimal place(long count) {
    BigDecimal last = BigDecimal.valueOf(count - 1);
    BigDecimal place =
        continuous
            ? fraction.multiply(last)
            : fraction
                .multiply(BigDecimal.valueOf(count))
                .setScale(0, RoundingMode.CEILING)
                .subtract(BigDecimal.ONE)
                .max(BigDecimal.ZERO);
    return descending ? last.subtract(place) : place;
  }
}
