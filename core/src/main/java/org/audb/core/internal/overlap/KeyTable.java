package org.audb.core.internal.overlap;

import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.CodeExtent;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;

/** A hash table from a vector of codes to the rows that have it, in their given order. */
public final class KeyTable {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private static final int DENSE_SLOTS = 1 << 12;

  private final int width;
  private final int shift;

  /** One more than the number of the key in each slot; 0 if the slot is free. */
  private final int[] slots;

  private final long[] keys;
  private final int[] starts;
  private final int[] rows;
  private int largestGroup;

  /** Where a single key spans few codes, its distance from this is its slot. */
  private final long least;

  private final boolean isDense;

  public KeyTable(List<long[]> columns, int[] members, Budget budget) {
    long[][] codes = columns.toArray(long[][]::new);
    int size = budget.admit("The join's hash table", members.length, codes.length + 3);
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(size + size / 2 + 1);
    width = codes.length;
    shift = Long.SIZE - bits;
    CodeExtent extent = width == 1 ? CodeExtent.of(Gather.codes(codes[0], members)) : null;
    isDense = extent != null && !extent.hasNull() && extent.width() <= DENSE_SLOTS + 4L * size;
    least = extent == null ? 0 : extent.least();
    slots = new int[isDense && extent != null ? (int) extent.width() + 1 : 1 << bits];
    keys = new long[Math.multiplyExact(size, width)];
    int[] keyOfMember = new int[size];
    int[] counts = new int[size + 1];
    int distinct = 0;
    for (int member = 0; member < size; member++) {
      budget.poll(member);
      int slot = slotOf(codes, members[member]);
      if (slots[slot] == 0) {
        for (int column = 0; column < width; column++) {
          keys[distinct * width + column] = codes[column][members[member]];
        }
        slots[slot] = ++distinct;
      }
      keyOfMember[member] = slots[slot] - 1;
      largestGroup = Math.max(largestGroup, ++counts[slots[slot]]);
    }
    for (int key = 0; key < distinct; key++) {
      counts[key + 1] += counts[key];
    }
    starts = Arrays.copyOf(counts, distinct + 1);
    rows = new int[size];
    for (int member = 0; member < size; member++) {
      rows[counts[keyOfMember[member]]++] = members[member];
    }
  }

  /** The most rows that share a key. */
  public int largestGroup() {
    return largestGroup;
  }

  /** How many distinct keys there are. */
  public int count() {
    return starts.length - 1;
  }

  /** For each probe the number of its key, from 0; -1 if no row has that key. */
  public int[] numbers(List<long[]> columns, int size) {
    long[][] probes = columns.toArray(long[][]::new);
    int[] numbers = new int[size];
    Parallel.forRanges(
        size,
        (from, to) -> {
          for (int probe = from; probe < to; probe++) {
            numbers[probe] = slots[slotOf(probes, probe)] - 1;
          }
        });
    return numbers;
  }

  /** Adds the rows whose key is that of the probe, until the list is that long. */
  void collect(long[][] probes, int probe, IntList found, int limit) {
    int key = slots[slotOf(probes, probe)] - 1;
    if (key >= 0) {
      int taken = Math.min(starts[key + 1] - starts[key], limit - found.size());
      for (int place = starts[key]; place < starts[key] + taken; place++) {
        found.add(rows[place]);
      }
    }
  }

  private int slotOf(long[][] codes, int row) {
    if (!isDense) {
      return hashedSlotOf(codes, row);
    }
    // The last slot stays free, for the codes outside.
    long offset = codes[0][row] - least;
    return offset >= 0 && offset < slots.length ? (int) offset : slots.length - 1;
  }

  private int hashedSlotOf(long[][] codes, int row) {
    long hash = 0;
    for (long[] column : codes) {
      hash = (hash + column[row]) * GOLDEN_RATIO;
      hash ^= hash >>> Integer.SIZE;
    }
    int slot = (int) ((hash * GOLDEN_RATIO) >>> shift);
    while (slots[slot] != 0 && !holds(slots[slot] - 1, codes, row)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private boolean holds(int key, long[][] codes, int row) {
    for (int column = 0; column < width; column++) {
      if (keys[key * width + column] != codes[column][row]) {
        return false;
      }
    }
    return true;
  }
}
