package org.audb.server.internal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.client.internal.value.SqlStates;
import org.audb.jdbc.internal.catalog.CatalogMeta;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.WireRows;
import org.audb.jdbc.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** Answers one request of one caller. */
final class ServerMeta extends CatalogMeta {
  private final Clients clients;
  private final Workers workers;
  private final QueryDesk desk;
  private final Caller caller;
  private final boolean json;

  ServerMeta(Clients clients, Workers workers, QueryDesk desk, Caller caller, boolean json) {
    super(null);
    this.clients = clients;
    this.workers = workers;
    this.desk = desk;
    this.caller = caller;
    this.json = json;
  }

  @Override
  protected ResultRows search(ConnectionHandle handle, Function<Source, ResultRows> search)
      throws SQLException {
    Client client = client(handle.id);
    return workers.run(
        caller, client, Client.NO_STATEMENT, budget -> search.apply(client.session().source()));
  }

  @Override
  protected JdbcType reported(JdbcType type) {
    return caller.ours() ? type : type.forStockDriver(/* fractions= */ true);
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

  /** Also cancels the statement's query. Our client's may not even have arrived yet. */
  @Override
  public void closeStatement(StatementHandle handle) {
    Client client = clients.find(caller, handle.connectionId);
    if (client != null) {
      client.closeStatement(handle.id, /* forGood= */ caller.ours());
    }
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, @Nullable String sql, long maxRows) {
    Client client = client(handle.id);
    PinnedQuery query = pin(client, sql, maxRows);
    try {
      Description description =
          workers
              .run(
                  caller,
                  client,
                  Client.NO_STATEMENT,
                  budget -> client.session().inSchema(query.schema()).describe(query.sql(), budget))
              .mapTypes(this::reported);
      if (caller.ours()) {
        return new StatementHandle(handle.id, 0, description.toSignature(query.sql()));
      }
      int statement = newStatementId();
      client.prepare(statement, query);
      return new StatementHandle(
          handle.id, statement, description.toSignature(query.withSchemaNote()));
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
    Client client = client(handle.connectionId);
    PinnedQuery query = pin(client, sql, maxRows);
    return desk.answer(
        new QueryDesk.Order(caller, client, handle, query, List.of(), firstRows, json));
  }

  /** A statement that has expired lives on, because the driver sends its SQL along. */
  @Override
  public ExecuteResult execute(
      StatementHandle handle, @Nullable List<TypedValue> values, int firstRows)
      throws NoSuchStatementException {
    Client client = client(handle.connectionId);
    String sql = handle.signature == null ? null : handle.signature.sql;
    PinnedQuery query =
        caller.ours() ? pin(client, sql, caller.maxRows()) : client.prepared(handle.id);
    if (query == null) {
      if (sql == null) {
        throw new NoSuchStatementException(handle);
      }
      query = PinnedQuery.read(sql, client.session().schema());
    }
    List<TypedValue> given = values == null ? List.of() : values;
    return desk.answer(new QueryDesk.Order(caller, client, handle, query, given, firstRows, json));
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
    return caller.encode(frame);
  }

  /** Clients in other languages ask for metadata this way, and then fetch it if there is any. */
  @Override
  public boolean syncResults(StatementHandle handle, @Nullable QueryState state, long offset) {
    if (state == null || state.type != QueryState.StateType.METADATA) {
      throw resultIsGone();
    }
    Client client = client(handle.connectionId);
    client.closeResult(handle.id);
    MetaResultSet listing =
        MetadataCalls.answer(this, new ConnectionHandle(handle.connectionId), state);
    if (listing == null
        || !(listing.firstFrame.rows instanceof WireRows rows)
        || rows.size() <= offset) {
      return false;
    }
    client.keep(handle.id, new OpenResult(rows.rows(), json));
    return true;
  }

  private PinnedQuery pin(Client client, @Nullable String sql, long maxRows) {
    return new PinnedQuery(
        sql == null ? "" : sql,
        Objects.requireNonNullElse(caller.schema(), client.session().schema()),
        maxRows);
  }

  private Client client(String id) {
    return clients.require(caller, id);
  }

  private static RemoteFault resultIsGone() {
    return new RemoteFault(
        SqlStates.BAD_CURSOR, "The rest of the result has expired unread; run the query again");
  }
}
