package org.audb.core.internal.window.doubt;

import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.Frontier;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.Stretch;

/** Finds a frame's best doubtful members by walking down the heap and the tree together. */
final class BestMembers implements Doubtful {
  /** Up to this many members are read from the tree's leaves directly. */
  private static final int SCAN_LIMIT = 16;

  private final Frames frames;
  private final Line line;
  private final Stretch stretch;
  private final boolean[] sure;
  private final Ranking ranking;
  private final MinTree tree;
  private final ConnectedHeap heap;
  private final int order;

  private final Frontier frontier;
  private final int[] best;
  private int count;

  BestMembers(Frames frames, Ranking ranking, MinTree tree, ConnectedHeap heap, int order) {
    this.frames = frames;
    this.line = frames.line();
    this.stretch = frames.membership().stretches().get(0);
    this.sure = frames.membership().sure();
    this.ranking = ranking;
    this.tree = tree;
    this.heap = heap;
    this.order = order;
    int capacity = (int) frames.reach() + 2;
    frontier = new Frontier(capacity);
    best = new int[capacity];
  }

  /** Reads a frame, given the first member that begins inside it. */
  void read(int target, int from) {
    int room = frames.room(target);
    int to = line.neighbours().begun(stretch.possibleTo()[target]);
    count = 0;
    // The walk may have to pass over the target itself, and in the tree over the certain members.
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
      int member = node < 0 ? frontier.open(heap, order, node) : openTree(node);
      if (isDoubtful(target, member)) {
        best[count++] = member;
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
    long[] keys = ranking.keys();
    for (int member = from; member < to; member++) {
      if (isDoubtful(target, member)) {
        frontier.offer(keys[member], tree.size() + member);
      }
    }
  }

  private void offerRange(int from, int to) {
    for (int left = tree.size() + from, right = tree.size() + to; left < right; ) {
      if ((left & 1) == 1) {
        frontier.offer(tree.keyAt(left), left);
      }
      if ((right & 1) == 1) {
        frontier.offer(tree.keyAt(right - 1), right - 1);
      }
      left = (left + 1) >> 1;
      right >>= 1;
    }
  }

  private int openTree(int top) {
    int node = top;
    while (node < tree.size()) {
      node = 2 * node + (tree.keyAt(2 * node + 1) < tree.keyAt(2 * node) ? 1 : 0);
      frontier.offer(tree.keyAt(node ^ 1), node ^ 1);
    }
    return node - tree.size();
  }
}
