package org.audb.core.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.sort.OrderKey;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * Drops the rows that cannot change an aggregate: repeats under DISTINCT, and rows behind a sure
 * one for FIRST and its kin. Only sure rows of points are ever dropped.
 */
final class DecisiveRows {
  /** DISTINCT may take so many bits for each row to note the values that it has seen. */
  private static final int BITS_PER_ROW = 64;

  private final Aggregator call;
  private final int groups;
  private final int[] homes;
  private final int[] doubtful;
  private final boolean[] isDoubtful;

  private DecisiveRows(Aggregator call, int groups, RowCensus census) {
    this.call = call;
    this.groups = groups;
    homes = census.homes();
    doubtful = census.doubtfulIn(call.columns());
    isDoubtful = new boolean[homes.length];
    for (int row : doubtful) {
      isDoubtful[row] = true;
    }
  }

  /** The rows to keep, ascending; null for all. */
  static int @Nullable [] of(Grouping grouping, Aggregator call) {
    int size = grouping.rowCounts().size();
    RowCensus census = grouping.census();
    if (census == null || size < SettledRows.MIN_ROWS) {
      return null;
    }
    if (call.picksRow()) {
      return call.order().keys().isEmpty()
          ? null
          : new DecisiveRows(call, grouping.size(), census).leaders();
    }
    boolean repeatsAreIdle = call.distinct() && call.arguments().size() == 1;
    return repeatsAreIdle
            && call.arguments().get(0).extent().width()
                < (long) BITS_PER_ROW * size / grouping.size()
        ? new DecisiveRows(call, grouping.size(), census).firstOfEachValue()
        : null;
  }

  /** Rows that give no value count as one more value, since a group must keep one of them. */
  private int[] firstOfEachValue() {
    long[] codes = call.arguments().get(0).guess();
    CodeExtent extent = call.arguments().get(0).extent();
    long width = extent.width();
    long[] seen = new long[(int) (groups * (width + 1) / Long.SIZE) + 1];
    IntList firsts = new IntList();
    for (int row = 0; row < codes.length; row++) {
      long cell =
          homes[row] * (width + 1)
              + (codes[row] != Codes.NULL && passes(row) ? codes[row] - extent.least() : width);
      if ((seen[(int) (cell >> 6)] & (1L << cell)) == 0 && !isDoubtful[row]) {
        seen[(int) (cell >> 6)] |= 1L << cell;
        firsts.add(row);
      }
    }
    return RangeRows.union(doubtful, firsts.toArray());
  }

  /** The rows that no earlier sure row of their group precedes in the first key. */
  private int[] leaders() {
    boolean last = call.function() == Aggregator.Function.LAST;
    OrderKey key = call.order().keys().get(0).guesses();
    List<long[]> needed =
        call.function() == Aggregator.Function.FIRST_COMPLETE
            ? call.columns().stream().map(Column::guess).toList()
            : List.of();
    long[] best = new long[groups];
    Arrays.fill(best, Long.MAX_VALUE);
    IntList kept = new IntList();
    for (int row = 0; row < homes.length; row++) {
      long code = key.guess(row) ^ (last ? -1 : 0);
      if (code <= best[homes[row]] && !isDoubtful[row]) {
        kept.add(row);
        best[homes[row]] = passes(row) && isComplete(needed, row) ? code : best[homes[row]];
      }
    }
    return RangeRows.union(doubtful, kept.toArray());
  }

  private boolean passes(int row) {
    Column filter = call.filter();
    return filter == null || Selection.isGuessedTrue(filter, row);
  }

  private static boolean isComplete(List<long[]> columns, int row) {
    for (long[] codes : columns) {
      if (codes[row] == Codes.NULL) {
        return false;
      }
    }
    return true;
  }
}
