package org.audb.core.internal.heap;

/**
 * A set of slots that finds its n-th smallest, and sums the weights of its first n. It is a bit set
 * under a wide tree of counts, so a change touches only a few words.
 */
public final class OrderStatistics {
  private static final int WORD_BITS = 6;
  private static final int FAN_BITS = 4;
  private static final int FAN_MASK = (1 << FAN_BITS) - 1;

  private final long[][] weights;
  private final long[] words;

  /** Indexed by level and node. A node of level 0 is one word. */
  private final int[][] counts;

  /** Indexed by limb, level and node. */
  private final long[][][] sums;

  private int size;

  /** Takes the slots' weights, indexed by limb and slot. There may be no limbs. */
  public OrderStatistics(int slots, long[][] weights) {
    this.weights = weights;
    words = new long[(slots >> WORD_BITS) + 1];
    int levels = 1;
    while ((words.length - 1) >> (levels * FAN_BITS) > 0) {
      levels++;
    }
    counts = new int[levels][];
    sums = new long[weights.length][levels][];
    for (int level = 0; level < levels; level++) {
      counts[level] = new int[((words.length - 1) >> (level * FAN_BITS)) + 1];
      for (long[][] limb : sums) {
        limb[level] = new long[counts[level].length];
      }
    }
  }

  public int size() {
    return size;
  }

  public boolean contains(int slot) {
    return (words[slot >> WORD_BITS] & (1L << slot)) != 0;
  }

  /** Adds the slot if it is absent, and removes it otherwise. */
  public void toggle(int slot) {
    toggle(slot, weights, slot);
  }

  /** The same, reading the slot's weights from a copy that the caller has in its cache. */
  public void toggle(int slot, long[][] copy, int index) {
    int sign = contains(slot) ? -1 : 1;
    int word = slot >> WORD_BITS;
    words[word] ^= 1L << slot;
    size += sign;
    for (int level = 0; level < counts.length; level++) {
      counts[level][word >> (level * FAN_BITS)] += sign;
    }
    for (int limb = 0; limb < sums.length; limb++) {
      long change = sign * copy[limb][index];
      for (int level = 0; level < counts.length; level++) {
        sums[limb][level][word >> (level * FAN_BITS)] += change;
      }
    }
  }

  /** How many slots of the set are below the given one, which may be one past the last. */
  public int countBelow(int slot) {
    int word = slot >> WORD_BITS;
    int count = Long.bitCount(words[word] & ((1L << slot) - 1));
    for (int level = 0; level < counts.length; level++) {
      int end = word >> (level * FAN_BITS);
      for (int node = end & ~FAN_MASK; node < end; node++) {
        count += counts[level][node];
      }
    }
    return count;
  }

  /** The slot that has {@code place} others below it. The place must be less than the size. */
  public int select(int place) {
    int left = place;
    int node = 0;
    for (int level = counts.length - 1; level >= 0; level--) {
      int[] row = counts[level];
      for (node <<= FAN_BITS; row[node] <= left; node++) {
        left -= row[node];
      }
    }
    long bits = words[node];
    for (; left > 0; left--) {
      bits &= bits - 1;
    }
    return (node << WORD_BITS) + Long.numberOfTrailingZeros(bits);
  }

  /** One limb of the total weight of the set's slots below the given one. */
  public long sumBelow(int slot, int limb) {
    int word = slot >> WORD_BITS;
    long sum = 0;
    for (long bits = words[word] & ((1L << slot) - 1); bits != 0; bits &= bits - 1) {
      sum += weights[limb][(word << WORD_BITS) + Long.numberOfTrailingZeros(bits)];
    }
    for (int level = 0; level < counts.length; level++) {
      long[] row = sums[limb][level];
      int end = word >> (level * FAN_BITS);
      for (int node = end & ~FAN_MASK; node < end; node++) {
        sum += row[node];
      }
    }
    return sum;
  }
}
