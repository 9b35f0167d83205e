package org.audb.benchmarks.internal.heap;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.audb.benchmarks.internal.report.Table;
import org.audb.core.internal.heap.ConnectedHeap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A window sweep's use of its heaps: add a row, drop those that ended, read the two best. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class HeapBenchmark {
  private static final int ROWS = 50_000;

  /** About how many rows are in the heaps at once. */
  @Param({"25", "250", "2500"})
  public int open;

  private final long[] ends = new long[ROWS];
  private final long[] lows = new long[ROWS];
  private final long[] highs = new long[ROWS];

  public static void run() throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(HeapBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    Table.start("Heaps, 50,000 rows", "rows in the heap", "connected", "separate", "speed-up");
    List<RunResult> all = List.copyOf(results);
    // Results come by method name, and then by parameter.
    for (int index = 0; index < all.size() / 2; index++) {
      double connected = all.get(index).getPrimaryResult().getScore();
      double separate = all.get(index + all.size() / 2).getPrimaryResult().getScore();
      Table.row(
          all.get(index).getParams().getParam("open"),
          Table.milliseconds(connected),
          Table.milliseconds(separate),
          Table.ratio(separate / connected));
    }
  }

  @Setup
  public void makeRows() {
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < ROWS; row++) {
      ends[row] = row + random.nextLong(2L * open);
      lows[row] = random.nextLong(ROWS);
      highs[row] = -lows[row] - random.nextLong(1000);
    }
  }

  @Benchmark
  public long connected() {
    ConnectedHeap heap =
        new ConnectedHeap(List.of(row -> ends[row], row -> lows[row], row -> highs[row]));
    long checksum = 0;
    for (int row = 0; row < ROWS; row++) {
      heap.add(row);
      while (heap.keyAt(0, 0) < row) {
        heap.removeAt(0, 0);
      }
      checksum += heap.keyAt(1, 0) + heap.keyAt(2, 0);
    }
    return checksum;
  }

  /** Without back pointers, removing a row from the other heaps takes a linear search. */
  @Benchmark
  public long separate() {
    PriorityQueue<Integer> byEnd = queue(ends);
    PriorityQueue<Integer> byLow = queue(lows);
    PriorityQueue<Integer> byHigh = queue(highs);
    long checksum = 0;
    for (int row = 0; row < ROWS; row++) {
      Integer boxed = row;
      byEnd.add(boxed);
      byLow.add(boxed);
      byHigh.add(boxed);
      while (ends[byEnd.element()] < row) {
        Integer ended = byEnd.remove();
        byLow.remove(ended);
        byHigh.remove(ended);
      }
      checksum += lows[byLow.element()] + highs[byHigh.element()];
    }
    return checksum;
  }

  private static PriorityQueue<Integer> queue(long[] keys) {
    return new PriorityQueue<>(Comparator.comparingLong(row -> keys[row]));
  }
}
