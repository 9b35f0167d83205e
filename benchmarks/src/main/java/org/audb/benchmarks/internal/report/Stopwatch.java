package org.audb.benchmarks.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** Times a task once it is warm. */
public final class Stopwatch {
  private static final double WARM_UP_MILLISECONDS = 1500;
  private static final double MEASURED_MILLISECONDS = 600;
  private static final int LEAST_RUNS = 3;
  private static final int MOST_RUNS = 200;

  private Stopwatch() {}

  /** The median milliseconds of at least three runs, after at least two that are not counted. */
  public static double median(Callable<?> task) throws Exception {
    // The first run may load a table, which would use up the time for warming.
    task.call();
    System.gc();
    runs(task, 1, WARM_UP_MILLISECONDS);
    List<Double> times = runs(task, LEAST_RUNS, MEASURED_MILLISECONDS);
    Collections.sort(times);
    return times.get(times.size() / 2);
  }

  private static List<Double> runs(Callable<?> task, int least, double milliseconds)
      throws Exception {
    List<Double> times = new ArrayList<>();
    double total = 0;
    while (times.size() < least || (total < milliseconds && times.size() < MOST_RUNS)) {
      long start = System.nanoTime();
      task.call();
      times.add((System.nanoTime() - start) / 1e6);
      total += times.get(times.size() - 1);
    }
    return times;
  }
}
