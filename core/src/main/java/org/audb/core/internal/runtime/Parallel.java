package org.audb.core.internal.runtime;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Spreads independent tasks over the cores when the input is large enough to repay it. */
public final class Parallel {
  private static final int MIN_ROWS = 1 << 15;

  /** A task can be a whole plan, as in a drawn world. Only the pages that are used take memory. */
  private static final long STACK_BYTES = 64L << 20;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /**
   * One for each core. The common pool has one fewer, which idles a core when a task spreads its
   * own work while the first caller waits.
   */
  private static final Executor HELPERS = helpers();

  private Parallel() {}

  /** Work on the rows from one index up to, but not including, another. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  /** Works out something for the rows from one index up to, but not including, another. */
  @FunctionalInterface
  public interface RangeFunction<T> {
    T apply(int from, int to);
  }

  /** Runs tasks {@code 0..count-1}, each of which handles about {@code rows} rows. */
  public static void forEach(int count, int rows, IntConsumer task) {
    if (count < 2 || rows < MIN_ROWS) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    Job job = new Job(count, task);
    for (int helper = 1; helper < Math.min(count, CORES); helper++) {
      HELPERS.execute(job);
    }
    job.run();
    job.await();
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

  /** The same with a result for each range, in their order. There is at least one. */
  public static <T> List<T> mapRanges(int rows, RangeFunction<T> function) {
    int parts = parts(rows);
    return map(
        parts,
        rows,
        part -> function.apply(start(part, parts, rows), start(part + 1, parts, rows)));
  }

  /** The results of tasks {@code 0..count-1}, each of which handles about {@code rows} rows. */
  public static <T> List<T> map(int count, int rows, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, rows, index -> results.set(index, task.apply(index)));
    return results;
  }

  /** How many ranges are worth making of that many rows. */
  public static int parts(int rows) {
    return Math.max(1, Math.min(rows / MIN_ROWS, CORES));
  }

  /** The first row of a range. */
  public static int start(int part, int parts, int rows) {
    return (int) ((long) rows * part / parts);
  }

  private static Executor helpers() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            CORES,
            CORES,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(null, work, "audb-helper", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** Tasks that any thread may take. The caller takes them too, so it never waits for a queue. */
  private static final class Job implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      unfinished = new CountDownLatch(count);
    }

    @Override
    public void run() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            task.accept(index);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.countDown();
        }
      }
    }

    /** No task outlives this call, even if one has failed. */
    void await() {
      Uninterruptibles.awaitUninterruptibly(unfinished);
      Throwable first = failure.get();
      if (first != null) {
        Throwables.throwIfUnchecked(first);
      }
    }
  }
}
