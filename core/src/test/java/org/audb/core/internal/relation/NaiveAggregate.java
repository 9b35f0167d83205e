package org.audb.core.internal.relation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The aggregates as SQL defines them, on the numbers of one group or frame in one world. */
public enum NaiveAggregate {
  COUNT,
  SUM,
  AVG,
  MIN,
  MAX,
  VAR_SAMP,
  STDDEV_POP,
  MEDIAN,
  /** PERCENTILE_DISC(0.3), descending. */
  DISCRETE,
  /** PERCENTILE_CONT(0.9). */
  NINTH_DECILE;

  /** Null stands for NULL, in the input too. A sum is exact, and rounded once. */
  public Double of(List<Double> numbers) {
    double[] values =
        numbers.stream().filter(Objects::nonNull).mapToDouble(value -> value).sorted().toArray();
    int count = values.length;
    if (this != COUNT && count < (this == VAR_SAMP ? 2 : 1)) {
      return null;
    }
    return switch (this) {
      case COUNT -> (double) count;
      case SUM -> sum(values);
      case AVG -> sum(values) / count;
      case MIN -> values[0];
      case MAX -> values[count - 1];
      case VAR_SAMP -> squares(values) / (count - 1);
      case STDDEV_POP -> Math.sqrt(squares(values) / count);
      case MEDIAN -> between(values, 0.5);
      case DISCRETE -> values[count - (3 * count + 9) / 10];
      case NINTH_DECILE -> between(values, 0.9);
    };
  }

  /** How far rounding may take a result from this one. */
  public double slack() {
    return this == VAR_SAMP || this == STDDEV_POP || this == NINTH_DECILE || this == MEDIAN
        ? 1e-11
        : this == AVG ? 1e-15 : 0;
  }

  private static double sum(double[] values) {
    BigDecimal sum = BigDecimal.ZERO;
    for (double value : values) {
      sum =
          sum.add(value == (long) value ? BigDecimal.valueOf((long) value) : new BigDecimal(value));
    }
    return sum.doubleValue();
  }

  private static double squares(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
  }

  private static double between(double[] values, double fraction) {
    double place = fraction * (values.length - 1);
    int below = (int) place;
    return values[below] + (place - below) * (values[(int) Math.ceil(place)] - values[below]);
  }
}
