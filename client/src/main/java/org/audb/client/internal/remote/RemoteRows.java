package org.audb.client.internal.remote;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.Service;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/** The rows of a result that have arrived and are still needed, and the way to the rest. */
final class RemoteRows {
  private final List<Object> held = new ArrayList<>();
  private final int size;
  private final int number;
  private final int fetchSize;

  /** Null once the server holds no more rows. */
  private @Nullable RemoteConnection server;

  private int first;

  private RemoteRows(@Nullable RemoteConnection server, int number, int size, int fetchSize) {
    this.server = server;
    this.number = number;
    this.size = size;
    this.fetchSize = fetchSize;
  }

  static RemoteRows whole(List<Object> all) {
    RemoteRows rows = new RemoteRows(null, 0, all.size(), 0);
    rows.held.addAll(all);
    return rows;
  }

  static RemoteRows streamed(
      RemoteConnection server, Service.ResultSetResponse start, int size, int fetchSize) {
    RemoteRows rows = new RemoteRows(server, start.statementId, size, fetchSize);
    rows.add(start.firstFrame);
    return rows;
  }

  int size() {
    return size;
  }

  /** Fetches up to a row, and forgets those before its frame unless told to keep them. */
  void load(int row, boolean keepEarlier) throws SQLException {
    while (row < size && row >= first + held.size()) {
      if (server == null) {
        throw SqlStates.of(SqlStates.BAD_CURSOR, "The result ended early; run the query again");
      }
      int next = first + held.size();
      Meta.Frame frame =
          server.ask(
                  new Service.FetchRequest(server.id, number, next, fetchSize),
                  Service.FetchResponse.class)
              .frame;
      if (!keepEarlier) {
        held.clear();
        first = next;
      }
      add(frame);
    }
  }

  @Nullable Object cell(int row, int column) {
    return ((List<?>) held.get(row - first)).get(column);
  }

  void close() {
    RemoteConnection holder = server;
    server = null;
    if (holder != null) {
      holder.link().tell(new Service.CloseStatementRequest(holder.id, number));
    }
  }

  private void add(Meta.Frame frame) {
    held.addAll(PackedRows.unpack(frame));
    server = frame.done ? null : server;
  }
}
