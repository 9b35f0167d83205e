package org.audb.core.internal.sort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  static final int MANY_ROWS = 1 << 12;

  /** Three passes of the radix sort. */
  private static final int LEADING_BITS = 36;

  /** Some bits of a key, after its values are shifted to start near zero. */
  private record Bits(long[] codes, long least, long greatest, int shift, int bits) {
    /** All the bits of a key; none if it is constant. */
    static Bits of(long[] codes) {
      long least = Codes.NO_UPPER - SPECIALS;
      long greatest = Codes.NULL + SPECIALS;
      for (long[] ends : Parallel.mapRanges(codes.length, (from, to) -> ends(codes, from, to))) {
        least = Math.min(least, ends[0]);
        greatest = Math.max(greatest, ends[1]);
      }
      if (least > greatest) {
        least = 0;
        greatest = 0;
      }
      boolean constant =
          codes.length < 2 || Arrays.equals(codes, 1, codes.length, codes, 0, codes.length - 1);
      int bits =
          constant ? 0 : Long.SIZE - Long.numberOfLeadingZeros(greatest - least + 2 * SPECIALS);
      return new Bits(codes, least, greatest, 0, bits);
    }

    private static long[] ends(long[] codes, int from, int to) {
      long least = Codes.NO_UPPER - SPECIALS;
      long greatest = Codes.NULL + SPECIALS;
      for (int row = from; row < to; row++) {
        long code = codes[row];
        if (code < least && code >= Codes.NULL + SPECIALS) {
          least = code;
        }
        if (code > greatest && code <= Codes.NO_UPPER - SPECIALS) {
          greatest = code;
        }
      }
      return new long[] {least, greatest};
    }

    Bits part(int from, int count) {
      return new Bits(codes, least, greatest, from, count);
    }

    long at(int row) {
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
    return sort(keys, size, null, true, budget);
  }

  /**
   * The same, with each row's name in place of its number. The names must ascend from 0 or more.
   */
  static SortedRows named(List<long[]> keys, int[] names, Budget budget) {
    return sort(keys, names.length, names, true, budget);
  }

  private static SortedRows sort(
      List<long[]> keys,
      int size,
      int @Nullable [] names,
      boolean triesLeadingBits,
      Budget budget) {
    int greatest = names == null || size == 0 ? size : names[size - 1];
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
    // Last keys that already ascend, such as an id, order the rows just as their index does.
    int needed = keys.size();
    while (needed > 0 && ascends(keys.get(needed - 1))) {
      needed--;
    }
    List<Bits> spans =
        keys.subList(0, needed).stream().map(Bits::of).filter(key -> key.bits > 0).toList();
    List<List<Bits>> words = pack(spans, Long.SIZE - 1 - indexBits);
    if (words.size() > 1 && size >= MANY_ROWS && triesLeadingBits) {
      SortedRows sorted = byLeadingBits(keys, spans, size, indexBits, budget);
      return names == null
          ? sorted
          : new SortedRows(Gather.ints(names, sorted.order), sorted.startsGroup);
    }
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

  /**
   * Long keys, such as doubles, nearly always differ in their leading bits. So it sorts by those,
   * and then by the whole keys only the runs of rows in which that was not enough.
   */
  private static SortedRows byLeadingBits(
      List<long[]> keys, List<Bits> spans, int size, int indexBits, Budget budget) {
    List<Bits> parts = new ArrayList<>();
    int bits = Math.min(LEADING_BITS, Long.SIZE - 1 - indexBits);
    for (int free = bits; free > 0; free -= parts.get(0).bits) {
      Bits key = spans.get(parts.size());
      int taken = Math.min(free, key.bits);
      parts.add(0, key.part(key.bits - taken, taken));
    }
    boolean[] startsGroup = new boolean[size];
    int[] order =
        unpack(
            RadixSort.sort(fill(parts, null, null, size, indexBits), indexBits, bits),
            indexBits,
            startsGroup);
    IntStream.Builder open = IntStream.builder();
    for (int start = 0, end = 1; start < size; start = end++) {
      boolean mixed = false;
      for (; end < size && !startsGroup[end]; end++) {
        mixed = mixed || differ(keys, order[start], order[end]);
      }
      for (int place = start; mixed && place < end; place++) {
        open.add(place);
      }
    }
    int[] places = open.build().toArray();
    int[] rows = Gather.ints(order, places);
    SortedRows rest =
        sort(
            keys.stream().map(codes -> Gather.codes(codes, rows)).toList(),
            rows.length,
            null,
            false,
            budget);
    for (int index = 0; index < places.length; index++) {
      order[places[index]] = rows[rest.order[index]];
      startsGroup[places[index]] = rest.startsGroup[index];
    }
    return new SortedRows(order, startsGroup);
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
  private static List<List<Bits>> pack(List<Bits> keys, int wordBits) {
    List<List<Bits>> words = new ArrayList<>();
    words.add(new ArrayList<>());
    int free = wordBits;
    for (int key = keys.size() - 1; key >= 0; key--) {
      int bits = keys.get(key).bits;
      for (int shift = 0; shift < bits; ) {
        if (free == 0) {
          words.add(new ArrayList<>());
          free = wordBits;
        }
        int taken = Math.min(free, bits - shift);
        words.get(words.size() - 1).add(keys.get(key).part(shift, taken));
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
              words[place] |= part.at(order == null ? place : order[place]) << shift;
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
