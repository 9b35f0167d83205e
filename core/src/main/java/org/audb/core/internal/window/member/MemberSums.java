package org.audb.core.internal.window.member;

import java.util.Arrays;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.line.Ranks;

/**
 * Sums of a weight over the other members of each frame. The sums must fit a long.
 *
 * <p>The members that overlap a stretch are those begun by its end, less those ended by its start.
 * Those within it are the ones ended by its end, less those begun by its start, unless one spans
 * both. Then the ranges that begin inside are looked at one by one, or else through a tree.
 */
public final class MemberSums {
  /** Up to this many ranges are tested one by one, which beats a tree. */
  static final int SCAN_LIMIT = 32;

  private final Line line;
  private final Neighbours neighbours;
  private final long[] weights;
  private final boolean[] sure;

  /** Indexed by boundary: the weight of the sure members that start, or end, before it. */
  private final long[] begun;

  private final long[] ended;

  /** The sure members that are ranges, and for each member how many of them come before it. */
  private final int[] wide;

  private final int[] wideBefore;

  private MemberSums(FrameMembership membership, long[] weights) {
    line = membership.line();
    neighbours = line.neighbours();
    this.weights = weights;
    sure = membership.sure();
    begun = new long[line.ranks() + 1];
    ended = line.isPoints() ? begun : new long[line.ranks() + 1];
    wideBefore = new int[line.isPoints() ? 0 : line.size() + 1];
    wide = new int[line.ranks() - line.size()];
    for (int member = 0, count = 0; member < line.size(); member++) {
      long weight = sure[member] ? weights[member] : 0;
      begun[line.first(member) + 1] = weight;
      ended[line.last(member) + 1] = weight;
      if (wide.length > 0) {
        if (!line.isPoint(member) && sure[member]) {
          wide[count++] = member;
        }
        wideBefore[member + 1] = count;
      }
    }
    accumulate(begun, ended);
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
    for (int member = 0; member < line.size(); member++) {
      begun[line.first(member) + 1] = weights[member];
      ended[line.last(member) + 1] = weights[member];
    }
    accumulate(begun, ended);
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

  /** A weight of one for each member of a line. */
  public static long[] ones(Line line) {
    long[] ones = new long[line.size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The two may be one array. */
  private static void accumulate(long[] one, long[] other) {
    long sum = 0;
    long otherSum = 0;
    for (int index = 0; index < one.length; index++) {
      sum += one[index];
      otherSum += other[index];
      one[index] = sum;
      other[index] = otherSum;
    }
  }

  private void addCertain(FrameStretch stretch, long[] result) {
    boolean[] postponed = new boolean[result.length];
    Parallel.forRanges(
        result.length,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            postponed[target] = !addDirectly(stretch, target, result);
          }
        });
    for (boolean flag : postponed) {
      if (flag) {
        addBySweep(stretch, postponed, result);
        return;
      }
    }
  }

  /**
   * Says whether it could. If not, the ranges that span the whole stretch are still to be added.
   */
  private boolean addDirectly(FrameStretch stretch, int target, long[] result) {
    int start = stretch.certainFrom()[target];
    int end = stretch.certainTo()[target];
    if (start >= end) {
      return true;
    }
    result[target] -= sure[target] && stretch.encloses(line, target, target) ? weights[target] : 0;
    int from = neighbours.begun(start);
    boolean spanned = !neighbours.allEndBefore(from, end);
    if (!spanned || wideBefore[neighbours.begun(end)] - wideBefore[from] > SCAN_LIMIT) {
      result[target] += ended[end] - begun[start];
      return !spanned;
    }
    long sum = begun[end] - begun[start];
    for (int index = wideBefore[from]; index < wideBefore[neighbours.begun(end)]; index++) {
      sum -= line.last(wide[index]) < end ? 0 : weights[wide[index]];
    }
    result[target] += sum;
    return true;
  }

  /**
   * Adds the ranges that start early enough, less those in a Fenwick tree of the ones that ended.
   */
  private void addBySweep(FrameStretch stretch, boolean[] postponed, long[] result) {
    long[] before = new long[wide.length + 1];
    for (int index = 0; index < wideBefore[line.size()]; index++) {
      before[index + 1] = before[index] + weights[wide[index]];
    }
    long[] tree = new long[wide.length + 1];
    int rank = 0;
    for (int target : Ranks.ascending(stretch.certainTo(), line)) {
      for (; rank < stretch.certainTo()[target]; rank++) {
        int member = line.memberAt(rank);
        if (line.first(member) != rank && sure[member]) {
          for (int node = wideBefore[member] + 1; node < tree.length; node += node & -node) {
            tree[node] += weights[member];
          }
        }
      }
      if (postponed[target]) {
        int early = wideBefore[neighbours.begun(stretch.certainFrom()[target])];
        result[target] += before[early];
        for (int node = early; node > 0; node -= node & -node) {
          result[target] -= tree[node];
        }
      }
    }
    line.budget().poll();
  }
}
