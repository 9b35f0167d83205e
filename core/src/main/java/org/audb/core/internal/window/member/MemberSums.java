package org.audb.core.internal.window.member;

import java.util.Arrays;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.line.Ranks;

/** Sums of a weight over the other members of each frame. The sums must fit a long. */
public final class MemberSums {
  /** Up to this many ranges are tested one by one, which beats a tree. */
  private static final int SCAN_LIMIT = 32;

  private final Line line;
  private final Neighbours neighbours;
  private final long[] weights;
  private final boolean[] sure;

  /** Indexed by member: the weight of the sure points before it. */
  private final long[] pointsBefore;

  /** The sure members that are ranges, and for each member how many of them come before it. */
  private final int[] wide;

  private final int[] wideBefore;

  private MemberSums(FrameMembership membership, long[] weights) {
    line = membership.line();
    neighbours = line.neighbours();
    this.weights = weights;
    sure = membership.sure();
    pointsBefore = new long[line.size() + 1];
    wideBefore = new int[line.size() + 1];
    wide = new int[line.ranks() - line.size()];
    int count = 0;
    for (int member = 0; member < line.size(); member++) {
      boolean point = line.isPoint(member);
      pointsBefore[member + 1] =
          pointsBefore[member] + (point && sure[member] ? weights[member] : 0);
      if (!point && sure[member]) {
        wide[count++] = member;
      }
      wideBefore[member + 1] = count;
    }
  }

  public static long[] certain(FrameMembership membership, long[] weights) {
    MemberSums sums = new MemberSums(membership, weights);
    long[] result = new long[weights.length];
    for (FrameStretch stretch : membership.stretches()) {
      sums.addCertain(stretch, result);
    }
    return result;
  }

  /** A member that is possibly in two stretches counts twice. */
  public static long[] possible(FrameMembership membership, long[] weights) {
    Line line = membership.line();
    long[] begun = new long[line.ranks() + 1];
    long[] ended = line.isPoints() ? begun : new long[line.ranks() + 1];
    for (int rank = 0; rank < line.ranks(); rank++) {
      int member = line.memberAt(rank);
      begun[rank + 1] = begun[rank] + (line.first(member) == rank ? weights[member] : 0);
      ended[rank + 1] = ended[rank] + (line.last(member) == rank ? weights[member] : 0);
    }
    long[] result = new long[weights.length];
    for (FrameStretch stretch : membership.stretches()) {
      for (int target = 0; target < result.length; target++) {
        result[target] +=
            begun[stretch.possibleTo()[target]]
                - ended[stretch.possibleFrom()[target]]
                - (stretch.isOverlappedBy(line, target, target) ? weights[target] : 0);
      }
    }
    return result;
  }

  private void addCertain(FrameStretch stretch, long[] result) {
    boolean[] postponed = new boolean[result.length];
    Parallel.forRanges(
        result.length,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            postponed[target] = !addByScan(stretch, target, result);
          }
        });
    for (boolean flag : postponed) {
      if (flag) {
        addBySweep(stretch, postponed, result);
        return;
      }
    }
  }

  /** Adds the points, and says whether the ranges were few enough to add too. */
  private boolean addByScan(FrameStretch stretch, int target, long[] result) {
    int end = stretch.certainTo()[target];
    int from = neighbours.begun(stretch.certainFrom()[target]);
    int to = neighbours.begun(end);
    if (from >= to) {
      return true;
    }
    long sum = pointsBefore[to] - pointsBefore[from];
    sum -= sure[target] && stretch.encloses(line, target, target) ? weights[target] : 0;
    boolean few = wideBefore[to] - wideBefore[from] <= SCAN_LIMIT;
    for (int index = wideBefore[from]; few && index < wideBefore[to]; index++) {
      sum += line.last(wide[index]) < end ? weights[wide[index]] : 0;
    }
    result[target] += sum;
    return few;
  }

  /** Enters the ranges into a Fenwick tree as they end, and sums those that start late enough. */
  private void addBySweep(FrameStretch stretch, boolean[] postponed, long[] result) {
    long[] tree = new long[wide.length + 1];
    int rank = 0;
    for (int target : Ranks.ascending(stretch.certainTo(), line)) {
      for (; rank < stretch.certainTo()[target]; rank++) {
        int member = line.memberAt(rank);
        if (line.first(member) != rank && sure[member]) {
          for (int node = wideBefore[member] + 1; node > 0; node -= node & -node) {
            tree[node] += weights[member];
          }
        }
      }
      if (postponed[target]) {
        int from = wideBefore[neighbours.begun(stretch.certainFrom()[target])];
        for (int node = from + 1; node < tree.length; node += node & -node) {
          result[target] += tree[node];
        }
      }
    }
    line.budget().poll();
  }

  /** A weight of one for each member of a line. */
  public static long[] ones(Line line) {
    long[] ones = new long[line.size()];
    Arrays.fill(ones, 1);
    return ones;
  }
}
