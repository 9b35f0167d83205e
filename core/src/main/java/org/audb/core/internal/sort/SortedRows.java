package org.audb.core.internal.sort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.radix.RadixSort;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the lexicographic order of several code arrays, ties in input order. It is the one sort
 * under ordering, grouping and joining. Codes compare as plain longs, so NULL comes first.
 *
 * @param order the row at each place
 * @param startsGroup for each place, whether its keys differ from those before it
 */
public record SortedRows(int[] order, boolean[] startsGroup) {
  /** Codes this close to either end of the long range are special, and far from the values. */
  private static final int SPECIALS = 3;

  /** Some bits of a key, after its values are shifted to start near zero. */
  private record Bits(long[] codes, long least, long greatest, int shift, int bits) {
    long of(int row) {
      long code = codes[row];
      long offset;
      if (code >= least && code <= greatest) {
        offset = code - least + SPECIALS;
      } else if (code < 0) {
        offset = code - Codes.NULL;
      } else {
        offset = greatest - least + 2 * SPECIALS - (Codes.NO_UPPER - code);
      }
      return (offset >>> shift) & ((1L << bits) - 1);
    }
  }

  /** Packs as many key bits as fit beside a row number into one word, and radix-sorts the words. */
  public static SortedRows of(List<long[]> keys, int size, Budget budget) {
    return sort(keys, size, null, budget);
  }

  /**
   * The same, with each row's name in place of its number. The names must ascend from 0 or more.
   */
  static SortedRows named(List<long[]> keys, int[] names, Budget budget) {
    return sort(keys, names.length, names, budget);
  }

  private static SortedRows sort(
      List<long[]> keys, int size, int @Nullable [] names, Budget budget) {
    int greatest = names == null || size == 0 ? size : names[size - 1];
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
    // Last keys that already ascend, such as an id, order the rows just as their index does.
    int needed = keys.size();
    while (needed > 0 && ascends(keys.get(needed - 1))) {
      needed--;
    }
    List<List<Bits>> words = pack(keys.subList(0, needed), Long.SIZE - 1 - indexBits);
    // If one word tells all, no key is read again, and the names can ride in the words.
    boolean wordsTell = words.size() == 1 && needed == keys.size();
    int[] order = null;
    boolean[] startsGroup = new boolean[size];
    for (List<Bits> parts : words) {
      budget.poll();
      int bits = parts.stream().mapToInt(Bits::bits).sum();
      long[] filled = fill(parts, order, wordsTell ? names : null, size, indexBits);
      int[] places = unpack(RadixSort.sort(filled, indexBits, bits), indexBits, startsGroup);
      order = order == null ? places : Gather.ints(order, places);
    }
    int[] rows = order == null ? new int[0] : order;
    for (int place = 1; place < size && !wordsTell; place++) {
      startsGroup[place] = startsGroup[place] || differ(keys, rows[place], rows[place - 1]);
    }
    return new SortedRows(
        names == null || wordsTell ? rows : Gather.ints(names, rows), startsGroup);
  }

  /** Returns the index in each word, and marks where the rest of the word changes. */
  private static int[] unpack(long[] sorted, int indexBits, boolean[] changes) {
    int[] places = new int[sorted.length];
    Parallel.forRanges(
        sorted.length,
        (from, to) -> {
          long previous = from == 0 ? -1 : sorted[from - 1];
          for (int place = from; place < to; place++) {
            long word = sorted[place];
            places[place] = (int) (word & ((1L << indexBits) - 1));
            changes[place] = (word ^ previous) >>> indexBits != 0;
            previous = word;
          }
        });
    return places;
  }

  /** For each row, the number of its group. Groups count from 0, in key order. */
  public int[] groupOfRow() {
    int[] groups = new int[order.length];
    int group = -1;
    for (int place = 0; place < order.length; place++) {
      group += startsGroup[place] ? 1 : 0;
      groups[order[place]] = group;
    }
    return groups;
  }

  /** The first row of each group. */
  public int[] firstRows() {
    int[] starts = groupStarts();
    return Gather.ints(order, Arrays.copyOf(starts, starts.length - 1));
  }

  /** The first place of each group, and then the number of rows. */
  public int[] groupStarts() {
    int[] starts = new int[order.length + 1];
    int groups = 0;
    for (int place = 0; place < order.length; place++) {
      if (startsGroup[place]) {
        starts[groups++] = place;
      }
    }
    starts[groups] = order.length;
    return Arrays.copyOf(starts, groups + 1);
  }

  /** The parts of each word, least significant first. There is always at least one word. */
  private static List<List<Bits>> pack(List<long[]> keys, int wordBits) {
    List<List<Bits>> words = new ArrayList<>();
    words.add(new ArrayList<>());
    int free = wordBits;
    for (int key = keys.size() - 1; key >= 0; key--) {
      long[] codes = keys.get(key);
      long least = Codes.NO_UPPER - SPECIALS;
      long greatest = Codes.NULL + SPECIALS;
      boolean constant = true;
      for (long code : codes) {
        if (code >= Codes.NULL + SPECIALS && code <= Codes.NO_UPPER - SPECIALS) {
          least = Math.min(least, code);
          greatest = Math.max(greatest, code);
        }
        constant &= code == codes[0];
      }
      if (constant) {
        continue;
      }
      if (least > greatest) {
        least = 0;
        greatest = 0;
      }
      int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least + 2 * SPECIALS);
      for (int shift = 0; shift < bits; ) {
        if (free == 0) {
          words.add(new ArrayList<>());
          free = wordBits;
        }
        int taken = Math.min(free, bits - shift);
        words.get(words.size() - 1).add(new Bits(codes, least, greatest, shift, taken));
        shift += taken;
        free -= taken;
      }
    }
    return words;
  }

  private static long[] fill(
      List<Bits> parts, int @Nullable [] order, int @Nullable [] names, int size, int indexBits) {
    long[] words = new long[size];
    Parallel.forRanges(
        size,
        (from, to) -> {
          for (int place = from; place < to; place++) {
            words[place] = names == null ? place : names[place];
          }
          int shift = indexBits;
          for (Bits part : parts) {
            for (int place = from; place < to; place++) {
              words[place] |= part.of(order == null ? place : order[place]) << shift;
            }
            shift += part.bits;
          }
        });
    return words;
  }

  private static boolean ascends(long[] codes) {
    for (int row = 1; row < codes.length; row++) {
      if (codes[row] < codes[row - 1]) {
        return false;
      }
    }
    return true;
  }

  private static boolean differ(List<long[]> keys, int row, int other) {
    for (int key = keys.size() - 1; key >= 0; key--) {
      long[] codes = keys.get(key);
      if (codes[row] != codes[other]) {
        return true;
      }
    }
    return false;
  }
}
