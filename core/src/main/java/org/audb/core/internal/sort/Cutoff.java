package org.audb.core.internal.sort;

import java.util.Arrays;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.sort.OrderKey.End;

/**
 * Finds where the top k ends: the row by whose latest place k copies have certainly come. No row
 * that starts after that place can reach position k. It keeps a heap of at most k rows. This is the
 * early stop of the paper's top-k algorithm, found without first sorting the input.
 */
final class Cutoff {
  private final RowOrder order;
  private final Multiplicities counts;
  private final long wanted;

  /** A max-heap by latest place. */
  private int[] heap = new int[16];

  private int size;
  private long copies;

  /** The first key at the cutoff, by which one comparison settles most rows. */
  private long leadingCode = Long.MAX_VALUE;

  Cutoff(RowOrder order, Multiplicities counts, long wanted) {
    this.order = order;
    this.counts = counts;
    this.wanted = wanted;
  }

  /** Takes note of a row, given the latest code of its first key. */
  void offer(int row, long leading) {
    if (leading > leadingCode || counts.lb(row) == 0) {
      return;
    }
    if (copies >= wanted && isLater(row, heap[0])) {
      return;
    }
    push(row);
    while (copies - counts.lb(heap[0]) >= wanted) {
      pop();
    }
    if (copies >= wanted) {
      leadingCode = order.keys().get(0).latest(heap[0]);
    }
  }

  /** Whether a row can reach the top k, given the earliest code of its first key. */
  boolean admits(int row, long leading) {
    if (leading != leadingCode) {
      return leading < leadingCode;
    }
    return copies < wanted || order.compare(End.EARLIEST, row, End.LATEST, heap[0]) <= 0;
  }

  /** A row whose first key starts after this code neither comes before the cutoff nor ties. */
  long leadingCode() {
    return leadingCode;
  }

  private boolean isLater(int row, int other) {
    return order.compare(End.LATEST, row, End.LATEST, other) > 0;
  }

  private void push(int row) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
    }
    int place = size++;
    while (place > 0 && isLater(row, heap[(place - 1) >> 1])) {
      heap[place] = heap[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    heap[place] = row;
    copies += counts.lb(row);
  }

  private void pop() {
    copies -= counts.lb(heap[0]);
    int row = heap[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && isLater(heap[child + 1], heap[child]) ? 1 : 0;
      if (!isLater(heap[child], row)) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = row;
  }
}
