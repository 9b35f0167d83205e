package org.audb.client.internal.jdbc;

import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * A prepared statement. Each execution sees the tables as they are then, in the schema that it was
 * prepared in.
 */
final class AuPreparedStatement extends ParameterSetters {
  private final Executions executions;
  private final String schema;

  AuPreparedStatement(
      ReadOnlyConnection connection,
      String schema,
      Meta.Signature signature,
      int type,
      int holdability)
      throws SQLException {
    super(connection, signature, type, holdability);
    executions = new Executions(connection);
    this.schema = schema;
    updateCount = -1;
    setFetchDirection(ResultSet.FETCH_FORWARD);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    openResultSet =
        executions.run(new QueryRun.Order(this, schema, getSignature().sql, arguments()));
    return openResultSet;
  }

  @Override
  public boolean execute() throws SQLException {
    return !executeQuery().isClosed();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    throw SqlStates.readOnly();
  }

  @Override
  public void addBatch() throws SQLException {
    throw SqlStates.readOnly();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    getParameter(index);
    return ParameterMetaData.parameterNullable;
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return executions.current();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return executions.warnings();
  }

  @Override
  public void clearWarnings() {
    executions.clearWarnings();
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for anything.
  public void cancel() throws SQLException {
    checkOpen();
    executions.cancel();
  }

  @Override
  protected void close_() {
    executions.cancel();
    super.close_();
  }

  /** The parser itself reads JDBC escapes, so there is nothing to turn off. */
  @Override
  public void setEscapeProcessing(boolean enable) {}

  /** A hint, which pools give unasked. */
  @Override
  public void setPoolable(boolean poolable) {}
}
