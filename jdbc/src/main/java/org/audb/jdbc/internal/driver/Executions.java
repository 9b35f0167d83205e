package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.session.Rows;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.session.Signatures;
import org.jspecify.annotations.Nullable;

/** Runs the queries of one statement, plain or prepared. Another thread may cancel them. */
final class Executions {
  private static final String WARNING_STATE = "01000";

  private final Session session;
  private volatile @Nullable Budget budget;
  private volatile @Nullable AuResultSet result;
  private @Nullable SQLWarning warnings;

  Executions(Session session) {
    this.session = session;
  }

  /** Closes the result before, and makes a new one. */
  AvaticaResultSet run(AvaticaStatement statement, String sql, List<@Nullable Argument> arguments)
      throws SQLException {
    Budget limits =
        new Budget(
            Duration.ofSeconds(Math.max(0, statement.getQueryTimeout())),
            Runtime.getRuntime().maxMemory());
    long maxRows = statement.getLargeMaxRows();
    budget = limits;
    AuResultSet previous = result;
    result = null;
    warnings = null;
    if (previous != null) {
      previous.close();
    }
    Rows rows = session.execute(sql, arguments, limits).limit(maxRows);
    for (String message : rows.warnings()) {
      SQLWarning warning = new SQLWarning(message, WARNING_STATE);
      if (warnings == null) {
        warnings = warning;
      } else {
        warnings.setNextWarning(warning);
      }
    }
    AuResultSet fresh =
        new AuResultSet(
            statement,
            Signatures.of(sql, rows.columns(), List.of()),
            session.options().timeZone(),
            rows);
    result = fresh;
    return fresh;
  }

  void cancel() {
    Budget running = budget;
    if (running != null) {
      running.cancel();
    }
    AuResultSet open = result;
    if (open != null) {
      open.cancel();
    }
  }

  /** The latest result, unless it is closed. */
  @Nullable AvaticaResultSet current() throws SQLException {
    AuResultSet open = result;
    return open == null || open.isClosed() ? null : open;
  }

  @Nullable SQLWarning warnings() {
    return warnings;
  }

  void clearWarnings() {
    warnings = null;
  }
}
