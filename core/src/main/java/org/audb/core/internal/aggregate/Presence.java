package org.audb.core.internal.aggregate;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** Stands in for the values of an aggregate whose rule reads several columns itself. */
final class Presence {
  private Presence() {}

  /**
   * A column that is a point just where all of these are.
   *
   * @param skipsNulls whether it is NULL where any of them is, so that such a row does not count
   */
  static Column of(List<Column> columns, boolean skipsNulls) {
    int size = columns.get(0).size();
    long[] lb = new long[size];
    long[] guess = new long[size];
    long[] ub = new long[size];
    boolean[] maybeNull = new boolean[size];
    for (Column column : columns) {
      for (int row = 0; row < size; row++) {
        if (lb[row] == Codes.NULL || (skipsNulls && column.isAlwaysNull(row))) {
          lb[row] = Codes.NULL;
          guess[row] = Codes.NULL;
          ub[row] = Codes.NULL;
          maybeNull[row] = false;
        } else if (!column.isPoint(row)) {
          ub[row] = 1;
          maybeNull[row] |= skipsNulls && column.isMaybeNull(row);
          guess[row] = skipsNulls && column.guess()[row] == Codes.NULL ? Codes.NULL : guess[row];
        }
      }
    }
    return Column.of(Coding.of(ValueType.BIGINT), lb, guess, ub, maybeNull);
  }
}
