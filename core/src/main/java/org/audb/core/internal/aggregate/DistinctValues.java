package org.audb.core.internal.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** The DISTINCT of an aggregate call: members that bound the set of each group's values. */
final class DistinctValues {
  private DistinctValues() {}

  /**
   * Merges the equal ranges of each bucket, and leaves them in order of bucket and upper bound.
   * Certain members that do not overlap give different values; choosing them greedily by upper
   * bound finds the most. Any other member may repeat a value, and so becomes optional.
   */
  static Members of(Members members, Budget budget) {
    Members.Entries entries = members.entries(members.most());
    int size = budget.admit("DISTINCT", entries.rows().length, 8);
    Column values = members.values().gather(entries.rows());
    List<long[]> keys = new ArrayList<>(List.of(entries.buckets(), values.ub()));
    if (!values.isCertain()) {
      long[] narrowFirst = new long[size];
      for (int entry = 0; entry < size; entry++) {
        narrowFirst[entry] = -values.lb()[entry];
      }
      keys.add(narrowFirst);
    }
    SortedRows sorted = SortedRows.of(keys, size, budget);
    int[] firsts = sorted.firstRows();
    Column merged = values.gather(firsts);
    Membership merging = Membership.of(firsts.length, sorted.groupOfRow());
    long[] least = merging.sum(Gather.codes(members.least(), entries.rows()));
    long[] most = merging.sum(Gather.codes(members.most(), entries.rows()));
    int[] buckets = new int[firsts.length];
    long taken = Codes.NULL;
    for (int row = 0; row < firsts.length; row++) {
      long lb = merged.lb()[row];
      long ub = merged.ub()[row];
      buckets[row] = (int) entries.buckets()[firsts[row]];
      taken = row > 0 && buckets[row] == buckets[row - 1] ? taken : Codes.NULL;
      least[row] = least[row] > 0 && lb > taken ? 1 : 0;
      taken = least[row] > 0 ? ub : taken;
      most[row] = Math.min(most[row], RangeGroups.valuesBetween(merged, lb, ub));
    }
    return new Members(members.membership().withRows(buckets), merged, least, most);
  }

  /** The most distinct values in each group: no stretch of ranges gives more than it holds. */
  static long[] mostCounts(Members distinct) {
    Column values = distinct.values();
    int[] buckets = distinct.membership().home();
    long[] capped = new long[buckets.length];
    for (int last = buckets.length - 1; last >= 0; ) {
      long low = values.lb()[last];
      long copies = 0;
      int row = last;
      for (; row >= 0 && buckets[row] == buckets[last] && values.ub()[row] >= low; row--) {
        low = Math.min(low, values.lb()[row]);
        copies += distinct.most()[row];
      }
      capped[last] = Math.min(copies, RangeGroups.valuesBetween(values, low, values.ub()[last]));
      last = row;
    }
    long[] counts = distinct.membership().sum(capped);
    long[] lowest = distinct.outermost(Side.LOWER);
    long[] highest = distinct.outermost(Side.UPPER);
    for (int group = 0; group < counts.length; group++) {
      counts[group] =
          Math.min(counts[group], RangeGroups.valuesBetween(values, lowest[group], highest[group]));
    }
    return counts;
  }

  /** One column that is NULL where any of these is, and else tells their combinations apart. */
  static Column combine(List<Column> columns, Budget budget) {
    int size = columns.get(0).size();
    int[] numbers =
        SortedRows.of(columns.stream().map(Column::guess).toList(), size, budget).groupOfRow();
    long[] lb = new long[size];
    long[] guess = new long[size];
    long[] ub = new long[size];
    boolean[] maybeNull = new boolean[size];
    for (int row = 0; row < size; row++) {
      boolean point = true;
      boolean alwaysNull = false;
      guess[row] = numbers[row];
      for (Column column : columns) {
        point &= column.isPoint(row);
        alwaysNull |= column.isAlwaysNull(row);
        maybeNull[row] |= column.isMaybeNull(row);
        guess[row] = column.guess()[row] == Codes.NULL ? Codes.NULL : guess[row];
      }
      maybeNull[row] &= !alwaysNull;
      lb[row] = point || alwaysNull ? guess[row] : Codes.NO_LOWER;
      ub[row] = point || alwaysNull ? guess[row] : Codes.NO_UPPER;
    }
    return Column.of(Coding.of(ValueType.BIGINT), lb, guess, ub, maybeNull);
  }
}
