package org.audb.jdbc.internal.driver;

import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.Meta;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/** A prepared statement. Each execution sees the tables as they are then. */
final class AuPreparedStatement extends ParameterSetters {
  private final Executions executions;

  AuPreparedStatement(AuConnection connection, Meta.Signature signature, int type, int holdability)
      throws SQLException {
    super(connection, signature, type, holdability);
    executions = new Executions(connection.session());
    updateCount = -1;
    setFetchDirection(ResultSet.FETCH_FORWARD);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    openResultSet = executions.run(this, getSignature().sql, arguments());
    return openResultSet;
  }

  @Override
  public boolean execute() throws SQLException {
    return !executeQuery().isClosed();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void addBatch() throws SQLException {
    throw SqlErrors.readOnly();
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
