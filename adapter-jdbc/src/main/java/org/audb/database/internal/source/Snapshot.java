package org.audb.database.internal.source;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.describe.DatabaseKind;
import org.audb.database.internal.describe.Watchdog;
import org.audb.database.internal.rewrite.sql.Target;

/** One read-only transaction, in which every statement sees the database in the same state. */
final class Snapshot implements AutoCloseable {
  private static final int FETCH_ROWS = 10_000;

  private final Connection connection;
  private final DatabaseKind kind;
  private final Target target;
  private final Budget budget;
  private boolean inTransaction;
  private boolean madeReadOnly;
  private OptionalInt formerIsolation = OptionalInt.empty();

  Snapshot(Connection connection, Budget budget) throws SQLException {
    this.connection = connection;
    this.kind = DatabaseKind.of(connection.getMetaData());
    this.target = SourceDatabase.targetOf(connection);
    this.budget = budget;
  }

  DatabaseKind kind() {
    return kind;
  }

  Target target() {
    return target;
  }

  /** A single statement is its own snapshot, and need not pay for the isolation of several. */
  void begin(boolean severalStatements) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    List<String> settings = new ArrayList<>(target.settings());
    if (kind == DatabaseKind.POSTGRESQL) {
      settings.add(0, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
    } else if (kind == DatabaseKind.MARIADB) {
      settings.add("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
    } else if (kind == DatabaseKind.OTHER && about.supportsTransactions()) {
      restrict(about, severalStatements);
    }
    // The settings end with the transaction, in which rows also arrive piece by piece.
    if (about.supportsTransactions()) {
      connection.setAutoCommit(false);
      inTransaction = true;
    }
    try (Statement statement = connection.createStatement()) {
      for (String setting : settings) {
        statement.execute(setting);
      }
    }
  }

  /** The columns of a query's result. The database is told to stop when the budget ends. */
  List<Column> query(
      String sql, List<Object> parameters, List<ValueType> types, List<CellGetter> getters)
      throws SQLException {
    try (Statement statement =
            parameters.isEmpty() ? connection.createStatement() : connection.prepareStatement(sql);
        Watchdog watchdog = new Watchdog(statement, budget)) {
      statement.setFetchSize(FETCH_ROWS);
      watchdog.start();
      try (ResultSet rows = execute(statement, sql, parameters)) {
        return ResultSetColumns.read(rows, types, getters, budget);
      }
    } catch (SQLException e) {
      budget.poll();
      throw e;
    }
  }

  /** The connection may be another adapter's too, so it goes back as it came. */
  @Override
  public void close() throws SQLException {
    if (inTransaction) {
      connection.rollback();
      connection.setAutoCommit(true);
    }
    if (madeReadOnly) {
      connection.setReadOnly(false);
    }
    if (formerIsolation.isPresent()) {
      connection.setTransactionIsolation(formerIsolation.getAsInt());
    }
  }

  private static ResultSet execute(Statement statement, String sql, List<Object> parameters)
      throws SQLException {
    if (parameters.isEmpty()) {
      statement.setEscapeProcessing(false);
      return statement.executeQuery(sql);
    }
    PreparedStatement prepared = (PreparedStatement) statement;
    for (int index = 0; index < parameters.size(); index++) {
      prepared.setObject(index + 1, parameters.get(index));
    }
    return prepared.executeQuery();
  }

  private void restrict(DatabaseMetaData about, boolean isolated) throws SQLException {
    int level = Connection.TRANSACTION_SERIALIZABLE;
    if (isolated && about.supportsTransactionIsolationLevel(level)) {
      formerIsolation = OptionalInt.of(connection.getTransactionIsolation());
      connection.setTransactionIsolation(level);
    }
    try {
      if (!connection.isReadOnly()) {
        connection.setReadOnly(true);
        madeReadOnly = true;
      }
    } catch (SQLException unsupported) {
      // It is only a hint: no statement of ours writes.
    }
  }
}
