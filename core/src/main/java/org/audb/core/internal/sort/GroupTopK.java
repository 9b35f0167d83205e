package org.audb.core.internal.sort;

import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;

/** Drops, without sorting them, the rows that play no part in the top k of their group. */
public final class GroupTopK {
  private GroupTopK() {}

  /**
   * Keeps the rows that can reach position k in their group, and those that can come before or tie
   * with one of them. So the first kind keep their row numbers and ranks, and the second kind stay
   * past k. If a group key is uncertain, all rows are kept.
   */
  public static AuRelation prune(
      AuRelation input, List<Integer> groupColumns, List<SortKey> keys, long k, Budget budget) {
    List<Column> groupKeys = groupColumns.stream().map(input::column).toList();
    if (keys.isEmpty() || k < 1 || !groupKeys.stream().allMatch(Column::isCertain)) {
      return input;
    }
    SortedRows grouped =
        SortedRows.of(groupKeys.stream().map(Column::guess).toList(), input.size(), budget);
    int[] rows = grouped.order();
    int[] starts = grouped.groupStarts();
    RowOrder order = RowOrder.of(input, keys);
    OrderKey leading = order.keys().get(0);
    Cutoff cutoff = new Cutoff(order, input.multiplicities(), k);
    boolean[] kept = new boolean[input.size()];
    long[] earliest = new long[rows.length];
    for (int group = 0; group + 1 < starts.length; group++) {
      cutoff.clear();
      for (int place = starts[group]; place < starts[group + 1]; place++) {
        budget.poll(place);
        earliest[place] = leading.earliest(rows[place]);
        if (cutoff.admits(rows[place], earliest[place])) {
          cutoff.offer(rows[place], leading.latest(rows[place]));
        }
      }
      long reach = Long.MIN_VALUE;
      for (int place = starts[group]; place < starts[group + 1]; place++) {
        if (cutoff.mayTie(earliest[place])) {
          reach = Math.max(reach, leading.latest(rows[place]));
        }
      }
      for (int place = starts[group]; place < starts[group + 1]; place++) {
        kept[rows[place]] = earliest[place] <= reach;
      }
    }
    return input.gather(IntStream.range(0, kept.length).filter(row -> kept[row]).toArray());
  }
}
