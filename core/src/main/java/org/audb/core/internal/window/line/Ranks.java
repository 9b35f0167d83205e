package org.audb.core.internal.window.line;

/** Orders the queries of a sweep. */
public final class Ranks {
  private Ranks() {}

  /** The indexes of the given boundaries of a line, by ascending boundary. */
  public static int[] ascending(int[] boundaries, Line line) {
    int[] next = new int[line.ranks() + 2];
    for (int boundary : boundaries) {
      next[boundary + 1]++;
    }
    for (int boundary = 1; boundary < next.length; boundary++) {
      next[boundary] += next[boundary - 1];
    }
    int[] order = new int[boundaries.length];
    for (int index = 0; index < order.length; index++) {
      order[next[boundaries[index]]++] = index;
    }
    return order;
  }
}
