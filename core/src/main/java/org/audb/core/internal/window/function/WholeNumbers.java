package org.audb.core.internal.window.function;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.line.Line;

/** The bounds of an argument that counts rows, cut off where no partition reaches. NULL gives 0. */
record WholeNumbers(int[] least, int[] most) {
  private static final int FAR = 1 << 29;

  static WholeNumbers of(Column column) {
    WholeNumbers numbers = new WholeNumbers(new int[column.size()], new int[column.size()]);
    long[] lb = column.lb();
    long[] ub = column.ub();
    for (int row = 0; row < column.size(); row++) {
      boolean same = row > 0 && lb[row] == lb[row - 1] && ub[row] == ub[row - 1];
      numbers.least[row] = same ? numbers.least[row - 1] : clamp(column, lb[row]);
      numbers.most[row] = same ? numbers.most[row - 1] : clamp(column, ub[row]);
    }
    return numbers;
  }

  /** Only a number's positive part counts. A row that is sure to lack one is an error. */
  static WholeNumbers positive(Column column, Line line, String what) {
    WholeNumbers numbers = of(column);
    for (int row = 0; row < column.size(); row++) {
      if (column.isAlwaysNull(row)) {
        continue;
      }
      if (numbers.most[row] < 1 && line.sure()[row] && !column.isMaybeNull(row)) {
        throw new AuException(
            Category.BAD_DATA, what + " must be positive, not " + numbers.most[row]);
      }
      numbers.least[row] = Math.max(1, numbers.least[row]);
      numbers.most[row] = Math.max(1, numbers.most[row]);
    }
    return numbers;
  }

  /** Whether all rows have one and the same number. */
  boolean isConstant() {
    for (int row = 0; row < least.length; row++) {
      if (least[row] != least[0] || most[row] != least[0]) {
        return false;
      }
    }
    return true;
  }

  private static int clamp(Column column, long code) {
    if (code == Codes.NULL) {
      return 0;
    }
    return (int) Math.max(-FAR, Math.min(FAR, column.coding().toDouble(code)));
  }
}
