package org.audb.core.internal.heap;

/**
 * Finds the least of any range of fixed keys in constant time. It knows the answer for each start
 * and each end of a block, and for each power of two of whole blocks.
 */
public final class RangeMin {
  private static final int BLOCK_BITS = 5;
  private static final int BLOCK_MASK = (1 << BLOCK_BITS) - 1;

  private final long[] keys;

  /** Where in its block the least key up to an index is, and the least from it on. */
  private final byte[] upTo;

  private final byte[] onwards;

  /** Indexed by level and block: the index of the least key of 2^level blocks from there. */
  private final int[][] spans;

  public RangeMin(long[] keys) {
    this(keys, keys.length);
  }

  /** Quicker to make if no range will be longer than the given length. */
  public RangeMin(long[] keys, int longest) {
    this.keys = keys;
    upTo = new byte[keys.length];
    onwards = new byte[keys.length];
    int blocks = (keys.length + BLOCK_MASK) >> BLOCK_BITS;
    int mostWholes = Math.min(longest, keys.length) >> BLOCK_BITS;
    spans = new int[Integer.SIZE - Integer.numberOfLeadingZeros(mostWholes | 1)][];
    spans[0] = new int[blocks];
    for (int block = 0; block < blocks; block++) {
      spans[0][block] = indexBlock(block << BLOCK_BITS);
    }
    for (int level = 1; level < spans.length; level++) {
      int[] halves = spans[level - 1];
      int half = 1 << (level - 1);
      spans[level] = new int[halves.length - half];
      for (int block = 0; block < spans[level].length; block++) {
        spans[level][block] = lesser(halves[block], halves[block + half]);
      }
    }
  }

  /** The least key of a range, which is {@link MinTree#NONE} if the range is empty. */
  public long min(int from, int to) {
    return from < to ? keys[leastIn(from, to)] : MinTree.NONE;
  }

  /** The index of a least key from one index up to, but not including, a greater one. */
  public int leastIn(int from, int to) {
    int last = to - 1;
    int firstWhole = (from >> BLOCK_BITS) + 1;
    int wholes = (last >> BLOCK_BITS) - firstWhole;
    int head = (from & ~BLOCK_MASK) + onwards[from];
    int tail = (last & ~BLOCK_MASK) + upTo[last];
    if (wholes < 0) {
      return head <= last ? head : tail >= from ? tail : scan(from, to);
    }
    int least = lesser(head, tail);
    if (wholes == 0) {
      return least;
    }
    int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(wholes);
    int[] span = spans[level];
    return lesser(least, lesser(span[firstWhole], span[firstWhole + wholes - (1 << level)]));
  }

  /** Returns the index of the block's least key. */
  private int indexBlock(int start) {
    int length = Math.min(keys.length - start, BLOCK_MASK + 1);
    long leastUpTo = Long.MAX_VALUE;
    long leastOnwards = Long.MAX_VALUE;
    int placeUpTo = 0;
    int placeOnwards = length - 1;
    for (int place = 0; place < length; place++) {
      int mirrored = length - 1 - place;
      placeUpTo = keys[start + place] < leastUpTo ? place : placeUpTo;
      placeOnwards = keys[start + mirrored] < leastOnwards ? mirrored : placeOnwards;
      leastUpTo = Math.min(leastUpTo, keys[start + place]);
      leastOnwards = Math.min(leastOnwards, keys[start + mirrored]);
      upTo[start + place] = (byte) placeUpTo;
      onwards[start + mirrored] = (byte) placeOnwards;
    }
    return start + placeUpTo;
  }

  private int scan(int from, int to) {
    int least = from;
    for (int index = from + 1; index < to; index++) {
      least = lesser(least, index);
    }
    return least;
  }

  private int lesser(int index, int other) {
    return keys[other] < keys[index] ? other : index;
  }
}
