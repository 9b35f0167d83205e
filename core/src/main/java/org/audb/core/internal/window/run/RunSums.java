package org.audb.core.internal.window.run;

import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;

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
   * Whether a known bound is reached by some order of the intervals. With a run on either side, a
   * member may have been counted in both, or a target in its own.
   */
  public boolean isExact() {
    return behind == 0 || ahead == 0;
  }

  /** For each array of the members' weights, a bound for each target. */
  public long[][] least(long[][] weights) {
    if (behind == 0 && ahead == 0) {
      return new long[weights.length][line.size()];
    }
    long[][] least = new long[weights.length][];
    if (isExact()) {
      ShortRuns runs = new ShortRuns(new LineView(line, ahead > 0), behind + ahead, weights);
      Parallel.forEach(
          least.length, line.size(), order -> least[order] = runs.beforeMembers(order));
    } else {
      ShortRuns before = new ShortRuns(new LineView(line, false), behind, weights);
      ShortRuns after = new ShortRuns(new LineView(line, true), ahead, weights);
      Parallel.forEach(
          least.length, line.size(), order -> least[order] = combine(before, after, order));
    }
    return least;
  }

  /** A target whose key is a range can stand in any gap that it spans. */
  private long[] combine(ShortRuns before, ShortRuns after, int order) {
    int last = line.ranks() - 1;
    long[] gaps = new long[line.isPoints() ? 0 : line.ranks()];
    for (int rank = 1; rank < gaps.length; rank++) {
      gaps[rank] = both(before.before(order, rank), after.before(order, last - rank + 1));
    }
    RangeMin minima = new RangeMin(gaps);
    long[] least = new long[line.size()];
    for (int target = 0; target < least.length; target++) {
      int first = line.first(target);
      least[target] =
          line.isPoint(target)
              ? both(before.before(order, first), after.before(order, last - first))
              : minima.min(first + 1, line.last(target) + 1);
    }
    return least;
  }

  private static long both(long earlier, long later) {
    return earlier == UNKNOWN || later == UNKNOWN ? UNKNOWN : earlier + later;
  }
}
