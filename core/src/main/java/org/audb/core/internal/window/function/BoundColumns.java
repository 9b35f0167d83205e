package org.audb.core.internal.window.function;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;

/** Makes the result columns of window functions. */
final class BoundColumns {
  private BoundColumns() {}

  /** A column that is never NULL, from the direct codes of each member's bounds. */
  static Column of(ValueType type, Line line, IntToLongFunction least, IntToLongFunction most) {
    long[] lb = new long[line.size()];
    long[] ub = new long[line.size()];
    for (int member = 0; member < lb.length; member++) {
      lb[member] = least.applyAsLong(member);
      ub[member] = most.applyAsLong(member);
    }
    return Column.ofBounds(Coding.of(type), lb, ub, null);
  }

  /** A column that is NULL where the frame holds fewer values than needed. Changes the arrays. */
  static Column nullBelow(int needed, CountBounds values, Coding coding, long[] lb, long[] ub) {
    boolean[] maybeNull = new boolean[lb.length];
    for (int member = 0; member < lb.length; member++) {
      if (values.most()[member] < needed) {
        lb[member] = Codes.NULL;
        ub[member] = Codes.NULL;
      } else {
        maybeNull[member] = values.least()[member] < needed;
      }
    }
    return Column.ofBounds(coding, lb, ub, maybeNull);
  }

  /**
   * Opens the bounds of a DOUBLE result where they are infinite or NaN. Infinities of both signs
   * add up to NaN, which sorts above both, so such a bound says nothing unless its frame is exact.
   */
  static void openIfNotFinite(long[] lb, long[] ub, Frames frames, Column values) {
    boolean[] exact = null;
    boolean infinite = false;
    for (int member = 0; member < lb.length; member++) {
      boolean finiteBelow = Codes.isFiniteDouble(lb[member]);
      boolean finiteAbove = Codes.isFiniteDouble(ub[member]);
      if (finiteBelow && finiteAbove) {
        continue;
      }
      if (exact == null) {
        exact = FixedFrames.of(frames, List.of(values));
        infinite = Infinities.occurIn(values);
      }
      if (!exact[member]) {
        lb[member] = finiteBelow ? lb[member] : infinite ? Infinities.LEAST : Codes.NO_LOWER;
        ub[member] = finiteAbove ? ub[member] : infinite ? Infinities.GREATEST : Codes.NO_UPPER;
      }
    }
  }
}
