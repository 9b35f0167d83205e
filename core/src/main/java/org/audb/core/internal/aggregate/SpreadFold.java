package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * Variance and standard deviation, as a DOUBLE.
 *
 * <p>The sum of squared deviations never shrinks when a value is added, so it is least for the
 * certain members alone and greatest for all. Its root is a seminorm, so moving the values away
 * from the middles of their ranges changes it by at most the length of the vector of radii.
 *
 * @param sample whether to divide by one less than the count
 * @param root whether to give the standard deviation
 */
record SpreadFold(boolean sample, boolean root) implements Fold {
  /** Allows for rounding, which a difference of roots can magnify. */
  private static final double SLACK = 1e-12;

  @Override
  public long[] bound(Members members, Side side) {
    Moments moments = new Moments(members, side == Side.LOWER ? members.least() : members.most());
    long[] least = members.leastCounts();
    long[] most = members.mostCounts();
    long[] lowest = members.outermost(Side.LOWER);
    long[] highest = members.outermost(Side.UPPER);
    Coding coding = members.values().coding();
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
        double half = (coding.toDouble(highest[group]) - coding.toDouble(lowest[group])) / 2;
        long count = Math.max(least[group], valuesNeeded());
        double squares = Math.min(reach * reach, half * half * count * (1 + SLACK));
        bounds[group] = Double.isFinite(squares) ? encode(squares, count) : Codes.NO_UPPER;
      }
    }
    return bounds;
  }

  @Override
  public long[] exact(Members members) {
    Moments moments = new Moments(members, members.most());
    long[] results = members.mostCounts();
    for (int group = 0; group < results.length; group++) {
      long count = results[group];
      results[group] = count < valuesNeeded() ? Codes.NULL : encode(moments.squares[group], count);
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
  public boolean adds() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return Coding.of(ValueType.DOUBLE);
  }

  private long encode(double squares, long count) {
    double variance = squares / (double) (sample ? count - 1 : count);
    return Codes.ofDouble(root ? Math.sqrt(variance) : variance);
  }

  /** For each bucket, the moments of the middles of its members' ranges. */
  private static final class Moments {
    private final double[] counts;
    private final double[] means;
    private final double[] squares;
    private final double[] radii;

    Moments(Members members, long[] copies) {
      Membership membership = members.membership();
      Column values = members.values();
      counts = new double[membership.buckets()];
      means = new double[counts.length];
      squares = new double[counts.length];
      radii = new double[counts.length];
      membership.forEachEntry(
          (row, bucket) -> {
            if (copies[row] > 0) {
              double low = values.coding().toDouble(values.lb()[row]);
              double radius = (values.coding().toDouble(values.ub()[row]) - low) / 2;
              double count = (double) copies[row];
              merge(bucket, count, low + radius, 0, count * radius * radius);
            }
          });
      membership.forEachLink(
          (above, bucket) ->
              merge(bucket, counts[above], means[above], squares[above], radii[above]));
    }

    private void merge(int bucket, double count, double mean, double square, double radius) {
      if (count > 0) {
        double share = count / (counts[bucket] + count);
        double step = mean - means[bucket];
        squares[bucket] += square + step * share * counts[bucket] * step;
        means[bucket] += step * share;
        counts[bucket] += count;
        radii[bucket] += radius;
      }
    }
  }
}
