package org.audb.core.internal.overlap;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.CodeCells;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * Narrow intervals of one dimension, dealt into cells of equal width. Where they spread evenly, a
 * narrow probe reads two places in memory. Wide intervals and wide probes go through trees.
 */
final class Grid implements OverlapIndex {
  /** The most cells that a narrow interval touches. */
  private static final int NARROW = 4;

  /** An entry is a low end, a high end and a row, side by side. */
  private static final int ENTRY = 3;

  private static final int MAX_ROWS = Integer.MAX_VALUE / (NARROW * ENTRY) - 1;

  private static final int READ_AHEAD = 64;

  private final long[] touched = new long[READ_AHEAD];
  private final Spans probes;
  private final CodeCells cells;
  private final int[] starts;
  private final long[] entries;
  private final BoxTree wide;
  private final Supplier<BoxTree> narrow;

  private Grid(
      Spans boxes, int[] rows, Spans probes, CodeCells cells, int[] starts, Budget budget) {
    this.probes = probes;
    this.cells = cells;
    this.starts = starts;
    entries = new long[ENTRY * budget.admit("The join's index", starts[cells.count()], ENTRY)];
    int[] next = starts.clone();
    IntList others = new IntList();
    for (int row : rows) {
      long low = boxes.low()[row];
      long high = boxes.high()[row];
      if (!isNarrow(cells, low, high)) {
        others.add(row);
        continue;
      }
      for (int cell = cells.of(low); cell <= cells.of(high); cell++) {
        int at = ENTRY * next[cell]++;
        entries[at] = low;
        entries[at + 1] = high;
        entries[at + 2] = row;
      }
    }
    wide = new BoxTree(List.of(boxes), others.toArray(), List.of(probes), budget);
    narrow =
        Suppliers.memoize(
            () -> {
              int[] members =
                  Arrays.stream(rows)
                      .filter(row -> isNarrow(cells, boxes.low()[row], boxes.high()[row]))
                      .toArray();
              return new BoxTree(List.of(boxes), members, List.of(probes), budget);
            });
  }

  /** Null if a cell would be crowded, or an interval may also be NULL. */
  static @Nullable Grid of(Spans boxes, int[] rows, Spans probes, Budget budget) {
    if (boxes.alsoNull() != null || rows.length > MAX_ROWS) {
      return null;
    }
    CodeCells cells = cellsOver(boxes, rows);
    int[] starts = new int[cells.count() + 1];
    for (int row : rows) {
      long low = boxes.low()[row];
      long high = boxes.high()[row];
      for (int cell = cells.of(low); cell <= cells.of(high) && isNarrow(cells, low, high); cell++) {
        starts[cell + 1]++;
      }
    }
    for (int cell = 1; cell < starts.length; cell++) {
      if (starts[cell] > SMALL_GROUP) {
        return null;
      }
      starts[cell] += starts[cell - 1];
    }
    return new Grid(boxes, rows, probes, cells, starts, budget);
  }

  @Override
  public void collect(int probe, IntList found, int limit) {
    if (probe % READ_AHEAD == 0) {
      readAhead(probe);
    }
    long low = probes.low()[probe];
    long high = probes.high()[probe];
    int first = cells.of(low);
    int last = cells.of(high);
    if (last - first >= NARROW) {
      narrow.get().collect(probe, found, limit);
    } else {
      for (int cell = first; cell <= last; cell++) {
        for (int at = ENTRY * starts[cell]; at < ENTRY * starts[cell + 1]; at += ENTRY) {
          // An interval in several of these cells counts in the first.
          boolean isNew = cell == first || cells.of(entries[at]) == cell;
          if (entries[at] <= high && entries[at + 1] >= low && isNew && found.size() < limit) {
            found.add((int) entries[at + 2]);
          }
        }
      }
    }
    wide.collect(probe, found, limit);
  }

  /** About one cell for each row. */
  private static CodeCells cellsOver(Spans boxes, int[] rows) {
    long least = Codes.MAX_DIRECT;
    long greatest = -Codes.MAX_DIRECT;
    for (int row : rows) {
      if (Codes.fitsDirect(boxes.low()[row])) {
        least = Math.min(least, boxes.low()[row]);
        greatest = Math.max(greatest, boxes.low()[row]);
      }
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(rows.length | 1);
    return CodeCells.over(least, Math.max(least, greatest), bits);
  }

  private static boolean isNarrow(CodeCells cells, long low, long high) {
    return Codes.fitsDirect(low) && cells.of(high) - cells.of(low) < NARROW;
  }

  /** Probes come in order. Touching the cells of the next few lets their cache misses overlap. */
  private void readAhead(int probe) {
    int count = entries.length == 0 ? 0 : Math.min(READ_AHEAD, probes.low().length - probe);
    for (int index = 0; index < count; index++) {
      touched[index] = starts[cells.of(probes.low()[probe + index])];
    }
    for (int index = 0; index < count; index++) {
      int at = ENTRY * (int) touched[index];
      int last = entries.length - 1;
      touched[index] = entries[Math.min(at, last)] + entries[Math.min(at + 2 * ENTRY, last)];
    }
  }
}
