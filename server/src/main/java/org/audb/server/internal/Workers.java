package org.audb.server.internal;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.source.SqlErrors;

/**
 * The server's threads. Work runs apart from its request, so that the client gets its time-out on
 * time even from a step that polls nothing, such as planning or the reading of a file.
 */
final class Workers implements AutoCloseable {
  /** Work that keeps to a budget. */
  interface Job<T> {
    T run(Budget budget) throws SQLException;
  }

  private static final long IDLE_THREAD_SECONDS = 2;
  private static final long SWEEPS_PER_IDLE_TIMEOUT = 10;
  private static final int SPARE_THREADS = 8;
  private static final long WATCH_MILLIS = 20;

  private final Limits limits;
  private final HeapGuard heap = new HeapGuard();
  private final ThreadPoolExecutor pool;
  private final ScheduledExecutorService sweeper;
  private final Set<Budget> running = ConcurrentHashMap.newKeySet();

  /** Also runs {@code sweep} now and then. */
  @SuppressWarnings("FutureReturnValueIgnored") // The sweep lasts until the executor is shut down.
  Workers(Limits limits, Runnable sweep) {
    this.limits = limits;
    int threads = 2 * limits.maxConnections() + SPARE_THREADS;
    this.pool =
        new ThreadPoolExecutor(
            0,
            threads,
            IDLE_THREAD_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            named("audb-query-%d"));
    this.sweeper = Executors.newSingleThreadScheduledExecutor(named("audb-expiry"));
    long period = Math.max(1, limits.idleTimeout().toMillis() / SWEEPS_PER_IDLE_TIMEOUT);
    // A task that throws is never run again, unless a FutureTask of its own takes the blow.
    sweeper.scheduleWithFixedDelay(
        () -> new FutureTask<>(sweep, true).run(), period, period, TimeUnit.MILLISECONDS);
  }

  /** Runs a job for a client, which may cancel it by closing. */
  <T> T run(Client client, Job<T> job) throws SQLException {
    Budget budget = new Budget(limits.timeout(), limits.maxMemory());
    running.add(budget);
    client.begin(budget);
    try {
      HeapGuard.Meter meter = heap.new Meter();
      return await(pool.submit(() -> metered(job, budget, meter)), budget, meter);
    } catch (ExecutionException | AuException e) {
      throw client.session().source().translate(e);
    } catch (RejectedExecutionException e) {
      throw SqlErrors.of(Category.LIMIT, "The server can start no more queries; try again later");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SqlErrors.of(Category.CANCELLED, "The server is stopping");
    } finally {
      // Not an interrupt, which would close a file that other queries are waiting to use.
      budget.cancel();
      running.remove(budget);
      client.end(budget);
    }
  }

  @Override
  public void close() {
    sweeper.shutdownNow();
    pool.shutdown();
    running.forEach(Budget::cancel);
  }

  private static <T> T metered(Job<T> job, Budget budget, HeapGuard.Meter meter)
      throws SQLException {
    meter.start();
    try {
      return job.run(budget);
    } finally {
      meter.stop();
    }
  }

  private static <T> T await(Future<T> result, Budget budget, HeapGuard.Meter meter)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return result.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        budget.poll();
        if (meter.mustGiveWay()) {
          throw new AuException(
              Category.LIMIT, "The query was stopped because the server is running out of memory");
        }
      }
    }
  }

  private static ThreadFactory named(String format) {
    return new ThreadFactoryBuilder().setNameFormat(format).setDaemon(true).build();
  }
}
