package org.audb.core.internal.relation;

import java.util.Arrays;

/** Finds the rows that are not points, so that a loop over all rows can work on guesses alone. */
public final class RangeRows {
  private RangeRows() {}

  /** The ascending rows in which either of two columns is not a point. */
  public static int[] of(Column one, Column other) {
    if (one.isCertain() && other.isCertain()) {
      return new int[0];
    }
    int[] rows = new int[one.size()];
    int count = 0;
    if (one.maybeNull() != null || other.maybeNull() != null) {
      for (int row = 0; row < rows.length; row++) {
        rows[count] = row;
        count += one.isPoint(row) && other.isPoint(row) ? 0 : 1;
      }
      return Arrays.copyOf(rows, count);
    }
    long[] lb = one.lb();
    long[] ub = one.ub();
    long[] otherLb = other.lb();
    long[] otherUb = other.ub();
    for (int row = 0; row < rows.length; row++) {
      long differences = (lb[row] ^ ub[row]) | (otherLb[row] ^ otherUb[row]);
      rows[count] = row;
      count += (int) ((differences | -differences) >>> (Long.SIZE - 1));
    }
    return Arrays.copyOf(rows, count);
  }

  public static int[] of(Column column) {
    return of(column, column);
  }
}
