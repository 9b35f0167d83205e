package org.audb.jdbc.internal.server;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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

  private final Limits limits;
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
    sweeper.scheduleWithFixedDelay(sweep, period, period, TimeUnit.MILLISECONDS);
  }

  /** Runs a job for a client, which may cancel it by closing. */
  <T> T run(Client client, Job<T> job) throws SQLException {
    Budget budget = new Budget(limits.timeout(), limits.maxMemory());
    running.add(budget);
    client.begin(budget);
    try {
      Future<T> result = pool.submit(() -> job.run(budget));
      return result.get(limits.timeout().toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw client.session().source().translate(e);
    } catch (TimeoutException e) {
      double seconds = limits.timeout().toMillis() / 1000.0;
      throw SqlErrors.of(
          Category.TIMEOUT, "The query ran past its time limit of " + seconds + " s");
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

  private static ThreadFactory named(String format) {
    return new ThreadFactoryBuilder().setNameFormat(format).setDaemon(true).build();
  }
}
