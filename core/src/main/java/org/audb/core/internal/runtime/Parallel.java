package org.audb.core.internal.runtime;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Spreads independent tasks over the cores when the input is large enough to repay it. */
public final class Parallel {
  private static final int MIN_ROWS = 1 << 15;

  private Parallel() {}

  /** Work on the rows from one index up to, but not including, another. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  /** Runs tasks {@code 0..count-1}, each of which handles about {@code rows} rows. */
  public static void forEach(int count, int rows, IntConsumer task) {
    if (count < 2 || rows < MIN_ROWS) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    // Caught here so that no task outlives the call, and the pool does not wrap the exception.
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    IntStream.range(0, count)
        .parallel()
        .forEach(
            index -> {
              try {
                task.accept(index);
              } catch (RuntimeException e) {
                failure.compareAndSet(null, e);
              }
            });
    RuntimeException first = failure.get();
    if (first != null) {
      throw first;
    }
  }

  /** Runs the given tasks, each of which handles about {@code rows} rows. */
  public static void run(int rows, Runnable... tasks) {
    forEach(tasks.length, rows, index -> tasks[index].run());
  }

  /** Cuts {@code 0..rows} into consecutive ranges and runs the task on each. */
  public static void forRanges(int rows, RangeTask task) {
    int parts = parts(rows);
    forEach(parts, rows, part -> task.run(start(part, parts, rows), start(part + 1, parts, rows)));
  }

  /** How many ranges are worth making of that many rows. */
  public static int parts(int rows) {
    return Math.max(1, Math.min(rows / MIN_ROWS, Runtime.getRuntime().availableProcessors()));
  }

  /** The first row of a range. */
  public static int start(int part, int parts, int rows) {
    return (int) ((long) rows * part / parts);
  }
}
