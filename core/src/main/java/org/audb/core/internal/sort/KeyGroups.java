package org.audb.core.internal.sort;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * The rows' distinct keys, numbered from 0 in the order of {@link SortedRows}. Where many rows
 * share few keys they are looked up in a table or hashed, and at most one row of each key is
 * sorted.
 *
 * @param firstRows the first row of each group
 */
public record KeyGroups(int[] groupOfRow, int[] firstRows) {
  /** Fewer rows are simply sorted. */
  static final int MIN_ROWS = 1 << 10;

  private static final int MAX_TABLE_BITS = 18;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  public static KeyGroups of(List<long[]> keys, int size, Budget budget) {
    KeyGroups hashed = size < MIN_ROWS || keys.isEmpty() ? null : byHashing(keys, size, budget);
    return hashed == null ? bySorting(keys, size, budget) : hashed;
  }

  /** By the guesses of some columns, with NULL last. */
  public static KeyGroups ofGuesses(List<Column> keys, int size, Budget budget) {
    long cells = 1;
    for (int key = 0; key < keys.size() && size >= MIN_ROWS; key++) {
      cells = LongMath.saturatedMultiply(cells, cells(keys.get(key).extent()));
    }
    return size >= MIN_ROWS && cells <= size
        ? byCells(keys, size, (int) cells)
        : of(keys.stream().map(KeyGroups::nullLast).toList(), size, budget);
  }

  public int count() {
    return firstRows.length;
  }

  private static long[] nullLast(Column key) {
    return key.extent().hasNull()
        ? Arrays.stream(key.guess())
            .map(code -> code == Codes.NULL ? Codes.NO_UPPER : code)
            .toArray()
        : key.guess();
  }

  private static long cells(CodeExtent extent) {
    return LongMath.saturatedAdd(extent.width(), extent.hasNull() ? 1 : 0);
  }

  /** Each key that the extents allow has a cell, and the cells are in the order of the keys. */
  private static KeyGroups byCells(List<Column> keys, int size, int cells) {
    int[] numbers = new int[size];
    List<int[]> firsts =
        Parallel.mapRanges(
            size,
            (from, to) -> {
              keys.forEach(key -> refine(numbers, key.guess(), key.extent(), from, to));
              int[] afterFirst = new int[cells];
              for (int row = to - 1; row >= from; row--) {
                afterFirst[numbers[row]] = row + 1;
              }
              return afterFirst;
            });
    int[] groupOfCell = new int[cells];
    IntList rows = new IntList();
    for (int cell = 0; cell < cells; cell++) {
      groupOfCell[cell] = rows.size();
      for (int part = 0; part < firsts.size() && rows.size() == groupOfCell[cell]; part++) {
        if (firsts.get(part)[cell] > 0) {
          rows.add(firsts.get(part)[cell] - 1);
        }
      }
    }
    if (rows.size() < cells) {
      Parallel.forRanges(size, (from, to) -> renumber(numbers, groupOfCell, from, to));
    }
    return new KeyGroups(numbers, rows.toArray());
  }

  private static void refine(int[] numbers, long[] codes, CodeExtent extent, int from, int to) {
    int cells = (int) cells(extent);
    long least = extent.least();
    for (int row = from; row < to; row++) {
      numbers[row] =
          numbers[row] * cells
              + (codes[row] == Codes.NULL ? cells - 1 : (int) (codes[row] - least));
    }
  }

  private static void renumber(int[] numbers, int[] groups, int from, int to) {
    for (int row = from; row < to; row++) {
      numbers[row] = groups[numbers[row]];
    }
  }

  private static KeyGroups bySorting(List<long[]> keys, int size, Budget budget) {
    SortedRows sorted = SortedRows.of(keys, size, budget);
    return new KeyGroups(sorted.groupOfRow(), sorted.firstRows());
  }

  /** Null if there are too many keys. */
  private static @Nullable KeyGroups byHashing(List<long[]> keys, int size, Budget budget) {
    int parts = Parallel.parts(size);
    int bits = Math.min(MAX_TABLE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size / 8));
    int[] numbers = new int[size];
    IntList[] firsts = new IntList[parts];
    Parallel.forEach(
        parts,
        size,
        part -> {
          int from = Parallel.start(part, parts, size);
          int to = Parallel.start(part + 1, parts, size);
          firsts[part] = number(keys.toArray(long[][]::new), from, to, bits, numbers);
        });
    budget.poll();
    IntList all = new IntList();
    int[] offsets = new int[parts];
    for (int part = 0; part < parts; part++) {
      if (firsts[part].size() > 1 << (bits - 1)) {
        return null;
      }
      offsets[part] = all.size();
      all.addAll(firsts[part].toArray(), 0, firsts[part].size());
    }
    int[] rows = all.toArray();
    KeyGroups few =
        bySorting(keys.stream().map(key -> Gather.codes(key, rows)).toList(), rows.length, budget);
    Parallel.forEach(
        parts,
        size,
        part -> {
          int[] groups = Arrays.copyOfRange(few.groupOfRow, offsets[part], rows.length);
          renumber(
              numbers,
              groups,
              Parallel.start(part, parts, size),
              Parallel.start(part + 1, parts, size));
        });
    return new KeyGroups(numbers, Gather.ints(rows, few.firstRows));
  }

  /**
   * Numbers keys as they appear, and lists their first rows. It stops past half a table of them.
   */
  private static IntList number(long[][] keys, int from, int to, int bits, int[] numbers) {
    int width = keys.length;
    int[] slots = new int[1 << bits];
    long[] known = new long[width * 16];
    long[] leading = keys[0];
    IntList firsts = new IntList();
    for (int row = from; row < to; row++) {
      long hash = leading[row] * GOLDEN_RATIO;
      for (int key = 1; key < width; key++) {
        hash = ((hash ^ (hash >>> Integer.SIZE)) + keys[key][row]) * GOLDEN_RATIO;
      }
      int slot = (int) (hash >>> (Long.SIZE - bits));
      int number = slots[slot] - 1;
      while (number >= 0
          && (known[number * width] != leading[row] || !restEquals(keys, row, known, number))) {
        slot = (slot + 1) & (slots.length - 1);
        number = slots[slot] - 1;
      }
      if (number < 0) {
        number = firsts.size();
        firsts.add(row);
        if (firsts.size() > slots.length / 2) {
          break;
        }
        slots[slot] = number + 1;
        known = number * width < known.length ? known : Arrays.copyOf(known, 2 * known.length);
        for (int key = 0; key < width; key++) {
          known[number * width + key] = keys[key][row];
        }
      }
      numbers[row] = number;
    }
    return firsts;
  }

  private static boolean restEquals(long[][] keys, int row, long[] known, int number) {
    for (int key = 1; key < keys.length; key++) {
      if (known[number * keys.length + key] != keys[key][row]) {
        return false;
      }
    }
    return true;
  }
}
