package org.audb.core.internal.aggregate;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Variance and standard deviation, as a DOUBLE.
 *
 * <p>The sum of squared deviations never shrinks when a value is added, so it is least for the
 * certain members alone and greatest for all. Its root is a seminorm, so moving the values away
 * from the middles of their ranges changes it by at most the length of the vector of radii.
 */
final class SpreadFold implements Fold {
  /** Allows for rounding, which a difference of roots can magnify. */
  private static final double SLACK = 1e-12;

  private final boolean sample;
  private final boolean root;

  /** The moments of the settled rows' ranges, which both bounds share. */
  private @Nullable GroupMoments settled;

  /**
   * One of the four functions.
   *
   * @param sample whether to divide by one less than the count
   * @param root whether to give the standard deviation
   */
  SpreadFold(boolean sample, boolean root) {
    this.sample = sample;
    this.root = root;
  }

  @Override
  public long[] bound(Members members, Side side) {
    SettledRows rows = members.settled();
    settled = settled == null && rows != null ? GroupMoments.of(rows) : settled;
    GroupMoments moments =
        GroupMoments.of(members, side == Side.LOWER ? members.least() : members.most(), settled);
    long[] least = members.leastCounts();
    long[] most = members.mostCounts();
    double[] halves = side == Side.LOWER ? new double[0] : halfWidths(members);
    long[] bounds = new long[most.length];
    for (int group = 0; group < bounds.length; group++) {
      double middle = Math.sqrt(moments.squares[group]);
      double reach = middle + side.outward(Math.sqrt(moments.radii[group]) + SLACK * middle);
      if (most[group] < valuesNeeded()) {
        bounds[group] = Codes.NULL;
      } else if (side == Side.LOWER) {
        bounds[group] = encode(reach > 0 ? reach * reach : 0, most[group]);
      } else {
        // No values within a range spread more than those split between its two ends.
        long count = Math.max(least[group], valuesNeeded());
        double squares =
            Math.min(reach * reach, halves[group] * halves[group] * count * (1 + SLACK));
        bounds[group] = Double.isFinite(squares) ? encode(squares, count) : Codes.NO_UPPER;
      }
    }
    return bounds;
  }

  @Override
  public long[] exact(Members members) {
    SettledRows rows = members.settled();
    double[] squares =
        GroupMoments.of(members, members.most(), rows == null ? null : GroupMoments.of(rows))
            .squares;
    long[] results = members.mostCounts();
    Supplier<double[]> halves = Suppliers.memoize(() -> halfWidths(members));
    for (int group = 0; group < results.length; group++) {
      long count = results[group];
      boolean defined = count >= valuesNeeded();
      if (defined && !Double.isFinite(squares[group]) && Double.isFinite(halves.get()[group])) {
        throw new AuException(Category.OVERFLOW, "Overflow: a variance does not fit DOUBLE");
      }
      results[group] = defined ? encode(squares[group], count) : Codes.NULL;
    }
    return results;
  }

  @Override
  public boolean isLoose() {
    return true;
  }

  @Override
  public int valuesNeeded() {
    return sample ? 2 : 1;
  }

  @Override
  public boolean takesSettledRows() {
    return true;
  }

  @Override
  public boolean adds() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return Coding.of(ValueType.DOUBLE);
  }

  /** Half the distance between each group's extremes, which is finite just if they both are. */
  private static double[] halfWidths(Members members) {
    long[] lowest = members.outermost(Side.LOWER);
    long[] highest = members.outermost(Side.UPPER);
    Distances distances = new Distances(members.values().coding());
    double[] halves = new double[lowest.length];
    Arrays.setAll(
        halves,
        group -> {
          long origin = distances.originNear(lowest[group]);
          return distances.between(origin, highest[group]) / 2
              - distances.between(origin, lowest[group]) / 2;
        });
    return halves;
  }

  private long encode(double squares, long count) {
    double variance = squares / (double) (sample ? count - 1 : count);
    return Codes.ofDouble(root ? Math.sqrt(variance) : variance);
  }
}
