package org.audb.core.internal.relation;

import java.util.Arrays;
import org.audb.core.internal.value.Codes;

/** Filters rows by a bounded condition. */
public final class Selection {
  private Selection() {}

  public static boolean isCertainlyTrue(Column condition, int row) {
    return condition.lb()[row] == Codes.TRUE && !condition.isMaybeNull(row);
  }

  public static boolean isGuessedTrue(Column condition, int row) {
    return condition.guess()[row] == Codes.TRUE;
  }

  public static boolean isPossiblyTrue(Column condition, int row) {
    return condition.ub()[row] == Codes.TRUE;
  }

  /** Keeps the rows that can pass, in order; those that can also fail become optional. */
  public static AuRelation filter(AuRelation input, Column condition) {
    int[] rows = possibleRows(condition);
    return keep(input, rows, passing(condition, rows));
  }

  /**
   * In which worlds each of some possible rows passes, as for {@link Multiplicities#ofPresence}.
   */
  public static byte[] passing(Column condition, int[] rows) {
    byte[] passing = new byte[rows.length];
    if (condition.isCertain()) {
      Arrays.fill(passing, Multiplicities.CERTAIN);
      return passing;
    }
    for (int index = 0; index < rows.length; index++) {
      int row = rows[index];
      passing[index] =
          (byte)
              ((isCertainlyTrue(condition, row) ? 1 : 0) + (isGuessedTrue(condition, row) ? 1 : 0));
    }
    return passing;
  }

  /** Keeps some ascending rows, given their {@link #passing}. */
  public static AuRelation keep(AuRelation input, int[] rows, byte[] passing) {
    Multiplicities counts = input.multiplicities();
    Multiplicities passed = Multiplicities.ofPresence(passing);
    if (passed.isOnes()) {
      return rows.length == input.size() ? input : input.gather(rows);
    }
    if (!counts.isOnes()) {
      long[] lb = new long[rows.length];
      long[] sg = new long[rows.length];
      long[] ub = new long[rows.length];
      for (int index = 0; index < rows.length; index++) {
        lb[index] = passed.lb(index) * counts.lb(rows[index]);
        sg[index] = passed.sg(index) * counts.sg(rows[index]);
        ub[index] = counts.ub(rows[index]);
      }
      passed = Multiplicities.of(lb, sg, ub);
    }
    return rows.length == input.size()
        ? new AuRelation(input.columns(), passed, input.position())
        : input.gather(rows, passed);
  }

  /** The rows in which the condition is true in some world, ascending. */
  public static int[] possibleRows(Column condition) {
    int[] rows = new int[condition.size()];
    int kept = 0;
    long[] ub = condition.ub();
    for (int row = 0; row < rows.length; row++) {
      rows[kept] = row;
      // Of TRUE, FALSE and NULL only the first is odd, which saves a branch.
      kept += (int) ub[row] & 1;
    }
    return Arrays.copyOf(rows, kept);
  }
}
