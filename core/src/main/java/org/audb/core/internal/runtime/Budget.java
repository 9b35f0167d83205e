package org.audb.core.internal.runtime;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjLongConsumer;
import org.audb.core.internal.runtime.AuException.Category;

/** The time and memory one execution may use, and its cancel switch. Safe across threads. */
public final class Budget {
  /** The most rows an operator may produce, which keeps three endpoints a row within an int. */
  public static final int MAX_ROWS = 500_000_000;

  private static final int STEPS_BETWEEN_POLLS = 1 << 12;
  private static final int USUAL_ARRAYS = 16;
  private static final int EXPECTED_SHARE = 5;
  private static final long MEGABYTE = 1 << 20;

  private final long started = System.nanoTime();
  private final Duration timeout;
  private final long maxBytes;
  private final AtomicBoolean cancelled;
  private final ObjLongConsumer<Budget> beforeStep;

  /** A zero timeout means none. */
  public Budget(Duration timeout, long maxBytes) {
    this(timeout, maxBytes, new AtomicBoolean());
  }

  /** The same, with a cancel switch that someone else holds too. */
  public Budget(Duration timeout, long maxBytes, AtomicBoolean cancelled) {
    this(timeout, maxBytes, cancelled, (budget, bytes) -> {});
  }

  /** The same, where {@code beforeStep} learns each step's bytes and may keep it waiting. */
  public Budget(
      Duration timeout,
      long maxBytes,
      AtomicBoolean cancelled,
      ObjLongConsumer<Budget> beforeStep) {
    this.beforeStep = beforeStep;
    this.cancelled = cancelled;
    this.timeout = timeout;
    this.maxBytes = maxBytes;
  }

  /** No deadline, and as much memory as the JVM has. */
  public static Budget unlimited() {
    return new Budget(Duration.ZERO, Runtime.getRuntime().maxMemory());
  }

  public void cancel() {
    cancelled.set(true);
  }

  /** Throws if the execution was cancelled or has run out of time. */
  public void poll() {
    if (cancelled.get()) {
      throw new AuException(Category.CANCELLED, "The query was cancelled");
    }
    if (!timeout.isZero() && System.nanoTime() - started > timeout.toNanos()) {
      throw new AuException(
          Category.TIMEOUT,
          "The query ran past its time limit of " + timeout.toMillis() / 1000.0 + " s");
    }
  }

  /** Polls on every few thousandth step, which is cheap enough for a hot loop. */
  public void poll(long step) {
    if ((step & (STEPS_BETWEEN_POLLS - 1)) == 0) {
      poll();
    }
  }

  /** Whether {@link #admit} would let that many rows pass. */
  public boolean fits(long rows, int arrays) {
    return rows <= MAX_ROWS && rows * arrays * Long.BYTES <= maxBytes;
  }

  /**
   * Refuses, before anything is allocated, an intermediate result that cannot fit.
   *
   * @param what names the step for the user, such as "The join"
   * @param arrays how many long arrays of that many rows the step holds at once
   * @return the row count, now known to fit an int
   */
  public int admit(String what, long rows, int arrays) {
    poll();
    if (rows > MAX_ROWS) {
      throw new AuException(
          Category.LIMIT,
          String.format(
              Locale.ROOT, "%s would make %,d rows; the limit is %,d", what, rows, MAX_ROWS));
    }
    long bytes = rows * arrays * Long.BYTES;
    if (bytes > maxBytes) {
      throw new AuException(
          Category.LIMIT,
          String.format(
              Locale.ROOT,
              "%s needs about %,d MB for %,d rows; the memory limit is %,d MB",
              what,
              bytes / MEGABYTE,
              rows,
              maxBytes / MEGABYTE));
    }
    beforeStep.accept(this, bytes);
    return (int) rows;
  }

  /**
   * Tells of the rows that the query is about to work on. Projections and filters declare nothing,
   * so a server holds a crowd of queries back here. It is a guess, and so is kept well under the
   * limit.
   */
  public void expect(long rows) {
    beforeStep.accept(this, Math.min(rows * USUAL_ARRAYS * Long.BYTES, maxBytes / EXPECTED_SHARE));
  }
}
