package org.audb.client.internal.jdbc;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * Avatica's interface without updates. Our drivers' statements run their queries themselves, since
 * the way through here would wrap their errors and lose their SQLSTATEs. So only the server
 * overrides the methods that run one.
 */
public abstract class ReadOnlyMeta extends MetaImpl {
  private final AtomicInteger statements = new AtomicInteger();

  protected ReadOnlyMeta(@Nullable AvaticaConnection connection) {
    super(connection);
  }

  protected int newStatementId() {
    return statements.getAndIncrement();
  }

  /** The unchecked form in which a fault gets through Avatica to the caller. */
  protected RuntimeException unchecked(SQLException fault) {
    return new IllegalStateException(fault.getMessage(), fault);
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    return new StatementHandle(handle.id, newStatementId(), null);
  }

  /** A statement holds nothing here. */
  @Override
  public void closeStatement(StatementHandle handle) {}

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRows) {
    throw serverOnly();
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, int firstRows, PrepareCallback callback) {
    throw serverOnly();
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int firstRows)
      throws NoSuchStatementException {
    throw serverOnly();
  }

  @Override
  public Frame fetch(StatementHandle handle, long offset, int rows) {
    throw serverOnly();
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    throw serverOnly();
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle handle, List<String> updates) {
    return refuseUpdates(updates);
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> updates) {
    return refuseUpdates(updates);
  }

  /** Nothing is ever changed, so there is nothing to keep. */
  @Override
  public void commit(ConnectionHandle handle) {}

  /** Nothing is ever changed, so there is nothing to undo. */
  @Override
  public void rollback(ConnectionHandle handle) {}

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica deprecates it, and no code of ours calls it.
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback)
      throws NoSuchStatementException {
    return prepareAndExecute(handle, sql, maxRows, -1, callback);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica deprecates it, and no code of ours calls it.
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long firstRows)
      throws NoSuchStatementException {
    return execute(handle, values, -1);
  }

  private ExecuteBatchResult refuseUpdates(@Nullable List<?> updates) {
    if (updates == null || !updates.isEmpty()) {
      throw unchecked(SqlStates.readOnly());
    }
    return new ExecuteBatchResult(new long[0]);
  }

  private static RuntimeException serverOnly() {
    return new IllegalStateException("A statement runs its queries itself");
  }
}
