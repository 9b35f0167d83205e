package org.audb.core.internal.aggregate;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.Parallel;

/**
 * Tells the <em>sure</em> rows, which are once in one known group in every world, from the rest.
 */
final class RowCensus {
  private final Membership guessed;
  private final int[] doubtful;
  private final Supplier<long[]> sureCounts = Suppliers.memoize(this::count);

  RowCensus(Membership guessed, int[] doubtful) {
    this.guessed = guessed;
    this.doubtful = doubtful;
  }

  /** For each row, its group in the guess world. Read only. */
  int[] homes() {
    return guessed.home();
  }

  /** The rows that are not sure, ascending. */
  int[] doubtful() {
    return doubtful;
  }

  /** The same, and the rows in which any of the columns is not a point. */
  int[] doubtfulIn(List<Column> columns) {
    return RangeRows.union(doubtful, RangeRows.of(columns));
  }

  /** For each group, how many sure rows it has. Read only. */
  long[] sureCounts() {
    return sureCounts.get();
  }

  private long[] count() {
    int[] homes = homes();
    long[] counts =
        guessed.groups() == 1
            ? new long[] {homes.length}
            : Parallel.mapRanges(homes.length, this::count).stream()
                .reduce(Members::add)
                .orElseThrow();
    for (int row : doubtful) {
      counts[homes[row]]--;
    }
    return counts;
  }

  private long[] count(int from, int to) {
    int[] homes = homes();
    long[] counts = new long[guessed.groups()];
    for (int row = from; row < to; row++) {
      counts[homes[row]]++;
    }
    return counts;
  }
}
