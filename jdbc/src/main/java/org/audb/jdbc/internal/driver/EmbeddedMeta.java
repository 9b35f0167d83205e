package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.jdbc.internal.catalog.CatalogMeta;
import org.audb.jdbc.internal.session.Rows;
import org.audb.jdbc.internal.source.Source;

/**
 * Metadata and statement numbers for an embedded connection. Its statements run their queries
 * themselves, since Avatica's way through here would wrap their errors and lose their SQLSTATEs.
 */
final class EmbeddedMeta extends CatalogMeta {
  private final AtomicInteger statements = new AtomicInteger();

  EmbeddedMeta(AvaticaConnection connection) {
    super(connection);
  }

  @Override
  protected Rows search(ConnectionHandle handle, Function<Source, Rows> search)
      throws SQLException {
    Source source = ((AuConnection) connection).session().source();
    try {
      return search.apply(source);
    } catch (RuntimeException fault) {
      throw source.translate(fault);
    }
  }

  @Override
  protected int newStatementId() {
    return statements.getAndIncrement();
  }

  @Override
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
    throw remoteOnly();
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, int firstRows, PrepareCallback callback) {
    throw remoteOnly();
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int firstRows) {
    throw remoteOnly();
  }

  @Override
  public Frame fetch(StatementHandle handle, long offset, int rows) {
    throw remoteOnly();
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    throw remoteOnly();
  }

  private static RuntimeException remoteOnly() {
    return new IllegalStateException("An embedded statement runs its queries itself");
  }
}
