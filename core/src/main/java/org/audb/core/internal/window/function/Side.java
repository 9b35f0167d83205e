package org.audb.core.internal.window.function;

import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.member.MemberMinima;

/**
 * The lower or the upper bound. Each is found as a minimum of <em>keys</em>: the codes themselves
 * for the lower, and the negated codes for the upper.
 */
enum Side {
  LOWER(1),
  UPPER(-1);

  private final long sign;

  Side(long sign) {
    this.sign = sign;
  }

  Side opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  long[] bounds(Column column) {
    return this == LOWER ? column.lb() : column.ub();
  }

  /** Maps a code to its key, or back. */
  long turn(long code) {
    return sign * code;
  }

  /** The key of each row's bound on this side. A row that is always NULL comes last. */
  long[] keys(Column column) {
    long[] bounds = bounds(column);
    long[] keys = new long[bounds.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = bounds[row] == Codes.NULL ? MinTree.NONE : sign * bounds[row];
    }
    return keys;
  }

  /** The code of the farthest value on this side that each frame can hold, if it can hold any. */
  long[] extremes(Frames frames, Column values) {
    long[] keys = keys(values);
    long[] result = MemberMinima.possible(frames.membership(), keys);
    long[] certain = null;
    for (int target = 0; target < result.length; target++) {
      boolean doubt = frames.members().most()[target] > frames.members().least()[target];
      if (doubt && frames.room(target) == 0) {
        certain = certain == null ? MemberMinima.certain(frames.membership(), keys) : certain;
        result[target] = certain[target];
      }
      result[target] =
          turn(frames.self()[target] ? Math.min(result[target], keys[target]) : result[target]);
    }
    return result;
  }
}
