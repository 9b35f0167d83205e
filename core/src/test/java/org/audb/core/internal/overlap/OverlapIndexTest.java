package org.audb.core.internal.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.junit.jupiter.api.Test;

/** The indexes against a look at every pair. */
class OverlapIndexTest {
  private static final int PROBES = 30;

  private final Random random = new Random(1);

  @Test
  void findsJustTheOverlappingBoxes() {
    for (int round = 0; round < 200; round++) {
      int size = random.nextInt(600);
      List<Spans> boxes = new ArrayList<>();
      List<Spans> probes = new ArrayList<>();
      for (int dimension = random.nextInt(4); dimension > 0; dimension--) {
        int values = 2 + random.nextInt(random.nextBoolean() ? 5 : 300);
        boxes.add(spans(size, values));
        probes.add(spans(PROBES, values));
      }
      int[] rows = IntList.where(size, row -> row % 7 != 0);
      OverlapIndex index = OverlapIndex.of(boxes, rows, probes, Budget.unlimited());
      for (int probe = 0; probe < PROBES; probe++) {
        int[] expected = overlapping(boxes, rows, probes, probe);
        IntList all = new IntList();
        index.collect(probe, all, Integer.MAX_VALUE);
        assertThat(Arrays.stream(all.toArray()).sorted().toArray()).isEqualTo(expected);
        IntList first = new IntList();
        index.collect(probe, first, 3);
        assertThat(first.toArray())
            .isEqualTo(Arrays.copyOf(all.toArray(), Math.min(3, all.size())));
      }
    }
  }

  @Test
  void aGridFindsEachOverlappingIntervalOnce() {
    for (int width : new int[] {2, 9, 60}) {
      Spans boxes = evenSpans(500, width);
      Spans probes = evenSpans(300, width);
      int[] rows = IntList.where(500, row -> row % 7 != 0);
      Grid grid = Grid.of(boxes, rows, probes, Budget.unlimited());
      for (int probe = 0; probe < 300; probe++) {
        IntList all = new IntList();
        grid.collect(probe, all, Integer.MAX_VALUE);
        assertThat(Arrays.stream(all.toArray()).sorted().toArray())
            .isEqualTo(overlapping(List.of(boxes), rows, List.of(probes), probe));
      }
    }
  }

  private Spans evenSpans(int size, int width) {
    long[] low = random.longs(size, -1000, 1000).toArray();
    long[] high = Arrays.stream(low).map(code -> code + random.nextInt(width)).toArray();
    low[1] = Codes.NO_LOWER;
    high[2] = Codes.NO_UPPER;
    low[3] = Codes.NULL;
    high[3] = Codes.NULL;
    return new Spans(low, high, null);
  }

  @Test
  void coversEachOverlappingBoxOnce() {
    for (int round = 0; round < 60; round++) {
      int size = 1 + random.nextInt(900);
      List<Spans> boxes = List.of(spans(size, 200), spans(size, 20));
      List<Spans> probes = List.of(spans(PROBES, 200), spans(PROBES, 20));
      int[] rows = IntStream.range(0, size).toArray();
      BoxTree tree = new BoxTree(boxes, rows, probes, Budget.unlimited());
      for (int probe = 0; probe < PROBES; probe++) {
        int[] expected = overlapping(boxes, rows, probes, probe);
        assertThat(tree.count(probe)).isEqualTo(expected.length);
        assertThat(covered(tree, probe, Integer.MAX_VALUE)).isEqualTo(expected);
        int[] coarse = covered(tree, probe, 2);
        assertThat(Arrays.stream(coarse).distinct().count()).isEqualTo(coarse.length);
        assertThat(Arrays.stream(expected).allMatch(row -> Arrays.binarySearch(coarse, row) >= 0))
            .isTrue();
      }
    }
  }

  @Test
  void aWideProbeNeedsFewParts() {
    long[] points = random.longs(100_000, 0, 1_000_000).toArray();
    Spans wide = new Spans(new long[] {1234}, new long[] {987_654}, null);
    BoxTree tree =
        new BoxTree(
            List.of(new Spans(points, points, null)),
            IntStream.range(0, points.length).toArray(),
            List.of(wide),
            Budget.unlimited());
    IntList parts = new IntList();
    tree.cover(0, Integer.MAX_VALUE, parts);
    assertThat(parts.size()).isBetween(1, 50);
  }

  private static int[] covered(BoxTree tree, int probe, int maxCut) {
    IntList parts = new IntList();
    tree.cover(probe, maxCut, parts);
    IntList rows = new IntList();
    int[] uses = new int[tree.nodeCount()];
    for (int part : parts.toArray()) {
      if (part < 0) {
        uses[~part]++;
      } else {
        rows.add(part);
      }
    }
    tree.forEachLeaf(
        (row, leaf) -> {
          for (int node = leaf; node > 0; node /= 2) {
            IntStream.range(0, uses[node]).forEach(use -> rows.add(row));
          }
        });
    return Arrays.stream(rows.toArray()).sorted().toArray();
  }

  private static int[] overlapping(List<Spans> boxes, int[] rows, List<Spans> probes, int probe) {
    return Arrays.stream(rows).filter(row -> Spans.overlap(boxes, row, probes, probe)).toArray();
  }

  private Spans spans(int size, int values) {
    long[] low = new long[size];
    Arrays.setAll(low, row -> random.nextInt(20) == 0 ? Codes.NULL : random.nextInt(values));
    if (random.nextBoolean()) {
      return new Spans(low, low, null);
    }
    long[] high = low.clone();
    boolean[] alsoNull = new boolean[size];
    double doubt = random.nextDouble();
    for (int row = 0; row < size; row++) {
      if (low[row] != Codes.NULL && random.nextDouble() < doubt) {
        high[row] = random.nextInt(20) == 0 ? Codes.NO_UPPER : low[row] + random.nextInt(values);
        low[row] = random.nextInt(20) == 0 ? Codes.NO_LOWER : low[row];
        alsoNull[row] = random.nextInt(5) == 0;
      }
    }
    return new Spans(low, high, alsoNull);
  }
}
