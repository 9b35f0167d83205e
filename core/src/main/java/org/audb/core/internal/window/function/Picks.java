package org.audb.core.internal.window.function;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.FrameMembership;
import org.audb.core.internal.window.member.FrameStretch;
import org.audb.core.internal.window.member.MemberMinima;

/** For each member, the members whose value a function such as LAG can return. */
final class Picks {
  private final Line line;
  private final List<FrameStretch> stretches = new ArrayList<>();
  private final boolean[] self;
  private final boolean[] ownNull;
  private final boolean[] mayMiss;

  Picks(Line line) {
    this.line = line;
    self = new boolean[line.size()];
    ownNull = new boolean[line.size()];
    mayMiss = new boolean[line.size()];
  }

  Line line() {
    return line;
  }

  void pickSelf(int target) {
    self[target] = true;
  }

  /**
   * Picks the target's own value, NULL or not, as an offset of zero does even under IGNORE NULLS.
   */
  void pickOwnValue(int target) {
    self[target] = true;
    ownNull[target] = true;
  }

  /** Notes that in some world there is no row to pick. */
  void miss(int target) {
    mayMiss[target] = true;
  }

  /** Picks the members that overlap each target's range of ranks. From 0 to 0 picks none. */
  void pick(int[] from, int[] to) {
    stretches.add(new FrameStretch(from, to, from, to));
  }

  /** Picks, for the given targets, the row that is a fixed number of rows away. */
  void pickAtOffset(int offset, IntPredicate targets) {
    Frames frames = new Framing(line, Frame.rows(offset, offset)).frames();
    FrameStretch stretch = frames.membership().stretches().get(0);
    int[] from = new int[line.size()];
    int[] to = new int[line.size()];
    for (int target = 0; target < from.length; target++) {
      if (!targets.test(target)) {
        continue;
      }
      self[target] |= offset == 0;
      mayMiss[target] |= offset != 0 && frames.size().least()[target] == 0;
      if (frames.size().most()[target] > 0) {
        from[target] = stretch.possibleFrom()[target];
        to[target] = stretch.possibleTo()[target];
      }
    }
    pick(from, to);
  }

  /**
   * The hull of the picked values, and of the fallback where the pick can miss.
   *
   * @param offsets NULL here gives NULL
   */
  Column hull(Column picked, Column ifMissed, Column offsets, boolean ignoreNulls) {
    List<Column> both = Columns.forMerging(picked.type(), List.of(picked, ifMissed));
    Column values = both.get(0);
    Column fallback = both.get(1);
    long[] lb =
        least(FarthestValues.keys(Side.LOWER, values), FarthestValues.keys(Side.LOWER, fallback));
    long[] ub =
        least(FarthestValues.keys(Side.UPPER, values), FarthestValues.keys(Side.UPPER, fallback));
    long[] nulls = ignoreNulls || !values.canHoldNull() ? null : leastPicked(nullFirst(values));
    boolean[] maybeNull = new boolean[lb.length];
    for (int target = 0; target < lb.length; target++) {
      if (lb[target] == MinTree.NONE || offsets.isAlwaysNull(target)) {
        lb[target] = Codes.NULL;
        ub[target] = Codes.NULL;
        continue;
      }
      ub[target] = Side.UPPER.turn(ub[target]);
      maybeNull[target] =
          offsets.isMaybeNull(target)
              || (ownNull[target] && values.canBeNull(target))
              || (nulls != null && nulls[target] == 0)
              || (mayMiss[target] && fallback.canBeNull(target));
    }
    return Column.ofBounds(values.coding(), lb, ub, maybeNull);
  }

  private long[] least(long[] keys, long[] fallbackKeys) {
    long[] least = leastPicked(keys);
    for (int target = 0; target < least.length; target++) {
      least[target] =
          Math.min(least[target], mayMiss[target] ? fallbackKeys[target] : MinTree.NONE);
    }
    return least;
  }

  private long[] leastPicked(long[] keys) {
    long[] least = MemberMinima.possible(new FrameMembership(line, stretches, line.sure()), keys);
    for (int target = 0; target < least.length; target++) {
      least[target] = Math.min(least[target], self[target] ? keys[target] : MinTree.NONE);
    }
    return least;
  }

  private static long[] nullFirst(Column values) {
    long[] keys = new long[values.size()];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = values.canBeNull(row) ? 0 : 1;
    }
    return keys;
  }
}
