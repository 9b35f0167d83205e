package org.audb.core.internal.heap;

/**
 * The nodes that a best-first walk has seen but not yet opened, in the order of their keys. Each
 * node stands for at least one item with its key, so no more are kept than will be taken.
 */
public final class Frontier {
  private final int[] nodes;
  private final long[] keys;
  private int head;
  private int tail;
  private int limit;

  public Frontier(int capacity) {
    nodes = new int[capacity];
    keys = new long[capacity];
  }

  /** Starts a walk that takes at most that many nodes. */
  public void reset(int wanted) {
    head = 0;
    tail = 0;
    limit = wanted;
  }

  public boolean isEmpty() {
    return head == tail;
  }

  public int take() {
    return nodes[head++];
  }

  public void offer(long key, int node) {
    if (tail == limit && (head == tail || key >= keys[tail - 1])) {
      return;
    }
    int place = tail == limit ? tail - 1 : tail++;
    for (; place > head && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      nodes[place] = nodes[place - 1];
    }
    keys[place] = key;
    nodes[place] = node;
  }

  /** Offers the root of one order of a heap. A heap's places are negative nodes: complements. */
  public void offerRoot(ConnectedHeap heap, int order) {
    if (heap.size() > 0) {
      offer(heap.keyAt(order, 0), ~0);
    }
  }

  /** Offers the children of a heap's node, and returns its item. */
  public int open(ConnectedHeap heap, int order, int node) {
    int first = ConnectedHeap.firstChild(~node);
    for (int child = first; child < first + 2 && child < heap.size(); child++) {
      offer(heap.keyAt(order, child), ~child);
    }
    return heap.itemAt(order, ~node);
  }
}
