package org.audb.core.internal.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;

/**
 * Orders boxes so that halving the sequence again and again gives a k-d tree.
 *
 * <p>Dimensions that need equal points come first, so a search never leaves its partition. Then
 * boxes of like width are put together, so a few that span everything do not widen every node.
 * Within such a run the halves are split by each remaining end point in turn.
 */
final class BoxOrder {
  /** Widths within a factor of two to this power count as alike. */
  private static final int WIDTH_CLASS_BITS = 6;

  private static final int WIDTH_CLASSES = Long.SIZE / WIDTH_CLASS_BITS + 1;

  private final List<long[]> leading;
  private final List<long[]> axes;
  private final int[] order;
  private final long[] scratch;
  private final Budget budget;

  /** Seeded, so that the order is the same in every run. */
  private final SplittableRandom pivots = new SplittableRandom(0);

  private BoxOrder(List<long[]> leading, List<long[]> axes, int size, Budget budget) {
    this.leading = leading;
    this.axes = axes;
    this.budget = budget;
    this.scratch = new long[size];
    this.order = new int[size];
    Arrays.setAll(order, place -> place);
  }

  /** The box at each place, for a tree of the given depth that the given probes will search. */
  static int[] of(List<Spans> boxes, int size, List<Spans> probes, int depth, Budget budget) {
    List<long[]> leading = new ArrayList<>();
    List<long[]> axes = new ArrayList<>();
    long[] widths = new long[size];
    for (int dimension = 0; dimension < boxes.size(); dimension++) {
      Spans spans = boxes.get(dimension);
      if (spans.isPoints() && probes.get(dimension).isPoints()) {
        leading.add(spans.low());
        continue;
      }
      axes.add(spans.low());
      if (!Arrays.equals(spans.low(), spans.high())) {
        axes.add(spans.high());
        addWidthClasses(spans, widths);
      }
    }
    leading.add(widths);
    axes.removeIf(codes -> Arrays.stream(codes).allMatch(code -> code == codes[0]));
    List<long[]> keys = new ArrayList<>(leading);
    keys.addAll(axes.subList(0, Math.min(1, axes.size())));
    int[] sorted = SortedRows.of(keys, size, budget).order();
    if (axes.size() < 2) {
      return sorted;
    }
    BoxOrder splitter = new BoxOrder(gather(leading, sorted), gather(axes, sorted), size, budget);
    splitter.split(0, size, depth, 0);
    return Gather.ints(sorted, splitter.order);
  }

  private static void addWidthClasses(Spans spans, long[] widths) {
    for (int row = 0; row < widths.length; row++) {
      int bits = Long.SIZE - Long.numberOfLeadingZeros(spans.high()[row] - spans.low()[row]);
      widths[row] = widths[row] * WIDTH_CLASSES + bits / WIDTH_CLASS_BITS;
    }
  }

  private static List<long[]> gather(List<long[]> arrays, int[] rows) {
    return arrays.stream().map(codes -> Gather.codes(codes, rows)).toList();
  }

  private void split(int from, int to, int depth, int turn) {
    if (depth == 0) {
      return;
    }
    budget.poll(from);
    int middle = (from + to) >>> 1;
    int next = turn;
    if (isOneRun(from, to)) {
      for (int tried = 0; tried < axes.size(); tried++) {
        if (load(axes.get(next++ % axes.size()), from, to)) {
          select(from, to - 1, middle);
          break;
        }
      }
    }
    split(from, middle, depth - 1, next);
    split(middle, to, depth - 1, next);
  }

  private boolean isOneRun(int from, int to) {
    for (long[] codes : leading) {
      if (codes[from] != codes[to - 1]) {
        return false;
      }
    }
    return true;
  }

  /** Copies an axis into the scratch array, and tells whether it can tell any boxes apart. */
  private boolean load(long[] axis, int from, int to) {
    boolean varies = false;
    for (int place = from; place < to; place++) {
      scratch[place] = axis[order[place]];
      varies |= scratch[place] != scratch[from];
    }
    return varies;
  }

  /** Quickselect: no code before the target place exceeds any from there on. */
  private void select(int first, int last, int target) {
    int low = first;
    int high = last;
    while (low < high) {
      long pivot = scratch[pivots.nextInt(low, high + 1)];
      int up = low;
      int down = high;
      while (up <= down) {
        while (scratch[up] < pivot) {
          up++;
        }
        while (scratch[down] > pivot) {
          down--;
        }
        if (up <= down) {
          swap(up++, down--);
        }
      }
      if (target <= down) {
        high = down;
      } else if (target >= up) {
        low = up;
      } else {
        return;
      }
    }
  }

  private void swap(int place, int other) {
    long code = scratch[place];
    scratch[place] = scratch[other];
    scratch[other] = code;
    int box = order[place];
    order[place] = order[other];
    order[other] = box;
  }
}
