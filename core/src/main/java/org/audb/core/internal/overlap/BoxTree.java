package org.audb.core.internal.overlap;

import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;

/**
 * A static k-d tree that finds the boxes overlapping a probe, one by one or as whole subtrees.
 *
 * <p>The root is node 1 and the children of node {@code n} are {@code 2n} and {@code 2n + 1}. Each
 * node knows the extremes of its boxes' end points, which tell whether a probe misses all of them
 * or meets all of them.
 */
public final class BoxTree {
  private static final int LEAF_SIZE = 8;

  // The summary of one node in one dimension.
  private static final int LEAST_LOW = 0;
  private static final int GREATEST_HIGH = 1;
  private static final int GREATEST_LOW = 2;
  private static final int LEAST_HIGH = 3;
  private static final int NULL_HOLDERS = 4;
  private static final int SUMMARY = 5;

  private enum Overlap {
    NONE,
    SOME,
    ALL
  }

  private final List<Spans> boxes;
  private final List<Spans> probes;
  private final int dimensions;
  private final int[] rows;
  private final int firstLeaf;
  private final int[] starts;
  private final int[] ends;
  private final long[] summaries;

  /** Indexes the given rows of {@code all}, to be searched by rows of {@code probes}. */
  public BoxTree(List<Spans> all, int[] members, List<Spans> probes, Budget budget) {
    int size = members.length;
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, size - 1) / LEAF_SIZE);
    List<Spans> picked = all.stream().map(spans -> spans.gather(members)).toList();
    int[] order = BoxOrder.of(picked, size, probes, depth, budget);
    this.boxes = picked.stream().map(spans -> spans.gather(order)).toList();
    this.probes = probes;
    this.dimensions = all.size();
    this.rows = Gather.ints(members, order);
    this.firstLeaf = 1 << depth;
    this.starts = new int[nodeCount()];
    this.ends = new int[nodeCount()];
    this.summaries = new long[Math.multiplyExact(nodeCount(), dimensions * SUMMARY)];
    summarize(1, 0, size);
  }

  /** One more than the greatest node number. */
  public int nodeCount() {
    return 2 * firstLeaf;
  }

  /** Tells each indexed row its leaf. */
  public void forEachLeaf(LeafVisitor visitor) {
    for (int leaf = firstLeaf; leaf < nodeCount(); leaf++) {
      for (int place = starts[leaf]; place < ends[leaf]; place++) {
        visitor.visit(rows[place], leaf);
      }
    }
  }

  /** Receives a row and the leaf that holds it. */
  @FunctionalInterface
  public interface LeafVisitor {
    void visit(int row, int leaf);
  }

  /** Adds the rows that overlap the probe, in a fixed order, until the list is that long. */
  public void collect(int probe, IntList found, int limit) {
    collect(1, probe, found, limit);
  }

  /** How many rows overlap the probe. */
  public int count(int probe) {
    return count(1, probe);
  }

  /**
   * Lists disjoint parts of the tree that hold every row overlapping the probe: a row as itself,
   * and a node as the complement of its number. They hold no other rows, unless the probe cuts
   * through more than {@code maxCut} nodes of one level.
   */
  public void cover(int probe, int maxCut, IntList parts) {
    IntList queue = new IntList();
    queue.add(1);
    int next = 0;
    while (next < queue.size()) {
      int levelEnd = queue.size();
      boolean refine = (levelEnd - next) / 2 <= maxCut;
      for (; next < levelEnd; next++) {
        int node = queue.get(next);
        Overlap overlap = overlap(node, probe);
        if (overlap == Overlap.NONE) {
          continue;
        }
        if (overlap == Overlap.ALL || !refine) {
          parts.add(~node);
        } else if (node >= firstLeaf) {
          scan(node, probe, parts, Integer.MAX_VALUE);
        } else {
          queue.add(2 * node);
          queue.add(2 * node + 1);
        }
      }
    }
  }

  /**
   * Lists such parts for the rows that overlap the probe, and as {@code loose} for those that do so
   * only in the first few dimensions.
   */
  public void cover(int probe, int firstDimensions, IntList parts, IntList loose) {
    cover(1, probe, firstDimensions, parts, loose);
  }

  /** Whether two probes are the same box. */
  public boolean isSameProbe(int probe, int other) {
    for (Spans spans : probes) {
      if (spans.low()[probe] != spans.low()[other]
          || spans.high()[probe] != spans.high()[other]
          || spans.holdsNull(probe) != spans.holdsNull(other)) {
        return false;
      }
    }
    return true;
  }

  private void cover(int node, int probe, int split, IntList parts, IntList loose) {
    Overlap first = overlap(node, probe, 0, split);
    if (first == Overlap.NONE) {
      return;
    }
    Overlap rest = overlap(node, probe, split, dimensions);
    if (first == Overlap.ALL && rest != Overlap.SOME) {
      (rest == Overlap.ALL ? parts : loose).add(~node);
    } else if (node < firstLeaf) {
      cover(2 * node, probe, split, parts, loose);
      cover(2 * node + 1, probe, split, parts, loose);
    } else {
      for (int place = starts[node]; place < ends[node]; place++) {
        int met = 0;
        while (met < dimensions && boxes.get(met).overlaps(place, probes.get(met), probe)) {
          met++;
        }
        if (met >= split) {
          (met == dimensions ? parts : loose).add(rows[place]);
        }
      }
    }
  }

  private void collect(int node, int probe, IntList found, int limit) {
    Overlap overlap = found.size() < limit ? overlap(node, probe) : Overlap.NONE;
    if (overlap == Overlap.NONE) {
      return;
    }
    if (overlap == Overlap.ALL) {
      int taken = Math.min(ends[node] - starts[node], limit - found.size());
      found.addAll(rows, starts[node], starts[node] + taken);
    } else if (node >= firstLeaf) {
      scan(node, probe, found, limit);
    } else {
      collect(2 * node, probe, found, limit);
      collect(2 * node + 1, probe, found, limit);
    }
  }

  private int count(int node, int probe) {
    Overlap overlap = overlap(node, probe);
    if (overlap != Overlap.SOME) {
      return overlap == Overlap.ALL ? ends[node] - starts[node] : 0;
    }
    if (node < firstLeaf) {
      return count(2 * node, probe) + count(2 * node + 1, probe);
    }
    int count = 0;
    for (int place = starts[node]; place < ends[node]; place++) {
      count += Spans.overlap(boxes, place, probes, probe) ? 1 : 0;
    }
    return count;
  }

  private void scan(int leaf, int probe, IntList found, int limit) {
    for (int place = starts[leaf]; place < ends[leaf] && found.size() < limit; place++) {
      if (Spans.overlap(boxes, place, probes, probe)) {
        found.add(rows[place]);
      }
    }
  }

  private Overlap overlap(int node, int probe) {
    return overlap(node, probe, 0, dimensions);
  }

  private Overlap overlap(int node, int probe, int from, int to) {
    boolean all = true;
    for (int dimension = from; dimension < to; dimension++) {
      Spans spans = probes.get(dimension);
      long low = spans.low()[probe];
      long high = spans.high()[probe];
      int at = summaryOf(node, dimension);
      long nullsMet = spans.holdsNull(probe) ? summaries[at + NULL_HOLDERS] : 0;
      if (nullsMet == 0
          && (summaries[at + LEAST_LOW] > high || summaries[at + GREATEST_HIGH] < low)) {
        return Overlap.NONE;
      }
      all &=
          (summaries[at + GREATEST_LOW] <= high && summaries[at + LEAST_HIGH] >= low)
              || (nullsMet > 0 && nullsMet == ends[node] - starts[node]);
    }
    return all ? Overlap.ALL : Overlap.SOME;
  }

  private void summarize(int node, int from, int to) {
    starts[node] = from;
    ends[node] = to;
    if (node < firstLeaf) {
      summarize(2 * node, from, (from + to) >>> 1);
      summarize(2 * node + 1, (from + to) >>> 1, to);
    }
    for (int dimension = 0; dimension < dimensions; dimension++) {
      int at = summaryOf(node, dimension);
      summaries[at + LEAST_LOW] = Long.MAX_VALUE;
      summaries[at + LEAST_HIGH] = Long.MAX_VALUE;
      summaries[at + GREATEST_LOW] = Long.MIN_VALUE;
      summaries[at + GREATEST_HIGH] = Long.MIN_VALUE;
      if (node < firstLeaf) {
        absorb(at, summaryOf(2 * node, dimension));
        absorb(at, summaryOf(2 * node + 1, dimension));
      } else {
        Spans spans = boxes.get(dimension);
        for (int place = from; place < to; place++) {
          widen(at, spans.low()[place], spans.high()[place]);
          summaries[at + NULL_HOLDERS] += spans.holdsNull(place) ? 1 : 0;
        }
      }
    }
  }

  private void absorb(int at, int child) {
    widen(at, summaries[child + LEAST_LOW], summaries[child + LEAST_HIGH]);
    widen(at, summaries[child + GREATEST_LOW], summaries[child + GREATEST_HIGH]);
    summaries[at + NULL_HOLDERS] += summaries[child + NULL_HOLDERS];
  }

  private void widen(int at, long low, long high) {
    summaries[at + LEAST_LOW] = Math.min(summaries[at + LEAST_LOW], low);
    summaries[at + GREATEST_LOW] = Math.max(summaries[at + GREATEST_LOW], low);
    summaries[at + LEAST_HIGH] = Math.min(summaries[at + LEAST_HIGH], high);
    summaries[at + GREATEST_HIGH] = Math.max(summaries[at + GREATEST_HIGH], high);
  }

  private int summaryOf(int node, int dimension) {
    return (node * dimensions + dimension) * SUMMARY;
  }
}
