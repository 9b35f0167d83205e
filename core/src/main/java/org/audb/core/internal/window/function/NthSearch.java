package org.audb.core.internal.window.function;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.audb.core.internal.heap.OrderStatistics;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Cut;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.line.Ranks;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * Finds the members that can be the n-th of a frame, counted from its start or its end. It looks at
 * the part on one side of the current row, then at that row, then at the part on the other side.
 *
 * <p>Invariant: {@code least} and {@code most} bound the place that is sought, counted from the
 * start of the part at hand. A member of that part is too far if {@code most} sure ones are
 * certainly nearer, and too near if fewer than {@code least - 1} can be.
 *
 * <p>Example: in a frame of an optional a and the sure b and c, the first is a or b. It cannot be
 * c, since b is certainly nearer.
 */
final class NthSearch {
  private final Picks picks;
  private final Line line;

  /** Counting runs towards rank 0 in this view. */
  private final LineView view;

  /** Only the members that are not NULL here are counted. */
  private final Column counted;

  NthSearch(Picks picks, Column counted, boolean fromEnd) {
    this.picks = picks;
    this.line = picks.line();
    this.view = new LineView(line, !fromEnd);
    this.counted = counted;
  }

  /** Picks for each target whose greatest n is positive. */
  void pick(Framing framing, WholeNumbers n) {
    int size = line.size();
    Frames whole = framing.frames();
    CountBounds total = whole.countAllValues(counted);
    int[] least = n.least().clone();
    int[] most = n.most().clone();
    for (int target = 0; target < size; target++) {
      if (total.least()[target] < most[target]) {
        picks.miss(target);
      }
      most[target] = total.most()[target] < least[target] ? 0 : most[target];
    }
    pickWithin(framing.side(!view.reversed()), least, most);
    for (int target = 0; target < size; target++) {
      if (whole.self()[target] && !counted.isAlwaysNull(target)) {
        if (least[target] <= 1 && most[target] >= 1) {
          picks.pickSelf(target);
        }
        least[target]--;
        most[target] -= counted.isMaybeNull(target) ? 0 : 1;
      }
    }
    pickWithin(framing.side(view.reversed()), least, most);
  }

  /** Picks within one part, and then moves the places past it. */
  private void pickWithin(Frames part, int[] least, int[] most) {
    CountBounds held = part.countValues(counted);
    IntPredicate sought = t -> most[t] >= 1 && held.most()[t] >= Math.max(1, least[t]);
    FrameStretch stretch = part.membership().stretches().get(0);
    Cut start = new Cut(stretch.possibleFrom(), stretch.certainFrom()).in(view);
    Cut end = new Cut(stretch.certainTo(), stretch.possibleTo()).in(view);
    Cut near = view.reversed() ? start : end;
    Cut far = view.reversed() ? end : start;
    // A member is too far if enough sure ones are certainly nearer, and too near if too few can be.
    int[] from = nthLargest(near.earliest(), true, sought, t -> most[t]);
    int[] to = nthLargest(near.latest(), false, sought, t -> Math.max(1, least[t]));
    for (int target = 0; target < from.length; target++) {
      int high = Math.min(to[target] + 1, near.latest()[target]);
      int low = Math.min(high, Math.max(from[target], far.earliest()[target]));
      boolean any = sought.test(target);
      from[target] = any ? view.boundary(view.reversed() ? high : low) : 0;
      to[target] = any ? view.boundary(view.reversed() ? low : high) : 0;
      least[target] -= held.most()[target];
      most[target] -= held.least()[target];
    }
    picks.pick(from, to);
  }

  /**
   * Among the other counted members, either the n-th largest first rank of the sure ones that end
   * before a boundary, or the n-th largest last rank of all that start before it; -1 if too few.
   */
  private int[] nthLargest(
      int[] boundaries, boolean certain, IntPredicate sought, IntUnaryOperator n) {
    int[] result = new int[line.size()];
    // The first and the last of a frame need only the two largest ranks, and no tree.
    boolean deep = IntStream.range(0, result.length).anyMatch(t -> n.applyAsInt(t) > 1);
    OrderStatistics passed = new OrderStatistics(deep ? line.ranks() : 0, new long[0][]);
    int largest = -1;
    int second = -1;
    int rank = 0;
    for (int target : Ranks.ascending(boundaries, line)) {
      line.budget().poll(target);
      if (!sought.test(target)) {
        continue;
      }
      for (; rank < boundaries[target]; rank++) {
        int member = view.memberAt(rank);
        boolean counts =
            certain
                ? view.last(member) == rank && line.sure()[member] && !counted.canBeNull(member)
                : view.first(member) == rank && !counted.isAlwaysNull(member);
        int entered = certain ? view.first(member) : view.last(member);
        if (counts && deep) {
          passed.toggle(entered);
        } else if (counts) {
          second = Math.max(second, Math.min(largest, entered));
          largest = Math.max(largest, entered);
        }
      }
      int own = certain ? view.first(target) : view.last(target);
      if (!deep) {
        result[target] = largest == own ? second : largest;
        continue;
      }
      int place = passed.size() - n.applyAsInt(target);
      int found = place < 0 ? -1 : passed.select(place);
      if (found >= 0 && own >= found && passed.contains(own)) {
        found = place == 0 ? -1 : passed.select(place - 1);
      }
      result[target] = found;
    }
    return result;
  }
}
