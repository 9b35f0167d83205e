package org.audb.core.internal.window.line;

/** The n-th largest of a growing set of ranks. It only rises, so all moves together are linear. */
public final class NthLargest {
  private final int wanted;
  private final boolean[] present;
  private int count;
  private int value;

  public NthLargest(int wanted, int ranks) {
    this.wanted = wanted;
    present = new boolean[ranks];
  }

  /** Ranks added from now on must be above all earlier ones. */
  public void clear() {
    count = 0;
  }

  public void add(int rank) {
    present[rank] = true;
    if (count < wanted) {
      value = count++ == 0 ? rank : Math.min(value, rank);
    } else if (rank > value) {
      do {
        value++;
      } while (!present[value]);
    }
  }

  public int orElse(int ifTooFew) {
    return count < wanted ? ifTooFew : value;
  }
}
