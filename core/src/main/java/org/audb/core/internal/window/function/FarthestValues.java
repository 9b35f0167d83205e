package org.audb.core.internal.window.function;

import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.member.MemberMinima;

/** The farthest values on one side, which are found as the least keys. */
final class FarthestValues {
  private FarthestValues() {}

  /** The key of each row's bound. A row that is always NULL comes last. */
  static long[] keys(Side side, Column column) {
    long[] bounds = side.of(column);
    long[] keys = new long[bounds.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = bounds[row] == Codes.NULL ? MinTree.NONE : side.turn(bounds[row]);
    }
    return keys;
  }

  /** The code of the farthest value that each frame can hold, if it can hold any. */
  static long[] inFrames(Side side, Frames frames, Column values) {
    long[] keys = keys(side, values);
    long[] result = MemberMinima.possible(frames.membership(), keys);
    long[] certain = null;
    for (int target = 0; target < result.length; target++) {
      boolean doubt = frames.members().most()[target] > frames.members().least()[target];
      if (doubt && frames.room(target) == 0) {
        certain = certain == null ? MemberMinima.certain(frames.membership(), keys) : certain;
        result[target] = certain[target];
      }
      long key = frames.self()[target] ? Math.min(result[target], keys[target]) : result[target];
      result[target] = side.turn(key);
    }
    return result;
  }
}
