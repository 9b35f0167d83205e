package org.audb.core.internal.window.run;

import java.util.Arrays;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;

/**
 * Lower bounds on the weight of the other members of ROWS frames that touch the current row. They
 * tighten the paper's min-k, which chooses freely among the possible members.
 *
 * <p>Such a choice can keep a far row of the frame and drop a nearer one, or pair rows from
 * opposite ends of a wide key's range. No world does that: a frame is a run of rows before the
 * current one and a run after it. These bounds are those of the best runs.
 */
public final class RunSums {
  /** Stands for no bound, where too many doubtful rows lie between the sure ones. */
  public static final long UNKNOWN = Long.MIN_VALUE;

  private final Line line;
  private final int behind;
  private final int ahead;
  private final boolean withHeap;
  private final RunWeight weight;

  /**
   * Takes a frame of one or two runs that touch the current row.
   *
   * @param withHeap whether to use {@link ShortRuns} and not {@link LongRuns}
   */
  public RunSums(Line line, Frame frame, boolean withHeap) {
    this(line, frame, withHeap, RunWeight.SUM);
  }

  private RunSums(Line line, Frame frame, boolean withHeap, RunWeight weight) {
    this.weight = weight;
    this.line = line;
    this.withHeap = withHeap;
    behind = Math.max(0, -frame.startSteps());
    ahead = Math.max(0, frame.endSteps());
  }

  /** Bounds on the heaviest member in place of the sum, for short runs. */
  public static RunSums ofHeaviest(Line line, Frame frame) {
    return new RunSums(line, frame, true, RunWeight.HEAVIEST);
  }

  /**
   * Whether membership has nothing to add to a known bound. With a run on either side, a member
   * that spans the target may have been counted in both, or the target in its own.
   */
  public boolean isFinal(int target) {
    return behind == 0
        || ahead == 0
        || (line.isPoint(target) && line.neighbours().spanning(line.first(target)) == 0);
  }

  /** For each array of the members' weights, a bound for each target. */
  public long[][] least(long[][] weights) {
    if (behind == 0 && ahead == 0) {
      long[][] empty = new long[weights.length][line.size()];
      Arrays.stream(empty).forEach(each -> Arrays.fill(each, weight.empty()));
      return empty;
    }
    long[][] least = new long[weights.length][];
    if (behind == 0 || ahead == 0) {
      RunsBehind runs = runs(ahead > 0, behind + ahead, weights);
      Parallel.forEach(
          least.length, line.size(), order -> least[order] = runs.beforeMembers(order));
    } else {
      RunsBehind before = runs(false, behind, weights);
      RunsBehind after = runs(true, ahead, weights);
      Parallel.forEach(
          least.length,
          line.size(),
          order -> least[order] = combine(before.beforeRanks(order), after.beforeRanks(order)));
    }
    return least;
  }

  private RunsBehind runs(boolean reversed, int length, long[][] weights) {
    LineView view = new LineView(line, reversed);
    return withHeap
        ? new ShortRuns(view, length, weights, weight)
        : new LongRuns(view, length, weights);
  }

  /** A target whose key is a range can stand in any gap that it spans. */
  private long[] combine(long[] before, long[] after) {
    int last = line.ranks() - 1;
    long[] gaps = new long[line.isPoints() ? 0 : line.ranks()];
    for (int rank = 1; rank < gaps.length; rank++) {
      gaps[rank] = both(before[rank], after[last - rank + 1]);
    }
    RangeMin minima = new RangeMin(gaps);
    long[] least = new long[line.size()];
    for (int target = 0; target < least.length; target++) {
      int first = line.first(target);
      least[target] =
          line.isPoint(target)
              ? both(before[first], after[last - first])
              : minima.min(first + 1, line.last(target) + 1);
    }
    return least;
  }

  private long both(long earlier, long later) {
    return earlier == UNKNOWN || later == UNKNOWN ? UNKNOWN : weight.of(earlier, later);
  }
}
