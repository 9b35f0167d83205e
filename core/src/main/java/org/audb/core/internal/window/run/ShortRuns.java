package org.audb.core.internal.window.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.NthLargest;

/**
 * The lightest runs of a short length, however many members span them. This is the sweep of the
 * paper's section "Ranged Windowed Aggregation", with its connected heap of possible members.
 *
 * <p>The heap holds the members that span the current rank ({@link SpanningMembers}). Only its
 * {@code length + 1} lightest can matter, since a run holds no more, and one may be left out. From
 * each rank, {@link RunWalk} walks back and tries each start.
 *
 * <p>Invariant: the run before a rank starts no earlier than its <em>stop</em>, the place from
 * which {@code length} sure members lie wholly before that rank.
 *
 * <p>Example: the run of 2 behind the sure points 1, 8, where a wide member 3 spans the end. It is
 * 1 + 8 or 8 + 3, so at least 9. Membership alone would take 1 + 3.
 */
final class ShortRuns implements RunsBehind {
  private final LineView view;
  private final Line line;
  private final int length;
  private final int longestWalk;
  private final long[][] weights;
  private final RunWeight weight;

  /**
   * For each rank, the earliest rank at which the run before it can start; -1 if that is too far.
   */
  private final int[] stops;

  /** Indexed by array of weights and rank. */
  private final long[][] least;

  /**
   * What {@link SpanningMembers} said in each part of the sweep, and for each rank which of those.
   */
  private final List<List<long[][]>> spanning = new ArrayList<>();

  private final int[] spanningAt;

  /** Takes one array of the members' weights for each result. */
  ShortRuns(LineView view, int length, long[][] weights, RunWeight weight) {
    this.weight = weight;
    this.view = view;
    this.line = view.line();
    this.length = length;
    this.weights = weights;
    longestWalk = 4 * length + 16;
    stops = stops();
    least = new long[weights.length][line.ranks()];
    spanningAt = new int[line.ranks()];
    int parts = Parallel.parts(line.ranks());
    for (int part = 0; part < parts; part++) {
      spanning.add(new ArrayList<>());
    }
    Parallel.forEach(parts, line.ranks(), this::sweep);
  }

  @Override
  public long[] beforeRanks(int order) {
    return least[order];
  }

  @Override
  public long[] beforeMembers(int order) {
    long[] gaps = least[order];
    Supplier<RangeMin> minima = Suppliers.memoize(() -> new RangeMin(gaps, line.widest()));
    RunWalk walk = new RunWalk(view, length, longestWalk, weight);
    IntList pending = new IntList();
    long[] result = new long[line.size()];
    for (int member = 0; member < result.length; member++) {
      line.budget().poll(member);
      int first = view.first(member);
      if (line.isPoint(member)) {
        result[member] = gaps[first];
      } else if (stops[first + 1] < 0 || stops[view.last(member)] < 0) {
        result[member] = RunSums.UNKNOWN;
      } else {
        result[member] = withoutItself(order, member, minima.get(), walk, pending);
      }
    }
    return result;
  }

  /**
   * A member spans each gap that it can stand in, and may have been counted in that gap's run. So
   * the lightest gaps are tried without it. Only a gap whose run did hold it leads to more tries,
   * and a run holds few members, which keeps all tries together linear.
   */
  private long withoutItself(
      int order, int member, RangeMin minima, RunWalk walk, IntList pending) {
    long[] gaps = least[order];
    long own = weights[order][member];
    long best = Long.MAX_VALUE;
    push(pending, view.first(member) + 1, view.last(member) + 1);
    while (pending.size() > 0) {
      int to = pending.removeLast();
      int from = pending.removeLast();
      int gap = minima.leastIn(from, to);
      if (gaps[gap] >= best) {
        continue;
      }
      if (stops[gap] < 0) {
        pending.clear();
        return RunSums.UNKNOWN;
      }
      long[] lightest = lightestAt(gap)[order];
      boolean tooHeavy = lightest.length > length && own > lightest[length - 1];
      long sum = tooHeavy ? gaps[gap] : walk.least(weights[order], gap, stops[gap], lightest, own);
      best = Math.min(best, sum);
      if (sum > gaps[gap]) {
        push(pending, from, gap);
        push(pending, gap + 1, to);
      }
    }
    return best;
  }

  private long[][] lightestAt(int rank) {
    int part = spanning.size() - 1;
    while (start(part) > rank) {
      part--;
    }
    return spanning.get(part).get(spanningAt[rank]);
  }

  private int start(int part) {
    return Parallel.start(part, spanning.size(), line.ranks());
  }

  private static void push(IntList pending, int from, int to) {
    if (from < to) {
      pending.add(from);
      pending.add(to);
    }
  }

  private void sweep(int part) {
    List<long[][]> said = spanning.get(part);
    // One more than a run holds, so that any one of them can be left out.
    SpanningMembers members = new SpanningMembers(view, weights, length + 1);
    RunWalk walk = new RunWalk(view, length, longestWalk, weight);
    int surePoints = 0;
    long[] lastPoints = new long[least.length];
    for (int rank = start(part), end = start(part + 1); rank < end; rank++) {
      line.budget().poll(rank);
      int stop = stops[rank];
      if (stop < 0) {
        for (long[] sums : least) {
          sums[rank] = RunSums.UNKNOWN;
        }
      } else {
        long[][] lightest = members.lightestAt(rank);
        if (said.isEmpty() || said.get(said.size() - 1) != lightest) {
          said.add(lightest);
        }
        spanningAt[rank] = said.size() - 1;
        boolean solid = surePoints >= length && rank - stop == length;
        for (int order = 0; order < least.length; order++) {
          least[order][rank] =
              solid
                  ? walk.leastAfterPoints(weights[order], rank, lightest[order], lastPoints[order])
                  : walk.least(weights[order], rank, stop, lightest[order], RunWalk.NOBODY);
        }
      }
      int member = view.memberAt(rank);
      surePoints = line.isPoint(member) && line.sure()[member] ? surePoints + 1 : 0;
      int dropped = surePoints > length ? view.memberAt(rank - length) : -1;
      for (int order = 0; order < least.length; order++) {
        long kept = lastPoints[order] - (dropped < 0 ? 0 : weights[order][dropped]);
        lastPoints[order] = surePoints == 0 ? 0 : kept + weights[order][member];
      }
    }
  }

  private int[] stops() {
    int[] found = new int[line.ranks()];
    NthLargest sureStart = new NthLargest(length, line.ranks());
    for (int rank = 0; rank < found.length; rank++) {
      int member = view.memberAt(rank);
      int start = view.partitionStart(member);
      if (rank == start) {
        sureStart.clear();
      }
      int stop = sureStart.orElse(start);
      found[rank] = rank - stop <= longestWalk ? stop : -1;
      if (view.last(member) == rank && line.sure()[member]) {
        sureStart.add(view.first(member));
      }
    }
    return found;
  }
}
