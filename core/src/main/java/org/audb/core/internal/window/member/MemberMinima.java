package org.audb.core.internal.window.member;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.line.Ranks;

/**
 * The least key among the other members of each frame, or {@link MinTree#NONE}.
 *
 * <p>Members are numbered by where they start, so those that start in a stretch are one range of
 * numbers. The ones that cross its edge are found by stepping back, if they all start close to it.
 * For other frames a sweep tests one end of the members by when it enters them into a tree, and the
 * other end by the range it asks for.
 */
public final class MemberMinima {
  /** How many members to step back over. */
  static final int SCAN_LIMIT = 16;

  private final Line line;
  private final Neighbours neighbours;
  private final long[] keys;
  private final Supplier<RangeMin> minima;
  private final long[] result;

  /** The targets that the current stretch leaves to a sweep. */
  private final boolean[] postponed;

  private MemberMinima(Line line, long[] keys) {
    this.line = line;
    this.keys = keys;
    neighbours = line.neighbours();
    minima = Suppliers.memoize(() -> new RangeMin(keys));
    result = new long[line.size()];
    postponed = new boolean[line.size()];
    Arrays.fill(result, MinTree.NONE);
  }

  public static long[] certain(FrameMembership membership, long[] keys) {
    long[] ofSure = new long[keys.length];
    for (int member = 0; member < keys.length; member++) {
      ofSure[member] = membership.sure()[member] ? keys[member] : MinTree.NONE;
    }
    MemberMinima search = new MemberMinima(membership.line(), ofSure);
    for (FrameStretch stretch : membership.stretches()) {
      if (search.postpones(target -> search.within(stretch, target))) {
        search.sweepWithin(stretch);
      }
    }
    return search.result;
  }

  public static long[] possible(FrameMembership membership, long[] keys) {
    MemberMinima search = new MemberMinima(membership.line(), keys);
    for (FrameStretch stretch : membership.stretches()) {
      if (search.postpones(target -> search.overlapping(stretch, target))) {
        search.sweepOverlapping(stretch);
      }
    }
    return search.result;
  }

  /** Tries each target, and says whether any is left. */
  private boolean postpones(IntPredicate settles) {
    line.budget().poll();
    Parallel.forRanges(
        result.length,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            postponed[target] = !settles.test(target);
          }
        });
    return Booleans.contains(postponed, true);
  }

  private boolean within(FrameStretch stretch, int target) {
    int end = stretch.certainTo()[target];
    int from = neighbours.begun(stretch.certainFrom()[target]);
    int to = neighbours.begun(end);
    if (to - from > SCAN_LIMIT && !neighbours.allEndBefore(to - SCAN_LIMIT, end)) {
      return false;
    }
    for (; to > from && !neighbours.allEndBefore(to, end); to--) {
      if (line.last(to - 1) < end && to - 1 != target) {
        result[target] = Math.min(result[target], keys[to - 1]);
      }
    }
    lowerByOthers(target, from, to);
    return true;
  }

  private boolean overlapping(FrameStretch stretch, int target) {
    int start = stretch.possibleFrom()[target];
    int from = neighbours.begun(start);
    if (!neighbours.allEndBefore(Math.max(0, from - SCAN_LIMIT), start)) {
      return false;
    }
    lowerByOthers(target, from, neighbours.begun(stretch.possibleTo()[target]));
    for (; !neighbours.allEndBefore(from, start); from--) {
      if (line.last(from - 1) >= start && from - 1 != target) {
        result[target] = Math.min(result[target], keys[from - 1]);
      }
    }
    return true;
  }

  private void lowerByOthers(int target, int from, int to) {
    long before = least(from, Math.min(to, target));
    long after = least(Math.max(from, target + 1), to);
    result[target] = Math.min(result[target], Math.min(before, after));
  }

  private long least(int from, int to) {
    if (to - from > SCAN_LIMIT) {
      return minima.get().min(from, to);
    }
    long least = MinTree.NONE;
    for (int member = from; member < to; member++) {
      least = Math.min(least, keys[member]);
    }
    return least;
  }

  private void sweepWithin(FrameStretch stretch) {
    MinTree tree = new MinTree(line.size());
    int rank = 0;
    for (int target : Ranks.ascending(stretch.certainTo(), line)) {
      for (; rank < stretch.certainTo()[target]; rank++) {
        enterIfLast(tree, rank);
      }
      if (postponed[target]) {
        int from = neighbours.begun(stretch.certainFrom()[target]);
        lowerByTree(target, tree, from, neighbours.begun(rank));
      }
    }
  }

  private void sweepOverlapping(FrameStretch stretch) {
    MinTree tree = new MinTree(line.size());
    int[] order = Ranks.ascending(stretch.possibleFrom(), line);
    int rank = line.ranks();
    for (int place = order.length - 1; place >= 0; place--) {
      int target = order[place];
      while (rank > stretch.possibleFrom()[target]) {
        enterIfLast(tree, --rank);
      }
      if (postponed[target]) {
        int from = neighbours.begun(line.partitionStart(target));
        lowerByTree(target, tree, from, neighbours.begun(stretch.possibleTo()[target]));
      }
    }
  }

  private void enterIfLast(MinTree tree, int rank) {
    int member = line.memberAt(rank);
    if (line.last(member) == rank) {
      tree.lower(member, keys[member]);
    }
  }

  private void lowerByTree(int target, MinTree tree, int from, int to) {
    long before = tree.min(from, Math.min(to, target));
    long after = tree.min(Math.max(from, target + 1), to);
    result[target] = Math.min(result[target], Math.min(before, after));
  }
}
