package org.audb.core.internal.window.doubt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.doubt.DoubtSweep.Visitor;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;

/**
 * One pass over short ROWS frames that reads the best doubtful members of each. It corrects the
 * algorithm of the paper's section "Ranged Windowed Aggregation", which evicts by the row that
 * closes although a wider frame that is still open can start earlier. Here frames are visited by
 * their starts.
 *
 * <p>The members that overlap a frame either cover its start or begin inside it. A connected heap
 * holds the first kind, ordered by each ranking and by where they end. The second kind are a range
 * of fixed keys. So a very wide member costs one heap entry, and a very wide frame one range query.
 *
 * <p>Invariant: the heap holds just the members that begin before the current start and end at or
 * after it.
 *
 * <p>Example: a member with ranks 0 to 9 enters the heap at the first frame that starts at 1 or
 * later, is read from it for each frame up to the start 9, and then leaves all orders at once.
 */
final class HeapSweep {
  private HeapSweep() {}

  static void run(Frames frames, List<Ranking> rankings, IntPredicate wanted, Visitor visitor) {
    RangeMin[] minima = new RangeMin[rankings.size()];
    int size = frames.line().size();
    Parallel.forEach(
        minima.length, size, index -> minima[index] = new RangeMin(rankings.get(index).keys()));
    Parallel.forRanges(
        size, (from, to) -> sweep(frames, rankings, minima, wanted, visitor, from, to));
  }

  private static void sweep(
      Frames frames,
      List<Ranking> rankings,
      RangeMin[] minima,
      IntPredicate wanted,
      Visitor visitor,
      int from,
      int to) {
    Line line = frames.line();
    List<IntToLongFunction> orders = new ArrayList<>();
    for (Ranking ranking : rankings) {
      orders.add(member -> ranking.keys()[member]);
    }
    int byEnd = orders.size();
    orders.add(line::last);
    ConnectedHeap covering = new ConnectedHeap(orders);
    BestMembers[] readers = new BestMembers[minima.length];
    for (int index = 0; index < readers.length; index++) {
      readers[index] = new BestMembers(frames, rankings.get(index), minima[index], covering, index);
    }
    int[] starts = frames.membership().stretches().get(0).possibleFrom();
    int next = 0;
    for (int target = from; target < to; target++) {
      line.budget().poll(target);
      if (!wanted.test(target)) {
        continue;
      }
      int start = starts[target];
      while (covering.size() > 0 && covering.keyAt(byEnd, 0) < start) {
        covering.removeAt(byEnd, 0);
      }
      for (; next < line.size() && line.first(next) < start; next++) {
        if (line.last(next) >= start) {
          covering.add(next);
        }
      }
      for (int index = 0; index < readers.length; index++) {
        readers[index].read(target, next);
        visitor.visit(index, target, readers[index]);
      }
    }
  }
}
