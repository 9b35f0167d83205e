package org.audb.core.internal.sort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.sort.OrderKey.End;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the key ranges of some rows, in sort order. A row whose keys are points has one
 * entry, and any other row one for each end. An entry's place in the order is its <em>rank</em>.
 */
public final class Endpoints {
  private static final int KIND_BITS = 2;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;
  private static final int POINT = 0;
  private static final int EARLIEST = 1;
  private static final int GUESS = 2;
  private static final int LATEST = 3;

  /** For each rank, the row and the kind of entry. */
  private final int[] entries;

  private final boolean[] startsGroup;

  private Endpoints(int[] entries, boolean[] startsGroup) {
    this.entries = entries;
    this.startsGroup = startsGroup;
  }

  /**
   * Sorts the ends of all {@code size} rows, or of none. Ties keep the order of the rows.
   *
   * @param partitions for each of the rows, a number to sort by before any key
   */
  public static Endpoints of(
      RowOrder order, int size, int @Nullable [] partitions, boolean withGuesses, Budget budget) {
    int[] entries = unsorted(order, size, withGuesses);
    budget.admit("Sorting", entries.length, order.keys().size() + 3);
    List<long[]> codes = new ArrayList<>();
    if (partitions != null) {
      long[] numbers = new long[entries.length];
      for (int index = 0; index < entries.length; index++) {
        numbers[index] = partitions[entries[index] >> KIND_BITS];
      }
      codes.add(numbers);
    }
    for (OrderKey key : order.keys()) {
      codes.add(codesOf(key, entries));
    }
    SortedRows sorted = SortedRows.named(codes, entries, budget);
    return new Endpoints(sorted.order(), sorted.startsGroup());
  }

  public int size() {
    return entries.length;
  }

  /** The row whose entry this is. */
  public int indexAt(int rank) {
    return entries[rank] >> KIND_BITS;
  }

  public boolean isPoint(int rank) {
    return (entries[rank] & KIND_MASK) == POINT;
  }

  /** Which end this is. A point is its own guess. */
  public End endAt(int rank) {
    return endOf(entries[rank]);
  }

  /** For each rank, whether its partition or keys differ from those before it. */
  public boolean[] startsGroup() {
    return startsGroup;
  }

  private static End endOf(int entry) {
    int kind = entry & KIND_MASK;
    return kind == EARLIEST ? End.EARLIEST : kind == LATEST ? End.LATEST : End.GUESS;
  }

  private static int[] unsorted(RowOrder order, int size, boolean withGuesses) {
    int[] wide =
        size == 0 ? new int[0] : RangeRows.of(order.keys().stream().map(OrderKey::column).toList());
    int more = withGuesses ? 2 : 1;
    int[] entries = new int[size + more * wide.length];
    Parallel.forRanges(
        size,
        (from, to) -> {
          int found = Arrays.binarySearch(wide, from);
          int passed = found < 0 ? ~found : found;
          for (int row = from; row < to; row++, passed++) {
            int end = passed < wide.length ? Math.min(to, wide[passed]) : to;
            for (; row < end; row++) {
              entries[row + more * passed] = (row << KIND_BITS) | POINT;
            }
            if (row < to) {
              entries[row + more * passed] = (row << KIND_BITS) | EARLIEST;
              entries[row + more * passed + 1] = (row << KIND_BITS) | GUESS;
              entries[row + more * passed + more] = (row << KIND_BITS) | LATEST;
            }
          }
        });
    return entries;
  }

  private static long[] codesOf(OrderKey key, int[] entries) {
    long[] codes = new long[entries.length];
    Parallel.forRanges(
        entries.length,
        (from, to) -> {
          for (int index = from; index < to; index++) {
            codes[index] = key.code(endOf(entries[index]), entries[index] >> KIND_BITS);
          }
        });
    return codes;
  }
}
