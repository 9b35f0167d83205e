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
    Multiplicities counts = input.multiplicities();
    if (condition.isCertain()) {
      return rows.length == input.size() ? input : input.gather(rows);
    }
    long[] lb = new long[rows.length];
    long[] sg = new long[rows.length];
    long[] ub = new long[rows.length];
    for (int index = 0; index < rows.length; index++) {
      int row = rows[index];
      lb[index] = isCertainlyTrue(condition, row) ? counts.lb(row) : 0;
      sg[index] = isGuessedTrue(condition, row) ? counts.sg(row) : 0;
      ub[index] = counts.ub(row);
    }
    Multiplicities passed = Multiplicities.of(lb, sg, ub);
    return rows.length == input.size()
        ? new AuRelation(input.columns(), passed, input.position())
        : input.gather(rows, passed);
  }

  /** The rows in which the condition is true in some world, ascending. */
  public static int[] possibleRows(Column condition) {
    int[] rows = new int[condition.size()];
    int kept = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[kept] = row;
      kept += isPossiblyTrue(condition, row) ? 1 : 0;
    }
    return Arrays.copyOf(rows, kept);
  }
}
