package org.audb.core.internal.join;

import java.util.Locale;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.overlap.OverlapIndex;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;

/** Refuses a join whose result cannot fit before it is built, and says why it is so large. */
final class JoinSize {
  private static final String STEP = "The join";

  /** From so many result rows for each input row on, the pairs are the cause. */
  private static final int MANY_PAIRS = 100;

  /** So many left rows are tried to see whether counting all pairs is worth while. */
  private static final int SAMPLE = 64;

  private JoinSize() {}

  /** As {@link Budget#admit}, for at least that many rows. */
  static int admit(long rows, AuRelation left, AuRelation right, int arrays, Budget budget) {
    if (!budget.fits(rows, arrays) && rows > MANY_PAIRS * ((long) left.size() + right.size())) {
      throw new AuException(
          Category.LIMIT,
          String.format(
              Locale.ROOT,
              "The join of %,d and %,d rows would make at least %,d, which is past the limit on rows or"
                  + " memory: each row matches many on the other side. Add an equality to its condition,"
                  + " or write a running total or a rank as a window",
              left.size(),
              right.size(),
              rows));
    }
    return budget.admit(STEP, rows, arrays);
  }

  /** Counts the pairs that an index finds, if a sample says that they may be too many. */
  static void admit(
      OverlapIndex index, AuRelation left, AuRelation right, int arrays, Budget budget) {
    if (budget.fits((long) left.size() * right.size(), arrays)) {
      return;
    }
    int step = Math.max(1, left.size() / SAMPLE);
    if (!budget.fits(count(index, left.size(), step, budget), arrays)) {
      admit(count(index, left.size(), 1, budget), left, right, arrays, budget);
    }
  }

  /** Stops at the limit on rows, since the rest could take as long as the join. */
  private static long count(OverlapIndex index, int rows, int step, Budget budget) {
    IntList found = new IntList();
    long count = 0;
    for (int row = 0; row < rows && count <= Budget.MAX_ROWS; row += step) {
      budget.poll();
      found.clear();
      index.collect(row, found, Integer.MAX_VALUE);
      count += (long) step * found.size();
    }
    return count;
  }
}
