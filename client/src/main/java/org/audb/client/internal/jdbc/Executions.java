package org.audb.client.internal.jdbc;

import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/** Runs the queries of one statement, plain or prepared. Another thread may cancel them. */
final class Executions {
  private final ReadOnlyConnection connection;
  private volatile @Nullable QueryRun running;
  private volatile @Nullable ScrollingResultSet result;
  private @Nullable SQLWarning warnings;

  Executions(ReadOnlyConnection connection) {
    this.connection = connection;
  }

  /** Closes the result before, and makes a new one. */
  AvaticaResultSet run(QueryRun.Order order) throws SQLException {
    QueryRun run = connection.newRun(order);
    running = run;
    ScrollingResultSet previous = result;
    result = null;
    warnings = null;
    if (previous != null) {
      previous.close();
    }
    QueryRun.Outcome outcome = run.execute();
    for (String message : outcome.warnings()) {
      SQLWarning warning = new SQLWarning(message, SqlStates.WARNING);
      if (warnings == null) {
        warnings = warning;
      } else {
        warnings.setNextWarning(warning);
      }
    }
    result = outcome.rows();
    return outcome.rows();
  }

  void cancel() {
    QueryRun run = running;
    if (run != null) {
      run.cancel();
    }
    ScrollingResultSet open = result;
    if (open != null) {
      open.cancel();
    }
  }

  /** The latest result, unless it is closed. */
  @Nullable AvaticaResultSet current() throws SQLException {
    ScrollingResultSet open = result;
    return open == null || open.isClosed() ? null : open;
  }

  @Nullable SQLWarning warnings() {
    return warnings;
  }

  void clearWarnings() {
    warnings = null;
  }
}
