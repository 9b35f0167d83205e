package org.audb.core.internal.radix;

import java.util.Arrays;
import org.audb.core.internal.runtime.Parallel;

/** Sorts longs by a range of their bits, keeping the order of those that tie. */
public final class RadixSort {
  private static final int MAX_DIGIT_BITS = 12;
  private static final int SMALL = 256;

  private RadixSort() {}

  /**
   * Sorts non-negative words by the {@code bits} bits from {@code shift} up, which are their top
   * bits. The bits below must already ascend. Returns the array that holds the result.
   */
  public static long[] sort(long[] words, int shift, int bits) {
    if (words.length < SMALL) {
      Arrays.sort(words);
      return words;
    }
    int passes = (bits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
    long[] source = words;
    long[] target = passes == 0 ? words : new long[words.length];
    for (int pass = 0; pass < passes; pass++) {
      int digitBits = (bits + passes - 1) / passes;
      scatter(source, target, shift + pass * digitBits, (1 << digitBits) - 1);
      long[] sorted = target;
      target = source;
      source = sorted;
    }
    return source;
  }

  private static void scatter(long[] source, long[] target, int shift, int mask) {
    int size = source.length;
    int parts = Parallel.parts(size);
    int[][] next = new int[parts][mask + 1];
    Parallel.forEach(
        parts,
        size,
        part -> {
          int[] counts = next[part];
          int end = Parallel.start(part + 1, parts, size);
          for (int index = Parallel.start(part, parts, size); index < end; index++) {
            counts[(int) (source[index] >>> shift) & mask]++;
          }
        });
    int start = 0;
    for (int digit = 0; digit <= mask; digit++) {
      for (int[] counts : next) {
        int count = counts[digit];
        counts[digit] = start;
        start += count;
      }
    }
    Parallel.forEach(
        parts,
        size,
        part -> {
          int[] places = next[part];
          int end = Parallel.start(part + 1, parts, size);
          for (int index = Parallel.start(part, parts, size); index < end; index++) {
            long word = source[index];
            target[places[(int) (word >>> shift) & mask]++] = word;
          }
        });
  }
}
