package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.time.Duration;
import org.audb.client.internal.jdbc.QueryRun;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.Session;

/** A query on the caller's own thread. */
final class EmbeddedRun implements QueryRun {
  private final Session session;
  private final Order order;
  private final Budget budget;

  EmbeddedRun(Session session, Order order) throws SQLException {
    this.session = session;
    this.order = order;
    this.budget =
        new Budget(
            Duration.ofSeconds(Math.max(0, order.statement().getQueryTimeout())),
            Runtime.getRuntime().maxMemory());
  }

  @Override
  public Outcome execute() throws SQLException {
    long maxRows = order.statement().getLargeMaxRows();
    ResultRows rows =
        session.execute(order.sql(), Argument.decode(order.parameters()), budget).limit(maxRows);
    AuResultSet result =
        new AuResultSet(
            order.statement(),
            Description.of(rows).toSignature(order.sql()),
            session.options().timeZone(),
            rows);
    return new Outcome(result, rows.warnings());
  }

  @Override
  public void cancel() {
    budget.cancel();
  }
}
