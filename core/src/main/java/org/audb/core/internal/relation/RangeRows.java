package org.audb.core.internal.relation;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.runtime.Parallel;

/** Finds the rows that are not points, so that a loop over all rows can work on guesses alone. */
public final class RangeRows {
  private static final int BLOCK = 1 << 10;

  private RangeRows() {}

  /** The ascending rows in which any of the columns is not a point. Read only. */
  public static int[] of(List<Column> columns) {
    int[] rows = {};
    for (Column column : columns) {
      if (!column.isCertain()) {
        FewRanges few = column.size() < Column.MANY_ROWS ? null : column.fewRanges();
        rows = union(rows, few == null ? scan(column) : few.rows());
      }
    }
    return rows;
  }

  /** The rows that are in either of two ascending lists, ascending. It may be one of the two. */
  public static int[] union(int[] some, int[] others) {
    if (some.length == 0 || others.length == 0) {
      return some.length == 0 ? others : some;
    }
    int[] all = new int[some.length + others.length];
    int count = 0;
    int left = 0;
    int right = 0;
    while (left < some.length && right < others.length) {
      int row = Math.min(some[left], others[right]);
      all[count++] = row;
      left += (some[left] - row - 1) >>> (Integer.SIZE - 1);
      right += (others[right] - row - 1) >>> (Integer.SIZE - 1);
    }
    System.arraycopy(some, left, all, count, some.length - left);
    System.arraycopy(others, right, all, count, others.length - right);
    return Arrays.copyOf(all, count + some.length - left + others.length - right);
  }

  static int[] scan(Column column) {
    int[][] blocks = new int[(column.size() + BLOCK - 1) / BLOCK][];
    Parallel.forEach(
        blocks.length,
        column.size(),
        block ->
            blocks[block] =
                scan(column, block * BLOCK, Math.min(column.size(), (block + 1) * BLOCK)));
    return Ints.concat(blocks);
  }

  private static int[] scan(Column column, int from, int to) {
    long[] lb = column.lb();
    long[] ub = column.ub();
    boolean[] flags = column.maybeNull();
    int[] rows = new int[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      long differences = (lb[row] ^ ub[row]) | (flags != null && flags[row] ? 1 : 0);
      rows[count] = row;
      count += (int) ((differences | -differences) >>> (Long.SIZE - 1));
    }
    return Arrays.copyOf(rows, count);
  }
}
