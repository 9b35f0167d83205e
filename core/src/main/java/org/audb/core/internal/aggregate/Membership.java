package org.audb.core.internal.aggregate;

import java.util.Arrays;
import org.audb.core.internal.relation.Gather;

/**
 * Which rows can be in which groups, in far less space than a list of the pairs.
 *
 * <p>Rows are put into buckets. The first buckets are the groups' own. The others are shared, and
 * form a forest: a group's members are the rows of its bucket and of that bucket's ancestors. No
 * row is twice on one such path. Every shared bucket comes after its parent.
 *
 * @param home the one bucket of each row, or {@link #NONE} for a row that is listed as an extra
 * @param parent the parent of each bucket, or {@link #NONE}
 */
record Membership(int groups, int[] home, int[] extraRows, int[] extraBuckets, int[] parent) {
  static final int NONE = -1;

  /** Receives something that belongs in a bucket: a row, or the contents of the bucket's parent. */
  @FunctionalInterface
  interface Visitor {
    void visit(int source, int bucket);
  }

  /** Each row is in one known group. */
  static Membership of(int groups, int[] groupOfRow) {
    int[] parent = new int[groups];
    Arrays.fill(parent, NONE);
    return new Membership(groups, groupOfRow, new int[0], new int[0], parent);
  }

  int buckets() {
    return parent.length;
  }

  /** The same buckets with other rows, each in one of them. */
  Membership withRows(int[] bucketOfRow) {
    return new Membership(groups, bucketOfRow, new int[0], new int[0], parent);
  }

  /** As {@link Grouping#only}. */
  Membership only(int[] rows) {
    int[] extras = new int[extraRows.length];
    for (int extra = 0; extra < extras.length; extra++) {
      boolean again = extra > 0 && extraRows[extra] == extraRows[extra - 1];
      extras[extra] = again ? extras[extra - 1] : Arrays.binarySearch(rows, extraRows[extra]);
    }
    return new Membership(groups, Gather.ints(home, rows), extras, extraBuckets, parent);
  }

  /** Visits each row with each bucket it is in. */
  void forEachEntry(Visitor visitor) {
    for (int row = 0; row < home.length; row++) {
      if (home[row] != NONE) {
        visitor.visit(row, home[row]);
      }
    }
    for (int extra = 0; extra < extraRows.length; extra++) {
      visitor.visit(extraRows[extra], extraBuckets[extra]);
    }
  }

  /** Visits each parent with each child, from the roots down. */
  void forEachLink(Visitor visitor) {
    for (int step = 0; buckets() > groups && step < buckets(); step++) {
      int bucket = (groups + step) % buckets();
      if (parent[bucket] != NONE) {
        visitor.visit(parent[bucket], bucket);
      }
    }
  }

  /** For each group, the sum over its members. */
  long[] sum(long[] ofRow) {
    long[] sums = new long[buckets()];
    for (int row = 0; row < home.length; row++) {
      if (home[row] != NONE) {
        sums[home[row]] += ofRow[row];
      }
    }
    for (int extra = 0; extra < extraRows.length; extra++) {
      sums[extraBuckets[extra]] += ofRow[extraRows[extra]];
    }
    forEachLink((above, bucket) -> sums[bucket] += sums[above]);
    return ofGroups(sums);
  }

  /** For each group, the greatest code among its members; {@link Long#MIN_VALUE} if it has none. */
  long[] max(long[] ofRow) {
    long[] maxima = new long[buckets()];
    Arrays.fill(maxima, Long.MIN_VALUE);
    for (int row = 0; row < home.length; row++) {
      if (home[row] != NONE) {
        maxima[home[row]] = Math.max(maxima[home[row]], ofRow[row]);
      }
    }
    for (int extra = 0; extra < extraRows.length; extra++) {
      int bucket = extraBuckets[extra];
      maxima[bucket] = Math.max(maxima[bucket], ofRow[extraRows[extra]]);
    }
    forEachLink((above, bucket) -> maxima[bucket] = Math.max(maxima[bucket], maxima[above]));
    return ofGroups(maxima);
  }

  private long[] ofGroups(long[] ofBucket) {
    return ofBucket.length == groups ? ofBucket : Arrays.copyOf(ofBucket, groups);
  }
}
