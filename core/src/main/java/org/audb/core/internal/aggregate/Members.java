package org.audb.core.internal.aggregate;

import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;

/**
 * The non-NULL values that one aggregate call gets from each group.
 *
 * @param least for each row, the copies that give a value in every world. Only a row in a group's
 *     own bucket, and in no other, has any
 * @param most for each row, the copies that can give a value
 */
record Members(Membership membership, Column values, long[] least, long[] most) {

  /** Pairs of a row and one of its buckets. */
  record Entries(int[] rows, long[] buckets) {}

  int groups() {
    return membership.groups();
  }

  /** The fewest values in each group. */
  long[] leastCounts() {
    return membership.sum(least);
  }

  /** The most values in each group. */
  long[] mostCounts() {
    return membership.sum(most);
  }

  /** For each group, the outermost bound of any member on one side; NULL if it has no members. */
  long[] outermost(Side side) {
    return furthest(side, side.of(values), most);
  }

  /** For each group, the code furthest to one side among the rows with copies; NULL if none. */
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
    IntList rows = new IntList();
    IntList buckets = new IntList();
    membership.forEachEntry(
        (row, bucket) -> {
          if (copies[row] > 0) {
            rows.add(row);
            buckets.add(bucket);
          }
        });
    long[] keys = new long[buckets.size()];
    for (int entry = 0; entry < keys.length; entry++) {
      keys[entry] = buckets.get(entry);
    }
    return new Entries(rows.toArray(), keys);
  }

  /** For each group, how many of its members differ between worlds. */
  long[] doubts() {
    long[] doubtful = new long[least.length];
    for (int row = 0; row < doubtful.length; row++) {
      doubtful[row] = most[row] > 0 && (least[row] < most[row] || !values.isPoint(row)) ? 1 : 0;
    }
    return membership.sum(doubtful);
  }
}
