package org.audb.core.internal.window.line;

/**
 * Counts, in constant time, the other members of a member's partition on either side of a boundary.
 * A boundary is named by the rank that follows it.
 */
public final class Neighbours {
  private final Line line;

  /** Indexed by boundary: how many members start, or end, before it. */
  private final int[] begun;

  private final int[] ended;
  private final int[] sureBegun;
  private final int[] sureEnded;

  /** Indexed by member: the greatest last rank of the members before it, or -1. */
  private final int[] farthest;

  Neighbours(Line line) {
    farthest = new int[line.size() + 1];
    farthest[0] = -1;
    for (int member = 0; member < line.size(); member++) {
      farthest[member + 1] = Math.max(farthest[member], line.last(member));
    }
    this.line = line;
    begun = new int[line.ranks() + 1];
    ended = line.isPoints() ? begun : new int[begun.length];
    sureBegun = line.isAllSure() ? begun : new int[begun.length];
    sureEnded = line.isAllSure() ? ended : new int[begun.length];
    count(begun, ended, false);
    if (!line.isAllSure()) {
      count(sureBegun, sureEnded, true);
    }
  }

  /** How many members start before a boundary, which is also the number of the next to start. */
  public int begun(int boundary) {
    return begun[boundary];
  }

  public int ended(int boundary) {
    return ended[boundary];
  }

  /** How many members start before a boundary and end after it. */
  public int spanning(int boundary) {
    return begun[boundary] - ended[boundary];
  }

  /** Whether all members numbered below the given one end before a boundary. */
  public boolean allEndBefore(int member, int boundary) {
    return farthest[member] < boundary;
  }

  public int certainlyBefore(int member, int boundary) {
    int own = line.sure()[member] && line.last(member) < boundary ? 1 : 0;
    return sureEnded[boundary] - sureEnded[line.partitionStart(member)] - own;
  }

  public int possiblyBefore(int member, int boundary) {
    int own = line.first(member) < boundary ? 1 : 0;
    return begun[boundary] - begun[line.partitionStart(member)] - own;
  }

  public int certainlyAfter(int member, int boundary) {
    int own = line.sure()[member] && line.first(member) >= boundary ? 1 : 0;
    return sureBegun[line.partitionEnd(member)] - sureBegun[boundary] - own;
  }

  public int possiblyAfter(int member, int boundary) {
    int own = line.last(member) >= boundary ? 1 : 0;
    return ended[line.partitionEnd(member)] - ended[boundary] - own;
  }

  public int leastBefore(int member) {
    return certainlyBefore(member, line.first(member));
  }

  public int mostBefore(int member) {
    return possiblyBefore(member, line.last(member) + 1);
  }

  public int leastAfter(int member) {
    return certainlyAfter(member, line.last(member) + 1);
  }

  public int mostAfter(int member) {
    return possiblyAfter(member, line.first(member));
  }

  public int leastOthers(int member) {
    return certainlyBefore(member, line.partitionEnd(member));
  }

  public int mostOthers(int member) {
    return possiblyBefore(member, line.partitionEnd(member));
  }

  /** The two may be one array. */
  private void count(int[] starts, int[] ends, boolean onlySure) {
    boolean[] sure = line.sure();
    for (int member = 0; member < sure.length; member++) {
      int counts = onlySure && !sure[member] ? 0 : 1;
      starts[line.first(member) + 1] = counts;
      ends[line.last(member) + 1] = counts;
    }
    for (int boundary = 0, started = 0, finished = 0; boundary < starts.length; boundary++) {
      started += starts[boundary];
      finished += ends[boundary];
      starts[boundary] = started;
      ends[boundary] = finished;
    }
  }
}
