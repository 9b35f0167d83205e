package org.audb.core.internal.window.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows as members of partitions, ordered by partition and then by row. A row whose key is a range
 * is a member of several.
 *
 * @param sure whether the row is in that partition in every world
 */
public record PartitionMembers(int[] rows, int[] partitions, boolean[] sure) {
  public int size() {
    return rows.length;
  }

  /** Cuts the members, between partitions, into batches of at least the given size. */
  public List<int[]> batchRanges(int batchSize) {
    List<int[]> ranges = new ArrayList<>();
    for (int from = 0, to = 0; from < size(); from = to) {
      to = Math.min(size(), from + batchSize);
      while (to < size() && partitions[to] == partitions[to - 1]) {
        to++;
      }
      ranges.add(new int[] {from, to});
    }
    return ranges;
  }

  public PartitionMembers slice(int from, int to) {
    if (to - from == size()) {
      return this;
    }
    return new PartitionMembers(
        Arrays.copyOfRange(rows, from, to),
        Arrays.copyOfRange(partitions, from, to),
        Arrays.copyOfRange(sure, from, to));
  }
}
