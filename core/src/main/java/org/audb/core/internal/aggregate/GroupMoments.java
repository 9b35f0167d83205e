package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Coding;
import org.jspecify.annotations.Nullable;

/**
 * For each bucket, the count, the mean and the squared deviations of the middles of its members'
 * ranges, and the sum of their squared radii.
 */
final class GroupMoments {
  private final Distances distances;

  /** The codes that the means are measured from. */
  private final long[] origins;

  private final double[] counts;
  private final double[] means;
  final double[] squares;
  final double[] radii;

  private GroupMoments(int buckets, Coding coding) {
    distances = new Distances(coding);
    origins = new long[buckets];
    counts = new double[buckets];
    means = new double[buckets];
    squares = new double[buckets];
    radii = new double[buckets];
  }

  /** Of the members' rows, each taken so many times, and of what was found for the settled ones. */
  static GroupMoments of(Members members, long[] copies, @Nullable GroupMoments settled) {
    Membership membership = members.membership();
    Column values = members.values();
    GroupMoments all = new GroupMoments(membership.buckets(), values.coding());
    membership.forEachEntry(
        (row, bucket) -> {
          if (copies[row] > 0) {
            long origin = all.distances.originNear(values.lb()[row]);
            double low = all.distances.between(origin, values.lb()[row]);
            double radius = (all.distances.between(origin, values.ub()[row]) - low) / 2;
            double count = (double) copies[row];
            all.merge(bucket, count, origin, low + radius, 0, count * radius * radius);
          }
        });
    membership.forEachLink((above, bucket) -> all.merge(bucket, all, above));
    for (int group = 0; settled != null && group < membership.groups(); group++) {
      all.merge(group, settled, group);
    }
    return all;
  }

  static GroupMoments of(SettledRows rows) {
    int size = rows.slots().length;
    GroupMoments[] parts = new GroupMoments[Parallel.parts(size)];
    Parallel.forEach(
        parts.length,
        size,
        part ->
            parts[part] =
                of(
                    rows,
                    Parallel.start(part, parts.length, size),
                    Parallel.start(part + 1, parts.length, size)));
    for (int part = 1; part < parts.length; part++) {
      for (int group = 0; group < rows.counts().length; group++) {
        parts[0].merge(group, parts[part], group);
      }
    }
    return parts[0];
  }

  /**
   * Sums the distances from a centre, which needs no division for each row. The centre moves to the
   * mean whenever the count doubles, so little cancels, and equal values give exactly zero.
   */
  private static GroupMoments of(SettledRows rows, int from, int to) {
    int groups = rows.counts().length;
    GroupMoments part = new GroupMoments(groups, rows.values().coding());
    int[] slots = rows.slots();
    long[] lb = rows.values().lb();
    long[] ub = rows.values().ub();

    Coding coding = rows.values().coding();
    int[] seen = new int[groups];
    double[] sums = new double[groups];
    for (int row = from; row < to; row++) {
      coding.prefetch(lb, row);
      int group = slots[row];
      if (group < 0) {
        continue;
      }
      int count = seen[group]++;
      if (count == 0) {
        part.origins[group] = part.distances.originNear(lb[row]);
      }
      double middle = part.distances.between(part.origins[group], lb[row]);
      if (ub[row] != lb[row]) {
        double radius = (part.distances.between(part.origins[group], ub[row]) - middle) / 2;
        middle += radius;
        part.radii[group] += radius * radius;
      }
      if (count == 0) {
        part.means[group] = middle;
      } else if ((count & (count - 1)) == 0) {
        sums[group] = part.centre(group, sums[group], count);
      }
      double distance = middle - part.means[group];
      sums[group] += distance;
      part.squares[group] += distance * distance;
    }
    for (int group = 0; group < groups; group++) {
      part.counts[group] = seen[group];
      if (seen[group] > 0) {
        double rest = part.centre(group, sums[group], seen[group]);
        part.squares[group] = Math.max(0, part.squares[group] - rest * rest / seen[group]);
      }
    }
    return part;
  }

  /** Moves the centre to the double nearest the mean, and returns the new sum of distances. */
  private double centre(int group, double sum, int count) {
    double moved = means[group] + sum / count;
    double step = moved - means[group];
    means[group] = moved;
    squares[group] -= step * (2 * sum - step * count);
    return sum - step * count;
  }

  private void merge(int bucket, GroupMoments other, int from) {
    merge(
        bucket,
        other.counts[from],
        other.origins[from],
        other.means[from],
        other.squares[from],
        other.radii[from]);
  }

  private void merge(
      int bucket, double count, long origin, double mean, double square, double radius) {
    if (count > 0) {
      origins[bucket] = counts[bucket] == 0 ? origin : origins[bucket];
      double share = count / (counts[bucket] + count);
      double step = distances.between(origins[bucket], origin) + mean - means[bucket];
      squares[bucket] += square + step * share * counts[bucket] * step;
      means[bucket] += step * share;
      counts[bucket] += count;
      radii[bucket] += radius;
    }
  }
}
