package org.audb.core.internal.window.run;

import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.NthLargest;

/**
 * Lower bounds on the weight of the other members of short ROWS frames.
 *
 * <p>Membership lets a bound keep a far row of the frame and drop a nearer one, or pair rows from
 * opposite ends of a wide key's range. No world does that: a frame is a run of rows before the
 * current one and a run after it. These bounds are those of the best runs.
 */
public final class RunSums {
  /** Stands for no bound, where too many doubtful rows lie between the sure ones. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  /** The work for each row grows with the length of a run, so it is limited. */
  private static final int LONGEST_RUN = 32;

  private final Line line;
  private final int behind;
  private final int ahead;

  public RunSums(Line line, Frame frame) {
    this.line = line;
    behind = Math.max(0, -frame.startSteps());
    ahead = Math.max(0, frame.endSteps());
  }

  /** Whether the frame consists of short runs that touch the current row. */
  public static boolean suits(Frame frame) {
    int start = frame.startSteps();
    int end = frame.endSteps();
    return frame.unit() == Frame.Unit.ROWS
        && !frame.excludesPeers()
        && start <= Math.min(1, end)
        && end >= -1
        && Math.max(-start, end) <= LONGEST_RUN;
  }

  /**
   * Whether a known bound is reached in some world. Otherwise a member may have been counted in
   * both runs, or a target in its own.
   */
  public boolean isExact(int target) {
    return line.isPoint(target) && (behind == 0 || ahead == 0);
  }

  /** For each array of the members' weights, a bound for each target. */
  public long[][] least(long[][] weights) {
    long[][] before = runs(new LineView(line, false), behind, weights);
    long[][] after = runs(new LineView(line, true), ahead, weights);
    long[][] least = new long[weights.length][];
    Parallel.forEach(
        least.length, line.size(), order -> least[order] = combine(before[order], after[order]));
    return least;
  }

  /** A target whose key is a range can stand in any gap that it spans. */
  private long[] combine(long[] before, long[] after) {
    long[] gaps = new long[line.isPoints() ? 0 : line.ranks()];
    for (int rank = 1; rank < gaps.length; rank++) {
      gaps[rank] = both(before, rank, after, rank - 1);
    }
    MinTree tree = new MinTree(gaps);
    long[] least = new long[line.size()];
    for (int target = 0; target < least.length; target++) {
      int first = line.first(target);
      least[target] =
          line.isPoint(target)
              ? both(before, first, after, first)
              : tree.min(first + 1, line.last(target) + 1);
    }
    return least;
  }

  private long both(long[] before, int end, long[] after, int start) {
    long earlier = behind == 0 ? 0 : before[end];
    long later = ahead == 0 ? 0 : after[line.ranks() - 1 - start];
    return earlier == UNKNOWN || later == UNKNOWN ? UNKNOWN : earlier + later;
  }

  private long[][] runs(LineView view, int length, long[][] weights) {
    long[][] least = new long[weights.length][length == 0 ? 0 : line.ranks()];
    if (length > 0) {
      int longestWalk = 4 * length + 16;
      int[] stops = stops(view, length, longestWalk);
      Parallel.forRanges(
          line.ranks(),
          (from, to) ->
              new RunSweep(view, length, weights, longestWalk).fill(least, stops, from, to));
    }
    return least;
  }

  /**
   * For each rank, the earliest rank at which the run before it can start; -1 if that is too far.
   */
  private int[] stops(LineView view, int length, int longestWalk) {
    int[] stops = new int[line.ranks()];
    NthLargest sureStart = new NthLargest(length, line.ranks());
    for (int rank = 0; rank < stops.length; rank++) {
      int member = view.memberAt(rank);
      int start = view.partitionStart(member);
      if (rank == start) {
        sureStart.clear();
      }
      int stop = sureStart.orElse(start);
      stops[rank] = rank - stop <= longestWalk ? stop : -1;
      if (view.last(member) == rank && line.sure()[member]) {
        sureStart.add(view.first(member));
      }
    }
    return stops;
  }
}
