package org.audb.database.internal.describe;

import com.google.common.util.concurrent.Uninterruptibles;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;

/** Cancels a statement in its database once the budget is cancelled or out of time. */
public final class Watchdog implements AutoCloseable {
  private static final long INTERVAL_MILLIS = 25;

  private final Statement statement;
  private final Budget budget;
  private final CountDownLatch done = new CountDownLatch(1);
  private final Thread thread = new Thread(this::watch, "audb-watchdog");

  public Watchdog(Statement statement, Budget budget) {
    this.statement = statement;
    this.budget = budget;
  }

  /** Runs the query, and watches until closed. */
  public ResultSet executeQuery(String sql) throws SQLException {
    start();
    return statement.executeQuery(sql);
  }

  /** Watches from now until closed. */
  public void start() {
    budget.poll();
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for the watcher, so that no late cancel can hit the connection's next statement. */
  @Override
  public void close() {
    done.countDown();
    Uninterruptibles.joinUninterruptibly(thread);
  }

  private void watch() {
    while (!Uninterruptibles.awaitUninterruptibly(done, INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
      try {
        budget.poll();
      } catch (AuException over) {
        // A cancel that comes before the database has begun is lost, so it is repeated.
        if (!cancel()) {
          return;
        }
      }
    }
  }

  private boolean cancel() {
    try {
      statement.cancel();
      return true;
    } catch (SQLException cannot) {
      return false;
    }
  }
}
