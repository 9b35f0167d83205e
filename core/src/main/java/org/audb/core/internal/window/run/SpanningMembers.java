package org.audb.core.internal.window.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.Frontier;
import org.audb.core.internal.window.line.LineView;

/**
 * The lightest few of the members that span a point moving along a line. A connected heap holds all
 * that span it, ordered by each array of weights and by where they end.
 */
final class SpanningMembers {
  private final LineView view;
  private final long[][] weights;
  private final int kept;
  private final ConnectedHeap heap;
  private final int byEnd;
  private final Frontier frontier;
  private int next;
  private long[][] lightest;
  private boolean outdated;

  SpanningMembers(LineView view, long[][] weights, int kept) {
    this.view = view;
    this.weights = weights;
    this.kept = kept;
    List<IntToLongFunction> orders = new ArrayList<>();
    for (long[] order : weights) {
      orders.add(member -> order[member]);
    }
    byEnd = orders.size();
    orders.add(view::last);
    heap = new ConnectedHeap(orders);
    frontier = new Frontier(kept);
    lightest = new long[weights.length][0];
  }

  /**
   * For each array of weights, the least few in ascending order, among the members that start
   * before a rank and end there or later. Ranks must ascend. A result never changes, and may be
   * kept.
   */
  long[][] lightestAt(int rank) {
    while (heap.size() > 0 && heap.keyAt(byEnd, 0) < rank) {
      note(heap.removeAt(byEnd, 0));
    }
    for (; next < rank; next++) {
      int member = view.memberAt(next);
      if (view.last(member) >= rank && view.first(member) == next) {
        heap.add(member);
        note(member);
      }
    }
    if (outdated) {
      lightest = new long[weights.length][];
      Arrays.setAll(lightest, this::read);
      outdated = false;
    }
    return lightest;
  }

  private void note(int member) {
    for (int order = 0; order < weights.length; order++) {
      long[] known = lightest[order];
      outdated |= known.length < kept || weights[order][member] <= known[kept - 1];
    }
  }

  private long[] read(int order) {
    long[] least = new long[Math.min(kept, heap.size())];
    frontier.reset(kept);
    frontier.offerRoot(heap, order);
    for (int place = 0; place < least.length; place++) {
      least[place] = weights[order][frontier.open(heap, order, frontier.take())];
    }
    return least;
  }
}
