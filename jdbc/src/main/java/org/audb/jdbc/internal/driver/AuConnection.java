package org.audb.jdbc.internal.driver;

import java.sql.SQLException;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.audb.client.internal.jdbc.QueryRun;
import org.audb.client.internal.jdbc.ReadOnlyConnection;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.Session;
import org.audb.jdbc.internal.session.WireRows;
import org.audb.planner.internal.engine.Engine;
import org.jspecify.annotations.Nullable;

/** An embedded connection. It unwraps to its {@link Session} and its {@link Engine}. */
final class AuConnection extends ReadOnlyConnection {
  private final Session session;

  AuConnection(EmbeddedDriver driver, String url, Properties settings, Session session) {
    super(driver, url, settings);
    this.session = session;
  }

  Session session() {
    return session;
  }

  @Override
  protected Meta.Signature describe(String schema, String sql) throws SQLException {
    return session.inSchema(schema).describe(sql, Budget.unlimited()).toSignature(sql);
  }

  @Override
  protected QueryRun newRun(QueryRun.Order order) throws SQLException {
    return new EmbeddedRun(session.inSchema(order.schema()), order);
  }

  /** Avatica makes the listings that are always empty. */
  @Override
  protected AvaticaResultSet listing(
      AvaticaStatement statement, Meta.Signature signature, Meta.Frame frame) throws SQLException {
    return frame.rows instanceof WireRows ours
        ? new AuResultSet(statement, signature, getTimeZone(), ours.rows())
        : new AvaticaResultSet(
            statement,
            null,
            signature,
            factory.newResultSetMetaData(statement, signature),
            getTimeZone(),
            frame);
  }

  @Override
  protected void release() throws SQLException {
    session.source().close();
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return session.schema();
  }

  @Override
  public void setSchema(@Nullable String schema) throws SQLException {
    checkOpen();
    session.setSchema(schema == null ? session.source().defaultSchema() : schema);
  }

  @Override
  public TimeZone getTimeZone() {
    return session.options().timeZone();
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type == Session.class || type == Engine.class || super.isWrapperFor(type);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type == Session.class || type == Engine.class) {
      checkOpen();
      return type.cast(type == Session.class ? session : session.engine());
    }
    return super.unwrap(type);
  }
}
