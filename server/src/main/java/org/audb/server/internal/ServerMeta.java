package org.audb.server.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.jdbc.internal.catalog.CatalogMeta;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.session.Rows;
import org.audb.jdbc.internal.source.Source;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/** Answers one request of one caller. */
final class ServerMeta extends CatalogMeta {
  private final Clients clients;
  private final Workers workers;
  private final Limits limits;
  private final Caller caller;
  private final Serialization serialization;

  ServerMeta(
      Clients clients, Workers workers, Limits limits, Caller caller, Serialization serialization) {
    super(null);
    this.clients = clients;
    this.workers = workers;
    this.limits = limits;
    this.caller = caller;
    this.serialization = serialization;
  }

  @Override
  protected Rows search(ConnectionHandle handle, Function<Source, Rows> search)
      throws SQLException {
    Client client = client(handle.id);
    return workers.run(client, budget -> search.apply(client.session().source()));
  }

  @Override
  protected int newStatementId() {
    return clients.newStatementId();
  }

  @Override
  protected RuntimeException unchecked(SQLException fault) {
    return RemoteFault.of(fault);
  }

  @Override
  public void openConnection(ConnectionHandle handle, @Nullable Map<String, String> properties) {
    try {
      clients.open(caller, handle.id, properties);
    } catch (SQLException e) {
      throw unchecked(e);
    }
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    clients.close(caller, handle.id);
  }

  @Override
  public ConnectionProperties connectionSync(
      ConnectionHandle handle, @Nullable ConnectionProperties asked) {
    Client client = client(handle.id);
    ConnectionProperties given = asked == null ? new ConnectionPropertiesImpl() : asked;
    try {
      if (given.getSchema() != null) {
        client.session().setSchema(given.getSchema());
      }
    } catch (SQLException e) {
      throw unchecked(e);
    }
    return new ConnectionPropertiesImpl(
        client.autoCommit(given.isAutoCommit()),
        true,
        Connection.TRANSACTION_NONE,
        null,
        client.session().schema());
  }

  /** A plain statement is only a number until it has a result. */
  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    client(handle.id);
    return new StatementHandle(handle.id, newStatementId(), null);
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    Client client = clients.find(caller, handle.connectionId);
    if (client != null) {
      client.closeStatement(handle.id);
    }
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, @Nullable String sql, long maxRows) {
    Client client = client(handle.id);
    String text = sql == null ? "" : sql;
    try {
      Signature signature = workers.run(client, budget -> client.session().describe(text, budget));
      int statement = newStatementId();
      client.prepare(statement, new Client.Prepared(text, maxRows));
      return new StatementHandle(handle.id, statement, signature);
    } catch (SQLException e) {
      throw unchecked(e);
    }
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle,
      @Nullable String sql,
      long maxRows,
      int firstRows,
      PrepareCallback callback) {
    Client.Prepared query = new Client.Prepared(sql == null ? "" : sql, maxRows);
    return run(client(handle.connectionId), handle, query, List.of(), firstRows);
  }

  /** A statement that has expired lives on, because Avatica's driver sends its SQL along. */
  @Override
  public ExecuteResult execute(
      StatementHandle handle, @Nullable List<TypedValue> values, int firstRows)
      throws NoSuchStatementException {
    Client client = client(handle.connectionId);
    Client.Prepared query = client.prepared(handle.id);
    if (query == null) {
      if (handle.signature == null || handle.signature.sql == null) {
        throw new NoSuchStatementException(handle);
      }
      query = new Client.Prepared(handle.signature.sql, 0);
    }
    return run(client, handle, query, values == null ? List.of() : values, firstRows);
  }

  /**
   * A result that is gone is an error. Avatica's way, to run the query again and skip some rows,
   * could join two halves of different answers.
   */
  @Override
  public Frame fetch(StatementHandle handle, long offset, int rows) {
    Client client = clients.find(caller, handle.connectionId);
    OpenResult result = client == null ? null : client.result(handle.id);
    if (client == null || result == null) {
      throw resultIsGone();
    }
    Frame frame = result.frame(offset, rows);
    if (frame.done) {
      client.closeResult(handle.id);
    }
    return frame;
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    throw resultIsGone();
  }

  private ExecuteResult run(
      Client client,
      StatementHandle handle,
      Client.Prepared query,
      List<TypedValue> values,
      int firstRows) {
    client.closeResult(handle.id);
    Rows rows;
    try {
      List<@Nullable Argument> arguments = WireArguments.decode(values);
      rows =
          workers
              .run(client, budget -> client.session().execute(query.sql(), arguments, budget))
              .limit(query.maxRows());
    } catch (SQLException e) {
      throw unchecked(e);
    }
    if (rows.size() > limits.maxRows()) {
      throw RemoteFault.limit(
          String.format(
              Locale.ROOT,
              "The result has %,d rows; the server's limit is %,d. Add a filter or a LIMIT",
              rows.size(),
              limits.maxRows()));
    }
    OpenResult result = new OpenResult(rows, serialization == Serialization.JSON);
    Frame first = result.frame(0, firstRows);
    if (!first.done) {
      clients.keep(client, handle.id, result);
    }
    return new ExecuteResult(
        List.of(
            MetaResultSet.create(
                handle.connectionId, handle.id, false, result.signature(query.sql()), first)));
  }

  private Client client(String id) {
    return clients.require(caller, id);
  }

  private static RemoteFault resultIsGone() {
    return new RemoteFault(
        SqlErrors.BAD_CURSOR, "The rest of the result has expired unread; run the query again");
  }
}
