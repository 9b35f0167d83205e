package org.audb.core.internal.window.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.Frontier;
import org.audb.core.internal.window.line.LineView;

/**
 * Finds, for each rank, the least weight that the run of rows just before it can have.
 *
 * <p>It tries each place where the run can start. The sure members enclosed by start and end are
 * then in the run, and the best of the others that overlap it fill it up. The members that span the
 * end come from a connected heap, and the rest from walking back.
 */
final class RunSweep {
  private final LineView view;
  private final boolean[] sure;
  private final int length;
  private final long[][] weights;
  private final ConnectedHeap spanning;
  private final int byEnd;
  private final Frontier frontier;
  private final Choice[] bestSpanning;
  private final Choice choice;
  private boolean heapChanged = true;

  /** Takes one array of weights for each result, and the most ranks that a walk goes back. */
  RunSweep(LineView view, int length, long[][] weights, int longestWalk) {
    this.view = view;
    this.sure = view.line().sure();
    this.length = length;
    this.weights = weights;
    List<IntToLongFunction> orders = new ArrayList<>();
    bestSpanning = new Choice[weights.length];
    for (long[] order : weights) {
      bestSpanning[orders.size()] = new Choice(length + 1);
      orders.add(member -> order[member]);
    }
    byEnd = orders.size();
    orders.add(view::last);
    spanning = new ConnectedHeap(orders);
    frontier = new Frontier(length + 1);
    choice = new Choice(length + longestWalk + 2);
  }

  /** Fills in a range of ranks. Where {@code stops} is negative the walk would be too long. */
  void fill(long[][] least, int[] stops, int from, int to) {
    int next = 0;
    for (int rank = from; rank < to; rank++) {
      view.line().budget().poll(rank);
      if (stops[rank] < 0) {
        for (long[] sums : least) {
          sums[rank] = RunSums.UNKNOWN;
        }
        continue;
      }
      next = advance(next, rank);
      for (int order = 0; order < least.length; order++) {
        choice.copy(bestSpanning[order]);
        least[order][rank] = walk(weights[order], rank, stops[rank]);
      }
    }
  }

  /** Makes the heap hold the members that start before a rank and end there or later. */
  private int advance(int from, int rank) {
    while (spanning.size() > 0 && spanning.keyAt(byEnd, 0) < rank) {
      spanning.removeAt(byEnd, 0);
      heapChanged = true;
    }
    for (int earlier = from; earlier < rank; earlier++) {
      int member = view.memberAt(earlier);
      if (view.last(member) >= rank && view.first(member) == earlier) {
        spanning.add(member);
        heapChanged = true;
      }
    }
    for (int order = 0; order < byEnd && heapChanged; order++) {
      bestSpanning[order].reset(length);
      frontier.reset(length);
      frontier.offerRoot(spanning, order);
      while (!frontier.isEmpty()) {
        bestSpanning[order].add(weights[order][frontier.open(spanning, order, frontier.take())]);
      }
    }
    heapChanged = false;
    return rank;
  }

  private long walk(long[] weight, int end, int stop) {
    long least = Long.MAX_VALUE;
    long enclosed = 0;
    for (int rank = end - 1; rank >= stop; rank--) {
      int member = view.memberAt(rank);
      int last = view.last(member);
      if (sure[member] && view.first(member) == rank && last < end) {
        least = choice.hasEnough() ? Math.min(least, enclosed + choice.bestSum()) : least;
        if (last != rank) {
          choice.remove(weight[member]);
        }
        choice.wantOneLess();
        enclosed += weight[member];
      } else if (last == rank) {
        choice.add(weight[member]);
      }
    }
    // Either the run is full, or the partition starts here and the run may be short.
    return Math.min(least, enclosed + choice.bestSumOfAny());
  }
}
