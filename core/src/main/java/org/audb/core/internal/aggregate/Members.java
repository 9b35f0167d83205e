package org.audb.core.internal.aggregate;

import java.util.Arrays;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * The non-NULL values that one aggregate call gets from each group.
 *
 * @param least for each row, the copies that give a value in every world. Only a row in a group's
 *     own bucket, and in no other, has any, except in {@link JoinGroups}
 * @param most for each row, the copies that can give a value
 * @param settled further members that are not among the rows, for a fold that {@linkplain
 *     Fold#takesSettledRows takes them}
 */
record Members(
    Membership membership,
    Column values,
    long[] least,
    long[] most,
    @Nullable SettledRows settled) {
  Members(Membership membership, Column values, long[] least, long[] most) {
    this(membership, values, least, most, null);
  }

  /** Pairs of a row and one of its buckets. */
  record Entries(int[] rows, long[] buckets) {}

  int groups() {
    return membership.groups();
  }

  /** The fewest values in each group. */
  long[] leastCounts() {
    return withSettled(membership.sum(least));
  }

  /** The most values in each group. */
  long[] mostCounts() {
    return withSettled(membership.sum(most));
  }

  /** Adds each group's number of settled rows to its count. */
  long[] withSettled(long[] counts) {
    return settled == null ? counts : add(counts, settled.counts());
  }

  /** For each limb and group, the sum of the bounds on one side, each row's taken so many times. */
  long[][] sums(Limbs limbs, Side side, long[] copies) {
    long[][] parts = limbs.split(side.of(values));
    long[][] sums = new long[parts.length][];
    long[] weighted = new long[copies.length];
    for (int limb = 0; limb < parts.length; limb++) {
      for (int row = 0; row < copies.length; row++) {
        weighted[row] = parts[limb][row] * copies[row];
      }
      sums[limb] = membership.sum(weighted);
      if (settled != null) {
        add(sums[limb], settled.sums(limbs, side)[limb]);
      }
    }
    return sums;
  }

  /** Returns the first array, which it changes. */
  static long[] add(long[] sums, long[] more) {
    Arrays.setAll(sums, group -> sums[group] + more[group]);
    return sums;
  }

  /** For each group, the outermost bound of any member on one side; NULL if it has no members. */
  long[] outermost(Side side) {
    return withSettled(side, side, furthest(side, side.of(values), most));
  }

  /** For each group, the certain members' bound on one side that lies furthest to the other. */
  long[] innermost(Side side) {
    return withSettled(side.opposite(), side, furthest(side.opposite(), side.of(values), least));
  }

  private long[] withSettled(Side towards, Side side, long[] codes) {
    if (settled != null) {
      long[] more = settled.furthest(towards, side);
      Arrays.setAll(
          codes,
          group ->
              towards.outward(
                  Math.max(towards.outward(codes[group]), towards.outward(more[group]))));
    }
    return codes;
  }

  /**
   * For each group, the code furthest to one side among the rows with copies; NULL if none. The
   * settled rows are left out.
   */
  long[] furthest(Side side, long[] codes, long[] copies) {
    long[] outward = new long[codes.length];
    for (int row = 0; row < codes.length; row++) {
      outward[row] = copies[row] > 0 ? side.outward(codes[row]) : Codes.NULL;
    }
    long[] result = membership.max(outward);
    for (int group = 0; group < result.length; group++) {
      result[group] = side.outward(result[group]);
    }
    return result;
  }

  /** The entries of the rows that have copies. */
  Entries entries(long[] copies) {
    int[] home = membership.home();
    int[] rows = new int[home.length + membership.extraRows().length];
    long[] buckets = new long[rows.length];
    int size = 0;
    for (int entry = 0; entry < rows.length; entry++) {
      int extra = entry - home.length;
      rows[size] = extra < 0 ? entry : membership.extraRows()[extra];
      buckets[size] = extra < 0 ? home[entry] : membership.extraBuckets()[extra];
      size += buckets[size] != Membership.NONE && copies[rows[size]] > 0 ? 1 : 0;
    }
    return size == rows.length
        ? new Entries(rows, buckets)
        : new Entries(Arrays.copyOf(rows, size), Arrays.copyOf(buckets, size));
  }

  /** The entries of some rows, in the order of those rows. */
  Entries entries(int[] rows) {
    int[] home = membership.home();
    int[] extras = new int[home.length];
    for (int row : membership.extraRows()) {
      extras[row]++;
    }
    int[] places = new int[home.length];
    Arrays.fill(places, Membership.NONE);
    int size = 0;
    for (int row : rows) {
      places[row] = size;
      size += extras[row] + (home[row] == Membership.NONE ? 0 : 1);
    }
    Entries entries = new Entries(new int[size], new long[size]);
    membership.forEachEntry(
        (row, bucket) -> {
          if (places[row] != Membership.NONE) {
            entries.rows[places[row]] = row;
            entries.buckets[places[row]++] = bucket;
          }
        });
    return entries;
  }

  /** For each group, how many of its members differ between worlds. */
  long[] doubts() {
    long[] doubtful = new long[least.length];
    for (int row = 0; row < doubtful.length; row++) {
      doubtful[row] = most[row] > 0 && (least[row] < most[row] || !values.isPoint(row)) ? 1 : 0;
    }
    long[] doubts = membership.sum(doubtful);
    return settled == null ? doubts : add(doubts, settled.ranges());
  }
}
