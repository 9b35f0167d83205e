package org.audb.server.internal;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.sql.SQLException;
import java.time.Duration;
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
import java.util.concurrent.atomic.AtomicBoolean;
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
  private static final int MAX_ATTEMPTS = 3;

  /** Beside the arrays that a step declares, a query holds its input and its earlier steps. */
  private static final int HELD_PER_DECLARED_BYTE = 2;

  private final ServerLimits limits;
  private final MemoryQueue memory = new MemoryQueue(Runtime.getRuntime().maxMemory() / 3);
  private final HeapGuard heap = new HeapGuard();
  private final ThreadPoolExecutor pool;
  private final ScheduledExecutorService sweeper;
  private final Set<Budget> running = ConcurrentHashMap.newKeySet();

  /** Also runs {@code sweep} now and then. */
  @SuppressWarnings("FutureReturnValueIgnored") // The sweep lasts until the executor is shut down.
  Workers(ServerLimits limits, Runnable sweep) {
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

  /** Runs a job for a client, which may cancel it by closing the statement or the connection. */
  <T> T run(Caller caller, Client client, int statement, Job<T> job) throws SQLException {
    Duration timeout = caller.timeLimit(limits.timeout());
    Budget budget = new Budget(timeout, limits.maxMemory());
    running.add(budget);
    client.begin(statement, budget);
    try {
      for (int number = 1; ; number++) {
        budget.poll();
        Attempt attempt = new Attempt(timeout);
        try {
          return attempt.run(job, /* alone= */ number > 1, budget);
        } catch (ExecutionException | AuException e) {
          if (number == MAX_ATTEMPTS || !attempt.wasCrowdedOut(e)) {
            throw e;
          }
        }
      }
    } catch (ExecutionException | AuException e) {
      throw e.getCause() instanceof RemoteFault told
          ? SqlErrors.of(told.getSqlState(), told.getMessage())
          : client.session().source().translate(e);
    } catch (RejectedExecutionException e) {
      throw SqlErrors.of(Category.LIMIT, "The server can start no more queries; try again later");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SqlErrors.of(Category.CANCELLED, "The server is stopping");
    } finally {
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

  /**
   * One try at a job. Claims are estimates and leave text out, so a job that runs out of memory in
   * company is tried again with all of it.
   */
  private final class Attempt {
    private final MemoryQueue.Ticket ticket = memory.enter();
    private final HeapGuard.Meter meter = heap.new Meter();
    private final Duration timeout;
    private boolean gaveWay;

    Attempt(Duration timeout) {
      this.timeout = timeout;
    }

    <T> T run(Job<T> job, boolean alone, Budget whole)
        throws ExecutionException, InterruptedException {
      Budget own =
          new Budget(
              timeout,
              limits.maxMemory(),
              new AtomicBoolean(),
              (budget, bytes) -> ticket.claim(bytes * HELD_PER_DECLARED_BYTE, budget::poll));
      try {
        return await(pool.submit(() -> work(job, alone, own)), whole);
      } catch (RejectedExecutionException e) {
        ticket.close();
        throw e;
      } finally {
        // Not an interrupt, which would close a file that other queries are waiting to use.
        own.cancel();
      }
    }

    boolean wasCrowdedOut(Exception fault) {
      return ticket.wasAccompanied()
          && (gaveWay
              || Throwables.getCausalChain(fault).stream()
                  .anyMatch(OutOfMemoryError.class::isInstance));
    }

    /** The claim lasts as long as the work, which may outlast its request. */
    private <T> T work(Job<T> job, boolean alone, Budget own) throws SQLException {
      try (ticket) {
        ticket.claim(alone ? Long.MAX_VALUE : 0, own::poll);
        meter.start();
        return job.run(own);
      } finally {
        meter.stop();
      }
    }

    private <T> T await(Future<T> result, Budget whole)
        throws ExecutionException, InterruptedException {
      while (true) {
        try {
          return result.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          poll(whole);
          gaveWay = meter.mustGiveWay();
          if (gaveWay) {
            throw new AuException(
                Category.LIMIT,
                "The query was stopped because the server is running out of memory");
          }
        }
      }
    }

    private void poll(Budget whole) {
      try {
        whole.poll();
      } catch (AuException e) {
        throw ticket.isWaiting()
            ? new AuException(e.category(), e.getMessage() + " while it waited for memory")
            : e;
      }
    }
  }

  private static ThreadFactory named(String format) {
    return new ThreadFactoryBuilder().setNameFormat(format).setDaemon(true).build();
  }
}
