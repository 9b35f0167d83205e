package org.audb.core.internal.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.radix.RadixSort;
import org.audb.core.internal.runtime.Parallel;

/** A growing list of {@link Int128} numbers in one array. */
public final class Int128List {
  /** Numbers that tie on their leading bits are sorted by insertion, up to this many. */
  static final int SHORT_TIE = 24;

  /** Three passes of the radix sort. */
  private static final int LEADING_BITS = 36;

  /** The upper and the lower half of each number, side by side. */
  private long[] halves = new long[0];

  private int size;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private long touched;

  /** So many zeros, with room for some more numbers. */
  public static Int128List ofZeros(int size, int room) {
    Int128List zeros = new Int128List();
    zeros.halves = new long[Math.multiplyExact(2, size + room)];
    zeros.size = size;
    return zeros;
  }

  /** Threads may set different indexes at once. */
  public void set(int index, Int128 number) {
    halves[2 * index] = number.high();
    halves[2 * index + 1] = number.low();
  }

  public int size() {
    return size;
  }

  /** Returns the number's index. */
  public int add(Int128 number) {
    if (2 * size == halves.length) {
      halves = Arrays.copyOf(halves, Math.max(16, Math.multiplyExact(4, size)));
    }
    halves[2 * size] = number.high();
    halves[2 * size + 1] = number.low();
    return size++;
  }

  /** Sets {@code into} to the number at an index, and returns it. */
  public Int128 read(int index, Int128 into) {
    return into.set(halves[2 * index], halves[2 * index + 1]);
  }

  /**
   * Brings the numbers at some indexes into the cache, passing over those out of range. In a loop
   * this short the misses overlap, which they do not among the branches of 128-bit arithmetic.
   */
  public void prefetch(long[] indexes, int from, int to) {
    long sum = 0;
    for (int place = from; place < to; place++) {
      sum += indexes[place] >= 0 && indexes[place] < size ? halves[2 * (int) indexes[place]] : 0;
    }
    touched = sum;
  }

  /** The double nearest to the number at an index, with that many decimal places. */
  public double toDouble(int index, int scale) {
    return NearestDouble.of(halves[2 * index], halves[2 * index + 1], scale, 1);
  }

  /**
   * The numbers in ascending order, without repeats.
   *
   * @param moved is filled with the new index for each old one
   */
  public Int128List sortedDistinct(int[] moved) {
    int[] order = new int[size];
    Arrays.setAll(order, index -> index);
    sort(order, 0, size);
    long[] sorted = new long[2 * size];
    Parallel.forRanges(
        size,
        (from, to) -> {
          for (int place = from; place < to; place++) {
            sorted[2 * place] = halves[2 * order[place]];
            sorted[2 * place + 1] = halves[2 * order[place] + 1];
          }
        });
    int[] places = new int[size];
    int last = 0;
    for (int place = 0; place < size; place++) {
      if (sorted[2 * place] != sorted[2 * last] || sorted[2 * place + 1] != sorted[2 * last + 1]) {
        last++;
        sorted[2 * last] = sorted[2 * place];
        sorted[2 * last + 1] = sorted[2 * place + 1];
      }
      places[place] = last;
    }
    Parallel.forRanges(
        size,
        (from, to) -> {
          for (int place = from; place < to; place++) {
            moved[order[place]] = places[place];
          }
        });
    Int128List distinct = new Int128List();
    distinct.size = Math.min(size, last + 1);
    distinct.halves = last < size / 2 ? Arrays.copyOf(sorted, 2 * distinct.size) : sorted;
    return distinct;
  }

  /**
   * Sorts by the leading bits of the distance from the least, and then each tie in the same way.
   */
  private void sort(int[] order, int from, int to) {
    if (to - from <= SHORT_TIE) {
      insertionSort(order, from, to);
      return;
    }
    List<Int128> ends = new ArrayList<>();
    Parallel.mapRanges(to - from, (start, end) -> ends(order, from + start, from + end))
        .forEach(ends::addAll);
    Int128 least =
        ends.stream().reduce((one, other) -> other.isBelow(one) ? other : one).orElseThrow();
    Int128 greatest =
        ends.stream().reduce((one, other) -> one.isBelow(other) ? other : one).orElseThrow();
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
    int spread = greatest.toBigInteger().subtract(least.toBigInteger()).bitLength();
    int bits = Math.min(spread, Math.min(LEADING_BITS, Long.SIZE - 1 - indexBits));
    long[] unsorted = new long[to - from];
    Parallel.forRanges(
        unsorted.length,
        (start, end) -> {
          Int128 number = new Int128();
          for (int index = start; index < end; index++) {
            long leading =
                read(order[from + index], number).subtract(least).shiftRight(spread - bits).low();
            unsorted[index] = ((leading & ((1L << bits) - 1)) << indexBits) | order[from + index];
          }
        });
    long[] words = RadixSort.sort(unsorted, indexBits, bits);
    for (int index = 0, tie = 0; index < words.length; index++) {
      order[from + index] = (int) (words[index] & ((1L << indexBits) - 1));
      if (index + 1 == words.length || (words[index] ^ words[index + 1]) >>> indexBits != 0) {
        if (index > tie && spread > bits) {
          sort(order, from + tie, from + index + 1);
        }
        tie = index + 1;
      }
    }
  }

  private List<Int128> ends(int[] order, int from, int to) {
    int least = order[from];
    int greatest = least;
    for (int place = from; place < to; place++) {
      least = isBelow(order[place], least) ? order[place] : least;
      greatest = isBelow(greatest, order[place]) ? order[place] : greatest;
    }
    return List.of(read(least, new Int128()), read(greatest, new Int128()));
  }

  private void insertionSort(int[] order, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      int index = order[next];
      int place = next;
      for (; place > from && isBelow(index, order[place - 1]); place--) {
        order[place] = order[place - 1];
      }
      order[place] = index;
    }
  }

  private boolean isBelow(int index, int other) {
    return halves[2 * index] == halves[2 * other]
        ? Long.compareUnsigned(halves[2 * index + 1], halves[2 * other + 1]) < 0
        : halves[2 * index] < halves[2 * other];
  }
}
