package org.audb.core.internal.sort;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;

/** Drops, without sorting them, the rows that play no part in the top k of their group. */
public final class GroupTopK {
  /** Below this many rows the search is always made, since it costs next to nothing. */
  private static final int FEW_ROWS = 1 << 10;

  private GroupTopK() {}

  /**
   * Keeps the rows that can reach position k in their group, and those that can come before or tie
   * with one of them. So the first kind keep their row numbers and ranks, and the second kind stay
   * past k. If a group key is uncertain, or most rows are in some top k, all rows are kept.
   */
  public static AuRelation prune(
      AuRelation input, List<Integer> groupColumns, List<SortKey> keys, long k, Budget budget) {
    List<Column> groupKeys = groupColumns.stream().map(input::column).toList();
    if (keys.isEmpty() || k < 1 || !groupKeys.stream().allMatch(Column::isCertain)) {
      return input;
    }
    int size = input.size();
    KeyGroups grouped = KeyGroups.ofGuesses(groupKeys, size, budget);
    if (size >= FEW_ROWS && size / 4 / k < grouped.count()) {
      return input;
    }
    int[] groups = grouped.groupOfRow();
    RowOrder order = RowOrder.of(input, keys);
    OrderKey leading = order.keys().get(0);
    Cutoff[] cutoffs = new Cutoff[grouped.count()];
    Arrays.setAll(cutoffs, group -> new Cutoff(order, input.multiplicities(), k));
    long[] limits = new long[cutoffs.length];
    Arrays.fill(limits, Long.MAX_VALUE);
    // A cutoff only moves forward, so a row that starts after it now always will.
    IntList seen = new IntList();
    for (int row = 0; row < size; row++) {
      budget.poll(row);
      int group = groups[row];
      if (leading.earliest(row) <= limits[group]) {
        cutoffs[group].offer(row, leading.latest(row));
        limits[group] = cutoffs[group].leadingCode();
        seen.add(row);
      }
    }
    long[] reach = new long[cutoffs.length];
    Arrays.fill(reach, Long.MIN_VALUE);
    for (int row : seen.toArray()) {
      if (leading.earliest(row) <= limits[groups[row]]) {
        reach[groups[row]] = Math.max(reach[groups[row]], leading.latest(row));
      }
    }
    return input.gather(
        IntList.whereInParallel(size, row -> leading.earliest(row) <= reach[groups[row]]));
  }
}
