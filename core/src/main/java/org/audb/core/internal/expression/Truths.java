package org.audb.core.internal.expression;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** Sets of truth values, as bits: the outcomes that a condition can have across the worlds. */
final class Truths {
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int UNKNOWN = 4;
  static final Coding CODING = Coding.of(ValueType.BOOLEAN);

  private Truths() {}

  static int of(boolean canBeFalse, boolean canBeTrue, boolean canBeUnknown) {
    return (canBeFalse ? FALSE : 0) | (canBeTrue ? TRUE : 0) | (canBeUnknown ? UNKNOWN : 0);
  }

  static int of(Column condition, int row) {
    return of(
        condition.lb()[row] == Codes.FALSE,
        condition.ub()[row] == Codes.TRUE,
        condition.canBeNull(row));
  }

  static long code(boolean truth) {
    return truth ? Codes.TRUE : Codes.FALSE;
  }

  static Column toColumn(long[] guess, byte[] outcomes) {
    int firstDoubt = 0;
    while (firstDoubt < guess.length && Integer.bitCount(outcomes[firstDoubt]) == 1) {
      firstDoubt++;
    }
    if (firstDoubt == guess.length) {
      return Column.certain(CODING, guess);
    }
    long[] lb = guess.clone();
    long[] ub = guess.clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row = firstDoubt; row < guess.length; row++) {
      int set = outcomes[row];
      if (set != UNKNOWN) {
        lb[row] = code((set & FALSE) == 0);
        ub[row] = code((set & TRUE) != 0);
        maybeNull[row] = (set & UNKNOWN) != 0;
      }
    }
    return Column.of(CODING, lb, guess, ub, maybeNull);
  }
}
