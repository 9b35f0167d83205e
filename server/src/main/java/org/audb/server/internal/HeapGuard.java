package org.audb.server.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Picks the query to stop when the heap is about to run out. Budgets count columns, but not text,
 * nor what several queries take together, and an OutOfMemoryError could strike any thread.
 */
final class HeapGuard {
  private static final double SUSPECT_SHARE = 0.75;
  private static final double FULL_SHARE = 0.65;
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofSeconds(1);

  /** Less than this share of the heap is no danger to it. */
  private static final double HARMLESS_SHARE = 0.1;

  private final Set<Meter> meters = ConcurrentHashMap.newKeySet();
  private long nextCollection = System.nanoTime();

  /** What one query has allocated, whether or not it still holds it. */
  final class Meter {
    private volatile long thread = -1;
    private volatile long before;

    /** Called on the thread that does the work. */
    @SuppressWarnings("deprecation") // Thread.threadId comes with Java 19.
    void start() {
      long id = Thread.currentThread().getId();
      before = allocatedBy(id);
      thread = id;
      meters.add(this);
    }

    void stop() {
      meters.remove(this);
    }

    /** Whether the heap is nearly full, and no other query has allocated more. */
    boolean mustGiveWay() {
      long own = allocated();
      return own > HARMLESS_SHARE * Runtime.getRuntime().maxMemory()
          && meters.stream().allMatch(other -> other == this || other.allocated() <= own)
          && isNearlyFull();
    }

    private long allocated() {
      return thread < 0 ? 0 : allocatedBy(thread) - before;
    }
  }

  /** Only a collection tells garbage from what is held. */
  private synchronized boolean isNearlyFull() {
    if (usedShare() < SUSPECT_SHARE || System.nanoTime() - nextCollection < 0) {
      return false;
    }
    ManagementFactory.getMemoryMXBean().gc();
    nextCollection = System.nanoTime() + BETWEEN_COLLECTIONS.toNanos();
    return usedShare() >= FULL_SHARE;
  }

  private static double usedShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }

  private static long allocatedBy(long thread) {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
            && threads.isThreadAllocatedMemorySupported()
        ? threads.getThreadAllocatedBytes(thread)
        : 0;
  }
}
