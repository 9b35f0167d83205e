package org.audb.core.internal.aggregate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * PERCENTILE_DISC, and PERCENTILE_CONT as a DOUBLE. A percentile follows each value monotonically,
 * so a bound moves every value to that side, and puts all optional copies at the outermost bound.
 */
record PercentileFold(
    BigDecimal fraction, boolean descending, boolean continuous, Coding coding, Budget budget)
    implements Fold {

  @Override
  public long[] bound(Members members, Side side) {
    Members.Entries entries = members.entries(members.least());
    long[] codes = Gather.codes(side.of(members.values()), entries.rows());
    int[] order = SortedRows.of(List.of(entries.buckets(), codes), codes.length, budget).order();
    long[] sorted = Gather.codes(codes, order);
    long[] copies = Gather.codes(members.least(), Gather.ints(entries.rows(), order));
    long[] least = members.leastCounts();
    long[] most = members.mostCounts();
    long[] bounds = members.outermost(side);
    int next = 0;
    for (int group = 0; group < bounds.length; group++) {
      budget.poll(group);
      if (least[group] == 0) {
        bounds[group] = between(bounds[group], bounds[group], 0, side);
        continue;
      }
      BigDecimal place = place(most[group]);
      long rank = place.longValue() - (side == Side.LOWER ? most[group] - least[group] : 0);
      long below = bounds[group];
      long above = bounds[group];
      for (long seen = 0; seen < least[group]; seen += copies[next++]) {
        below = rank >= seen && rank < seen + copies[next] ? sorted[next] : below;
        above = rank + 1 >= seen && rank + 1 < seen + copies[next] ? sorted[next] : above;
      }
      bounds[group] = between(below, above, place.remainder(BigDecimal.ONE).doubleValue(), side);
    }
    return bounds;
  }

  @Override
  public boolean adds() {
    return continuous;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return continuous ? Coding.of(ValueType.DOUBLE) : coding;
  }

  /** Where the percentile lies among that many ascending values, counted from 0. */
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

  private long between(long below, long above, double share, Side side) {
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
}
