package org.audb.core.internal.sort;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * The rows' distinct keys, numbered from 0 in the order of {@link SortedRows}. Where many rows
 * share few keys they are hashed, and only one row of each key is sorted.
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

  public int count() {
    return firstRows.length;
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
          int to = Parallel.start(part + 1, parts, size);
          for (int row = Parallel.start(part, parts, size); row < to; row++) {
            numbers[row] = groups[numbers[row]];
          }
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
