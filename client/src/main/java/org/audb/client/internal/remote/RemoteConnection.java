package org.audb.client.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.Service;
import org.audb.client.internal.jdbc.QueryRun;
import org.audb.client.internal.jdbc.ReadOnlyConnection;
import org.audb.client.internal.remote.ServerLink.Manner;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/** A connection to a server. Its schema is kept here, so a restart of the server cannot lose it. */
final class RemoteConnection extends ReadOnlyConnection {
  private final ServerLink link;
  private final TimeZone zone;
  private final String firstSchema;
  private final Map<Meta.DatabaseProperty, Object> facts;
  private final AtomicInteger runs = new AtomicInteger();
  private final Set<Statement> wantingWholeAnswers = ConcurrentHashMap.newKeySet();
  private volatile String schema;

  RemoteConnection(RemoteDriver driver, ServerAddress address, Properties settings)
      throws SQLException {
    super(driver, address.shownUrl(), settings);
    zone = address.timeZone();
    link = new ServerLink(address, id);
    link.open();
    firstSchema = synchronize(null, link.loginTime());
    schema = firstSchema;
    facts =
        link.ask(
                new Service.DatabasePropertyRequest(id),
                Service.DatabasePropertyResponse.class,
                Manner.within(link.loginTime()))
            .map;
  }

  Set<Statement> wantingWholeAnswers() {
    return wantingWholeAnswers;
  }

  ServerLink link() {
    return link;
  }

  /** The server's answers to the questions of DatabaseMetaData that are no listings. */
  Map<Meta.DatabaseProperty, Object> facts() {
    return facts;
  }

  /** How long to wait for an answer; zero is for ever. */
  Duration patience() throws SQLException {
    return Duration.ofMillis(Math.max(0, getNetworkTimeout()));
  }

  <T> T ask(Service.Request request, Class<T> answer) throws SQLException {
    return link.ask(request, answer, Manner.within(patience()));
  }

  @Override
  protected Meta.Signature describe(String schema, String sql) throws SQLException {
    Manner manner =
        new Manner(
            Map.of(Protocol.SCHEMA, URLEncoder.encode(schema, UTF_8)), patience(), breakOff -> {});
    return link.ask(new Service.PrepareRequest(id, sql, -1), Service.PrepareResponse.class, manner)
        .statement
        .signature;
  }

  @Override
  protected QueryRun newRun(QueryRun.Order order) {
    return new RemoteRun(this, runs.incrementAndGet() & Integer.MAX_VALUE, order);
  }

  @Override
  protected AvaticaResultSet listing(
      AvaticaStatement statement, Meta.Signature signature, Meta.Frame frame) throws SQLException {
    List<Object> rows = new ArrayList<>();
    frame.rows.forEach(rows::add);
    return new RemoteResultSet(statement, signature, RemoteRows.whole(rows), "");
  }

  @Override
  protected void release() {
    link.tell(new Service.CloseConnectionRequest(id));
  }

  @Override
  public String getSchema() throws SQLException {
    checkOpen();
    return schema;
  }

  @Override
  public void setSchema(@Nullable String name) throws SQLException {
    checkOpen();
    schema = name == null || name.isEmpty() ? firstSchema : synchronize(name, patience());
  }

  @Override
  public TimeZone getTimeZone() {
    return zone;
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    if (seconds < 0) {
      throw SqlStates.of(SqlStates.BAD_OPTION, "A time limit cannot be negative");
    }
    try {
      checkOpen();
      synchronize(null, Duration.ofSeconds(seconds));
      return true;
    } catch (SQLException unusable) {
      return false;
    }
  }

  /** The name of a schema as the server spells it, or for null that of its current one. */
  private String synchronize(@Nullable String name, Duration patience) throws SQLException {
    ConnectionPropertiesImpl asked = new ConnectionPropertiesImpl(null, null, null, null, name);
    return link.ask(
            new Service.ConnectionSyncRequest(id, asked),
            Service.ConnectionSyncResponse.class,
            Manner.within(patience))
        .connProps
        .getSchema();
  }
}
