package org.audb.core.internal.fold;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets one column's folding mend rows whose bounds are out of order, and counts what it met. A
 * mended value covers all three of its cells, so it holds whichever of them is right.
 */
public final class FoldTally {
  public static final int ROWS_KEPT = 10;

  private final boolean mendsMany;
  private final List<Integer> firstMended = new ArrayList<>();
  private int mended;
  private int outside;
  int filled;
  int exact;
  int midpoints;

  /**
   * Unless it mends many, more than a third of the values outside their bounds is an error after
   * all.
   */
  public FoldTally(boolean mendsMany) {
    this.mendsMany = mendsMany;
  }

  public int mended() {
    return mended;
  }

  public List<Integer> firstMended() {
    return firstMended;
  }

  /** The rows with a value and no bounds. */
  public int exact() {
    return exact;
  }

  /** The rows with bounds and no value. */
  public int midpoints() {
    return midpoints;
  }

  /** The value lies between swapped bounds, or else outside them. */
  void mend(int row, boolean onlySwapped) {
    outside += onlySwapped ? 0 : 1;
    if (mended++ < ROWS_KEPT) {
      firstMended.add(row);
    }
  }

  boolean isTooMany() {
    return !mendsMany && 3L * outside > filled;
  }
}
