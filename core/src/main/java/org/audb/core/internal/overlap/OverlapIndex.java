package org.audb.core.internal.overlap;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.runtime.Budget;

/**
 * Finds the boxes that overlap a probe: through a grid, or points by hashing and the rest through a
 * tree.
 */
@FunctionalInterface
public interface OverlapIndex {
  /** Rows of one key are checked one by one if they are no more than this. */
  int SMALL_GROUP = 32;

  /** Adds the rows that overlap the probe, in a fixed order, until the list is that long. */
  void collect(int probe, IntList found, int limit);

  /** Indexes the given rows of {@code boxes}. The result is for one thread. */
  static OverlapIndex of(List<Spans> boxes, int[] rows, List<Spans> probes, Budget budget) {
    List<long[]> keys = new ArrayList<>();
    List<long[]> probeKeys = new ArrayList<>();
    for (int dimension = 0; dimension < boxes.size(); dimension++) {
      if (boxes.get(dimension).isPoints() && probes.get(dimension).isPoints()) {
        keys.add(boxes.get(dimension).low());
        probeKeys.add(probes.get(dimension).low());
      }
    }
    if (keys.isEmpty() && !boxes.isEmpty()) {
      Grid grid = boxes.size() == 1 ? Grid.of(boxes.get(0), rows, probes.get(0), budget) : null;
      return grid != null ? grid : pointsAndRanges(boxes, rows, probes, budget);
    }
    KeyTable table = new KeyTable(keys, rows, budget);
    long[][] probeCodes = probeKeys.toArray(long[][]::new);
    if (keys.size() == boxes.size()) {
      return (probe, found, limit) -> table.collect(probeCodes, probe, found, limit);
    }
    if (table.largestGroup() > SMALL_GROUP) {
      return pointsAndRanges(boxes, rows, probes, budget);
    }
    IntList group = new IntList();
    return (probe, found, limit) -> {
      group.clear();
      table.collect(probeCodes, probe, group, SMALL_GROUP);
      for (int index = 0; index < group.size() && found.size() < limit; index++) {
        if (Spans.overlap(boxes, group.get(index), probes, probe)) {
          found.add(group.get(index));
        }
      }
    };
  }

  private static OverlapIndex pointsAndRanges(
      List<Spans> boxes, int[] rows, List<Spans> probes, Budget budget) {
    int[] points = Arrays.stream(rows).filter(row -> Spans.isPoint(boxes, row)).toArray();
    int[] ranges = Arrays.stream(rows).filter(row -> !Spans.isPoint(boxes, row)).toArray();
    BoxTree rangeTree = new BoxTree(boxes, ranges, probes, budget);
    Supplier<BoxTree> pointTree =
        Suppliers.memoize(() -> new BoxTree(boxes, points, probes, budget));
    KeyTable table = new KeyTable(boxes.stream().map(Spans::low).toList(), points, budget);
    long[][] probeCodes = probes.stream().map(Spans::low).toArray(long[][]::new);
    return (probe, found, limit) -> {
      if (Spans.isPoint(probes, probe)) {
        table.collect(probeCodes, probe, found, limit);
      } else {
        pointTree.get().collect(probe, found, limit);
      }
      rangeTree.collect(probe, found, limit);
    };
  }
}
