package org.audb.core.internal.fold;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets one column's folding mend rows whose bounds are out of order, and counts what it met. A
 * mended value covers all three of its cells, so it holds whichever of them is right.
 */
public final class FoldTally {
  public static final int ROWS_KEPT = 10;

  /** How much disorder is mended. More is an error after all. */
  public enum Tolerance {
    /** Up to a third of the rows. */
    FEW,
    /** The same, and any number of values between swapped bounds. */
    SWAPS,
    ALL
  }

  private final Tolerance tolerance;
  private final List<Integer> firstMended = new ArrayList<>();
  private int mended;
  private int outside;
  int filled;
  int exact;
  int midpoints;

  public FoldTally(Tolerance tolerance) {
    this.tolerance = tolerance;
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
    return tolerance != Tolerance.ALL
        && 3L * (tolerance == Tolerance.FEW ? mended : outside) > filled;
  }
}
