package org.audb.core.internal.window.doubt;

import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.Frontier;
import org.audb.core.internal.heap.RangeMin;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.FrameStretch;

/**
 * Finds a frame's best doubtful members, which the paper calls min-k and max-k. It takes them from
 * the possible members, where the paper's definition has the certain ones.
 *
 * <p>Two sources are merged best first: the heap of members that cover the frame's start, by
 * walking down from its root, and the members that begin inside the frame, by splitting their range
 * at its least key. Invariant: each member not yet read lies under exactly one node of the
 * frontier, whose key is no greater than its own.
 *
 * <p>Example: the range of keys 7, 2, 5 is offered as 2. Taking that offers its two sides, 7 and 5.
 */
final class BestMembers implements Doubtful {
  /** Up to this many members are read one by one. */
  private static final int SCAN_LIMIT = 16;

  private final Frames frames;
  private final Line line;
  private final FrameStretch stretch;
  private final boolean[] sure;
  private final Ranking ranking;
  private final RangeMin minima;
  private final ConnectedHeap heap;
  private final int order;

  private final Frontier frontier;
  private final int[] best;
  private int count;

  /** The ranges on offer, each as its start, least member and end. Its node is where it is here. */
  private final int[] ranges;

  private int rangesUsed;

  BestMembers(Frames frames, Ranking ranking, RangeMin minima, ConnectedHeap heap, int order) {
    this.frames = frames;
    this.line = frames.line();
    this.stretch = frames.membership().stretches().get(0);
    this.sure = frames.membership().sure();
    this.ranking = ranking;
    this.minima = minima;
    this.heap = heap;
    this.order = order;
    int capacity = (int) frames.reach() + 2;
    frontier = new Frontier(capacity);
    best = new int[capacity];
    ranges = new int[3 * (2 * capacity + SCAN_LIMIT + 1)];
  }

  /** Reads a frame, given the first member that begins inside it. */
  void read(int target, int from) {
    int room = frames.room(target);
    int to = line.neighbours().begun(stretch.possibleTo()[target]);
    count = 0;
    rangesUsed = 0;
    // The walk may have to pass over the target itself, and in a long range over the certain
    // members.
    boolean few = to - from <= SCAN_LIMIT;
    frontier.reset(room + 1 + (few ? 0 : frames.members().least()[target]));
    frontier.offerRoot(heap, order);
    if (few) {
      offerMembers(target, from, to);
    } else {
      offerRange(from, to);
    }
    while (count < room && !frontier.isEmpty()) {
      int node = frontier.take();
      int member = node < 0 ? heap.itemAt(order, ~node) : ranges[node + 1];
      if (isDoubtful(target, member)) {
        best[count++] = member;
      }
      if (count < room) {
        open(node);
      }
    }
  }

  @Override
  public int countBelow(long key) {
    int below = 0;
    while (below < count && key(below) < key) {
      below++;
    }
    return below;
  }

  @Override
  public long key(int place) {
    return ranking.keys()[best[place]];
  }

  @Override
  public long sum(int taken, int limb) {
    long[] weights = ranking.weights()[limb];
    long sum = 0;
    for (int place = 0; place < taken; place++) {
      sum += weights[best[place]];
    }
    return sum;
  }

  private boolean isDoubtful(int target, int member) {
    return member != target && !(sure[member] && stretch.encloses(line, target, member));
  }

  private void offerMembers(int target, int from, int to) {
    for (int member = from; member < to; member++) {
      if (isDoubtful(target, member)) {
        offer(member, member, member + 1);
      }
    }
  }

  private void offerRange(int from, int to) {
    if (from < to) {
      offer(from, minima.leastIn(from, to), to);
    }
  }

  private void offer(int from, int least, int to) {
    frontier.offer(ranking.keys()[least], rangesUsed);
    ranges[rangesUsed++] = from;
    ranges[rangesUsed++] = least;
    ranges[rangesUsed++] = to;
  }

  private void open(int node) {
    if (node < 0) {
      frontier.open(heap, order, node);
    } else {
      offerRange(ranges[node], ranges[node + 1]);
      offerRange(ranges[node + 1] + 1, ranges[node + 2]);
    }
  }
}
