package org.audb.core.internal.window.member;

import java.util.Arrays;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.line.Ranks;

/**
 * The least key among the other members of each frame, or {@link MinTree#NONE}. A sweep tests one
 * end of the members by when it enters them into a tree, and the other by the range it asks for.
 */
public final class MemberMinima {
  private MemberMinima() {}

  public static long[] certain(FrameMembership membership, long[] keys) {
    Line line = membership.line();
    Neighbours neighbours = line.neighbours();
    long[] result = none(line);
    for (FrameStretch stretch : membership.stretches()) {
      line.budget().poll();
      MinTree tree = new MinTree(line.size());
      int rank = 0;
      for (int target : Ranks.ascending(stretch.certainTo(), line)) {
        for (; rank < stretch.certainTo()[target]; rank++) {
          int member = line.memberAt(rank);
          if (line.last(member) == rank && membership.sure()[member]) {
            tree.lower(member, keys[member]);
          }
        }
        int from = neighbours.begun(stretch.certainFrom()[target]);
        lower(result, target, tree, from, neighbours.begun(rank));
      }
    }
    return result;
  }

  public static long[] possible(FrameMembership membership, long[] keys) {
    Line line = membership.line();
    long[] result = none(line);
    for (FrameStretch stretch : membership.stretches()) {
      line.budget().poll();
      if (line.isPoints()) {
        ofPoints(stretch, keys, result);
      } else {
        ofRanges(line, stretch, keys, result);
      }
    }
    return result;
  }

  private static void ofPoints(FrameStretch stretch, long[] keys, long[] result) {
    RangeMin minima = new RangeMin(keys);
    Parallel.forRanges(
        keys.length,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            int start = stretch.possibleFrom()[target];
            int end = stretch.possibleTo()[target];
            long before = minima.min(start, Math.min(end, target));
            long after = minima.min(Math.max(start, target + 1), end);
            result[target] = Math.min(result[target], Math.min(before, after));
          }
        });
  }

  private static void ofRanges(Line line, FrameStretch stretch, long[] keys, long[] result) {
    Neighbours neighbours = line.neighbours();
    MinTree tree = new MinTree(line.size());
    int[] order = Ranks.ascending(stretch.possibleFrom(), line);
    int rank = line.ranks();
    for (int place = order.length - 1; place >= 0; place--) {
      int target = order[place];
      while (rank > stretch.possibleFrom()[target]) {
        int member = line.memberAt(--rank);
        if (line.last(member) == rank) {
          tree.lower(member, keys[member]);
        }
      }
      int from = neighbours.begun(line.partitionStart(target));
      lower(result, target, tree, from, neighbours.begun(stretch.possibleTo()[target]));
    }
  }

  private static void lower(long[] result, int target, MinTree tree, int from, int to) {
    long before = tree.min(from, Math.min(to, target));
    long after = tree.min(Math.max(from, target + 1), to);
    result[target] = Math.min(result[target], Math.min(before, after));
  }

  private static long[] none(Line line) {
    long[] result = new long[line.size()];
    Arrays.fill(result, MinTree.NONE);
    return result;
  }
}
