package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.util.Arrays;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** What comes before and after the rule of a percentile. */
public final class Percentiles {
  private Percentiles() {}

  /**
   * Reads the constant arguments of a call. Rows in which they are NULL only stand in for an empty
   * frame.
   */
  public static Percentile of(Column fractions, @Nullable Column descending) {
    Object fraction = constant(fractions);
    if (fraction == null) {
      return Percentile.MEDIAN;
    }
    double rough = ((Number) fraction).doubleValue();
    if (!(rough >= 0 && rough <= 1)) {
      throw new AuException(
          Category.INVALID_QUERY,
          "The fraction of a percentile must be from 0 to 1, not " + fraction);
    }
    return new Percentile(
        new BigDecimal(fraction.toString()),
        descending != null && Boolean.TRUE.equals(constant(descending)));
  }

  /** A continuous percentile is a DOUBLE. One of dates or times becomes the nearest millisecond. */
  public static Column ofType(Column result, ValueType argument, ValueType type) {
    if (result.type().equals(type)) {
      return result;
    }
    long unit = argument.equals(ValueType.DATE) ? Moment.MILLIS_PER_DAY : 1;
    return Column.of(
        Coding.of(type),
        rounded(result.lb(), unit),
        rounded(result.guess(), unit),
        rounded(result.ub(), unit),
        result.maybeNull());
  }

  private static long[] rounded(long[] codes, long unit) {
    return Arrays.stream(codes)
        .map(code -> Codes.isValue(code) ? Math.round(Codes.toDouble(code) * (double) unit) : code)
        .toArray();
  }

  private static @Nullable Object constant(Column column) {
    long found = Codes.NULL;
    for (int row = 0; row < column.size(); row++) {
      long code = column.guess()[row];
      if (!column.isPoint(row) || (code != Codes.NULL && found != Codes.NULL && code != found)) {
        throw new AuException(
            Category.INVALID_QUERY, "The fraction of a percentile must be one certain number");
      }
      found = code == Codes.NULL ? found : code;
    }
    return column.coding().decode(found);
  }
}
