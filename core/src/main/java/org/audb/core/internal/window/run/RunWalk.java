package org.audb.core.internal.window.run;

import org.audb.core.internal.window.line.LineView;

/**
 * Finds the least weight that the run of rows just before a rank can have.
 *
 * <p>It walks back, and tries each place where the run can start. The sure members enclosed by
 * start and end are then in the run, and the lightest of the others that overlap it fill it up.
 */
final class RunWalk {
  /** No member's weight is this. */
  static final long NOBODY = Long.MIN_VALUE;

  private final LineView view;
  private final boolean[] sure;
  private final int length;
  private final RunWeight weight;
  private final SortedWeights choice;

  RunWalk(LineView view, int length, int longestWalk, RunWeight weight) {
    this.weight = weight;
    this.view = view;
    this.sure = view.line().sure();
    this.length = length;
    choice = new SortedWeights(length + longestWalk + 2);
  }

  /**
   * Walks back from {@code end} to {@code stop}.
   *
   * @param spanning the least weights, ascending, of the members that span the end
   * @param leftOut the weight of one of those members that cannot be in the run, or {@link #NOBODY}
   */
  long least(long[] weights, int end, int stop, long[] spanning, long leftOut) {
    choice.reset(length, spanning, leftOut);
    long least = Long.MAX_VALUE;
    long enclosed = weight.empty();
    for (int rank = end - 1; rank >= stop; rank--) {
      int member = view.memberAt(rank);
      int last = view.last(member);
      if (sure[member] && view.first(member) == rank && last < end) {
        least =
            choice.hasEnough() ? Math.min(least, weight.of(enclosed, choice.best(weight))) : least;
        if (last != rank) {
          choice.remove(weights[member]);
        }
        choice.wantOneLess();
        enclosed = weight.of(enclosed, weights[member]);
      } else if (last == rank) {
        choice.add(weights[member]);
      }
    }
    // Either the run is full, or the partition starts here and the run may be short.
    return Math.min(least, weight == RunWeight.SUM ? enclosed + choice.bestSumOfAny() : enclosed);
  }

  /**
   * The same where sure points fill the run. Each spanning member taken drops the farthest.
   *
   * @param points the total weight of those points, if it is their sum
   */
  long leastAfterPoints(long[] weights, int end, long[] spanning, long points) {
    int nearest = view.memberAt(end - 1);
    int step = view.reversed() ? 1 : -1;
    if (weight == RunWeight.HEAVIEST) {
      long lightest = Long.MAX_VALUE;
      long kept = weight.empty();
      for (int taken = length; taken > 0; taken--) {
        if (taken <= spanning.length) {
          lightest = Math.min(lightest, Math.max(kept, spanning[taken - 1]));
        }
        kept = Math.max(kept, weights[nearest + step * (length - taken)]);
      }
      return Math.min(lightest, kept);
    }
    long sum = points;
    long least = sum;
    for (int taken = 0; taken < Math.min(length, spanning.length); taken++) {
      sum += spanning[taken] - weights[nearest + step * (length - 1 - taken)];
      least = Math.min(least, sum);
    }
    return least;
  }
}
