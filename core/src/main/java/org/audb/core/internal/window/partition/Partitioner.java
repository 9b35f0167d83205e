package org.audb.core.internal.window.partition;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;

/** PARTITION BY, over rows that each stand for at most one copy. */
public final class Partitioner {
  private Partitioner() {}

  /** The partitions of the guess world. */
  public static PartitionMembers ofGuesses(
      List<Column> keys, Multiplicities counts, Budget budget) {
    int[] rows = new int[counts.size()];
    int size = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[size] = row;
      size += (int) counts.sg(row);
    }
    rows = size == rows.length ? rows : Arrays.copyOf(rows, size);
    return byGuesses(keys, rows, Multiplicities.ones(counts.size()), budget);
  }

  /** Partitions that together cover those of every world. */
  public static PartitionMembers ofAllWorlds(
      List<Column> keys, Multiplicities counts, Budget budget) {
    int[] rows = new int[counts.size()];
    Arrays.setAll(rows, row -> row);
    List<Column> certain = keys.stream().filter(Column::isCertain).toList();
    PartitionMembers members = byGuesses(certain, rows, counts, budget);
    for (Column key : keys) {
      if (!key.isCertain()) {
        members = RangePartitions.refine(members, key, rows.length, budget);
      }
    }
    return members;
  }

  private static PartitionMembers byGuesses(
      List<Column> keys, int[] given, Multiplicities counts, Budget budget) {
    int[] rows = given;
    int[] partitions = new int[given.length];
    if (!keys.isEmpty()) {
      boolean all = given.length == counts.size();
      List<long[]> codes =
          keys.stream().map(key -> all ? key.guess() : Gather.codes(key.guess(), given)).toList();
      SortedRows sorted = SortedRows.of(codes, given.length, budget);
      rows = all ? sorted.order() : Gather.ints(given, sorted.order());
      for (int place = 1; place < rows.length; place++) {
        partitions[place] = partitions[place - 1] + (sorted.startsGroup()[place] ? 1 : 0);
      }
    }
    boolean[] sure = new boolean[rows.length];
    for (int place = 0; place < rows.length; place++) {
      sure[place] = counts.lb(rows[place]) > 0;
    }
    return new PartitionMembers(rows, partitions, sure);
  }
}
