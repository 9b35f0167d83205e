package org.audb.core.internal.window.doubt;

import org.audb.core.internal.heap.ConnectedHeap;
import org.audb.core.internal.heap.MinTree;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.Stretch;

/**
 * Finds a frame's best doubtful members by walking down the heap and the tree together, changing
 * neither. The frontier holds the nodes not yet opened, best first. Each stands for at least one
 * member with its key, so no more nodes are kept than members are wanted.
 */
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

  /** A node of the tree, or the complement of a place in the heap. */
  private final int[] nodes;

  private final long[] nodeKeys;
  private int head;
  private int tail;
  private int limit;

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
    nodes = new int[capacity];
    nodeKeys = new long[capacity];
    best = new int[capacity];
  }

  /** Reads a frame, given the first member that begins inside it. */
  void read(int target, int from) {
    int room = frames.room(target);
    int to = line.neighbours().begun(stretch.possibleTo()[target]);
    head = 0;
    tail = 0;
    count = 0;
    // The walk may have to pass over the target itself, and in the tree over the certain members.
    boolean few = to - from <= SCAN_LIMIT;
    limit = room + 1 + (few ? 0 : frames.members().least()[target]);
    if (heap.size() > 0) {
      offer(heap.keyAt(order, 0), ~0);
    }
    if (few) {
      offerMembers(target, from, to);
    } else {
      offerRange(from, to);
    }
    while (count < room && head < tail) {
      int node = nodes[head++];
      int member = node < 0 ? openHeap(~node) : openTree(node);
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
        offer(keys[member], tree.size() + member);
      }
    }
  }

  private void offerRange(int from, int to) {
    for (int left = tree.size() + from, right = tree.size() + to; left < right; ) {
      if ((left & 1) == 1) {
        offer(tree.keyAt(left), left);
      }
      if ((right & 1) == 1) {
        offer(tree.keyAt(right - 1), right - 1);
      }
      left = (left + 1) >> 1;
      right >>= 1;
    }
  }

  private int openHeap(int place) {
    int first = ConnectedHeap.firstChild(place);
    for (int child = first; child < first + 2 && child < heap.size(); child++) {
      offer(heap.keyAt(order, child), ~child);
    }
    return heap.itemAt(order, place);
  }

  private int openTree(int top) {
    int node = top;
    while (node < tree.size()) {
      node = 2 * node + (tree.keyAt(2 * node + 1) < tree.keyAt(2 * node) ? 1 : 0);
      offer(tree.keyAt(node ^ 1), node ^ 1);
    }
    return node - tree.size();
  }

  private void offer(long key, int node) {
    if (tail == limit && (head == tail || key >= nodeKeys[tail - 1])) {
      return;
    }
    int place = tail == limit ? tail - 1 : tail++;
    for (; place > head && nodeKeys[place - 1] > key; place--) {
      nodeKeys[place] = nodeKeys[place - 1];
      nodes[place] = nodes[place - 1];
    }
    nodeKeys[place] = key;
    nodes[place] = node;
  }
}
