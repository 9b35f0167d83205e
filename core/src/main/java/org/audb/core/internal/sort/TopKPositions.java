package org.audb.core.internal.sort;

import java.util.stream.IntStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.OrderKey.End;
import org.audb.core.internal.sort.Positions.Outsiders;

/**
 * Positions of the rows that can reach the top k. Only those are sorted. The others are counted
 * into the gaps between them, since they still push the guessed and greatest positions down. The
 * paper's top-k caps positions at k instead, which can put an upper bound below the guess.
 */
final class TopKPositions {
  private final RowOrder order;
  private final OrderKey leading;
  private final Multiplicities counts;
  private final int[] candidates;
  private final Endpoints ends;
  private final long[] leadingCodes;

  private TopKPositions(RowOrder order, Multiplicities counts, int[] candidates, Budget budget) {
    this.order = order;
    this.leading = order.keys().get(0);
    this.counts = counts;
    this.candidates = candidates;
    ends = Endpoints.of(order.pick(candidates), candidates.length, null, true, budget);
    leadingCodes = new long[ends.size()];
    for (int rank = 0; rank < leadingCodes.length; rank++) {
      leadingCodes[rank] = leading.code(ends.endAt(rank), candidates[ends.indexAt(rank)]);
    }
  }

  /** The order must have a key, and {@code k} must be positive. */
  static Positions positions(RowOrder order, Multiplicities counts, long k, Budget budget) {
    OrderKey leading = order.keys().get(0);
    Cutoff cutoff = new Cutoff(order, counts, k);
    // The cutoff only moves forward, so a row that it rejects now stays rejected.
    IntStream.Builder seen = IntStream.builder();
    for (int row = 0; row < counts.size(); row++) {
      budget.poll(row);
      if (cutoff.admits(row, leading.earliest(row))) {
        cutoff.offer(row, leading.latest(row));
        seen.add(row);
      }
    }
    int[] candidates =
        seen.build().filter(row -> cutoff.admits(row, leading.earliest(row))).toArray();
    TopKPositions topK = new TopKPositions(order, counts, candidates, budget);
    boolean points = topK.ends.size() == candidates.length;
    return Positions.sweep(topK.ends, candidates, counts, points ? null : topK.outsiders(cutoff));
  }

  private Outsiders outsiders(Cutoff cutoff) {
    int ranks = ends.size();
    long[] guessed = new long[ranks + 1];
    long[] possible = new long[ranks + 1];
    long lastCode = leadingCodes[ranks - 1];
    // An outsider starts after the cutoff, and so after the start of every candidate.
    int first = ranks;
    while (!ends.isPoint(first - 1) && ends.endAt(first - 1) != End.EARLIEST) {
      first--;
    }
    SearchStarts starts = new SearchStarts(leadingCodes, first);
    for (int row :
        IntList.whereInParallel(counts.size(), each -> leading.earliest(each) <= lastCode)) {
      long earliest = leading.earliest(row);
      if (cutoff.admits(row, earliest)) {
        continue;
      }
      int rank = firstRankAfter(End.EARLIEST, row, earliest, starts.startFor(earliest));
      possible[rank] += counts.ub(row);
      guessed[firstRankAfter(End.GUESS, row, leading.guess(row), rank)] += counts.sg(row);
    }
    return new Outsiders(guessed, possible);
  }

  private int firstRankAfter(End end, int row, long code, int from) {
    int low = from;
    int high = leadingCodes.length;
    // The first probe is at the start, where nearly every search ends.
    for (int probe = from; low < high; probe = (low + high) >>> 1) {
      boolean after =
          leadingCodes[probe] == code
              ? order.compare(ends.endAt(probe), candidates[ends.indexAt(probe)], end, row) > 0
              : leadingCodes[probe] > code;
      high = after ? probe : high;
      low = after ? low : probe + 1;
    }
    return low;
  }
}
