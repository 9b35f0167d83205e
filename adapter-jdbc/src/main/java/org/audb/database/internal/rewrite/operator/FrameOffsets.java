package org.audb.database.internal.rewrite.operator;

import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowExclusion;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.sql.WindowClause.FrameClause;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.planner.internal.rex.ConstantSize;

/**
 * A window frame, as the offsets of its first and last row. Preceding rows are negative.
 *
 * @param rows whether it counts rows; if not, the offsets are just the signs of distances between
 *     keys
 */
record FrameOffsets(boolean rows, long first, long last) {
  static final long UNBOUNDED = FrameClause.UNBOUNDED;

  static FrameOffsets of(RexWindow window, ConstantEvaluator constants) {
    if (window.getExclude() != RexWindowExclusion.EXCLUDE_NO_OTHER) {
      throw Target.refuse("A window frame with EXCLUDE");
    }
    return new FrameOffsets(
        window.isRows(),
        offset(window, window.getLowerBound(), constants),
        offset(window, window.getUpperBound(), constants));
  }

  boolean isWhole() {
    return first == -UNBOUNDED && last == UNBOUNDED;
  }

  boolean isBounded() {
    return first != -UNBOUNDED && last != UNBOUNDED;
  }

  /** Whether an end lies at a distance from the current row's key. */
  boolean shiftsKeys() {
    return !rows && (Math.abs(first) == 1 || Math.abs(last) == 1);
  }

  boolean holdsOwnRow() {
    return first <= 0 && 0 <= last;
  }

  /** The same rows, seen in the opposite order. */
  FrameOffsets mirrored() {
    return new FrameOffsets(rows, -last, -first);
  }

  /** The offsets of the frame's rows that follow the current one, if any do. */
  FrameOffsets following() {
    return new FrameOffsets(rows, Math.max(first, 1), last);
  }

  /** The distances of the frame's rows that precede the current one, if any do. */
  FrameOffsets preceding() {
    return mirrored().following();
  }

  long size() {
    return Math.max(0, last - first + 1);
  }

  FrameClause clause() {
    return new FrameClause(rows, first, last);
  }

  private static long offset(RexWindow window, RexWindowBound bound, ConstantEvaluator constants) {
    long distance = bound.isUnbounded() ? UNBOUNDED : 0;
    if (bound.getOffset() != null) {
      ConstantSize amount = new ConstantSize(bound.getOffset(), "A frame's offset");
      distance =
          window.isRows()
              ? Math.min(amount.whole(constants.environment()), UNBOUNDED - 1)
              : amount.value(constants.environment()).signum();
    }
    return bound.isPreceding() ? -distance : distance;
  }
}
