package org.audb.core.internal.heap;

import java.util.Arrays;

/**
 * The least key of any range of indexes, in time logarithmic in its length. Node {@code n} has the
 * children {@code 2n} and {@code 2n + 1}, and index {@code i} is node {@code size + i}.
 */
public final class MinTree {
  /** The minimum of no keys. */
  public static final long NONE = Long.MAX_VALUE;

  private final int size;
  private final long[] nodes;

  /** A tree with no keys yet. */
  public MinTree(int size) {
    this.size = size;
    nodes = new long[2 * size];
    Arrays.fill(nodes, NONE);
  }

  /** Sets the key of an index, unless it is already lower. */
  public void lower(int index, long key) {
    for (int node = size + index; node > 0 && key < nodes[node]; node >>= 1) {
      nodes[node] = key;
    }
  }

  /** The least key from one index up to, but not including, another. */
  public long min(int from, int to) {
    long least = NONE;
    for (int left = size + from, right = size + to; left < right; ) {
      // Reading an end that its parent also covers is harmless, and saves two branches.
      least = Math.min(least, Math.min(nodes[left], nodes[right - 1]));
      left = (left + 1) >> 1;
      right >>= 1;
    }
    return least;
  }
}
