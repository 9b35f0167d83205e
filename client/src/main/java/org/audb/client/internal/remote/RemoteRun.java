package org.audb.client.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.SocketTimeoutException;
import java.net.URLEncoder;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.Service;
import org.audb.client.internal.jdbc.QueryRun;
import org.audb.client.internal.remote.ServerLink.Manner;
import org.audb.client.internal.value.SqlStates;

/** One execution in the server, under a statement number of its own. See {@link Protocol}. */
final class RemoteRun implements QueryRun {
  private final RemoteConnection connection;
  private final int number;
  private final Order order;
  private volatile Runnable breakOff = () -> {};
  private volatile boolean cancelled;
  private volatile boolean finished;

  RemoteRun(RemoteConnection connection, int number, Order order) {
    this.connection = connection;
    this.number = number;
    this.order = order;
  }

  @Override
  public Outcome execute() throws SQLException {
    AvaticaStatement statement = order.statement();
    int fetchSize = statement.getFetchSize();
    List<Service.ResultSetResponse> results = send(statement, fetchSize).results;
    List<String> warnings = new ArrayList<>();
    int size = 0;
    String outline = "";
    for (Object row : results.get(1).firstFrame.rows) {
      List<?> note = (List<?>) row;
      String text = String.valueOf(note.get(1));
      if (Protocol.ROW_COUNT.equals(note.get(0))) {
        size = Integer.parseInt(text);
      } else if (Protocol.WARNING.equals(note.get(0))) {
        warnings.add(text);
      } else if (Protocol.OUTLINE.equals(note.get(0))) {
        outline = text;
      }
    }
    RemoteRows rows = RemoteRows.streamed(connection, results.get(0), size, fetchSize);
    try {
      if (cancelled) {
        throw SqlStates.cancelled();
      }
      return new Outcome(
          new RemoteResultSet(statement, results.get(0).signature, rows, outline), warnings);
    } catch (SQLException e) {
      rows.close();
      throw e;
    }
  }

  @Override
  public void cancel() {
    if (!finished) {
      cancelled = true;
      if (!connection.link().tell(new Service.CloseStatementRequest(connection.id, number))) {
        breakOff.run();
      }
    }
  }

  private Service.ExecuteResponse send(AvaticaStatement statement, int fetchSize)
      throws SQLException {
    int seconds = Math.max(0, statement.getQueryTimeout());
    Map<String, String> headers =
        Map.of(
            Protocol.SCHEMA, URLEncoder.encode(order.schema(), UTF_8),
            Protocol.WHOLE, String.valueOf(connection.wantingWholeAnswers().contains(statement)),
            Protocol.TIMEOUT, String.valueOf(seconds),
            Protocol.MAX_ROWS, String.valueOf(statement.getLargeMaxRows()));
    // The server keeps the time limit. Ours is for a server that has stopped answering.
    boolean timed = seconds > 0 && connection.patience().isZero();
    Duration patience = timed ? ServerLink.BRIEF.plusSeconds(seconds) : connection.patience();
    Meta.Signature query =
        Meta.Signature.create(List.of(), order.sql(), List.of(), null, Meta.StatementType.SELECT);
    Service.Request request =
        new Service.ExecuteRequest(
            new Meta.StatementHandle(connection.id, number, query), order.parameters(), fetchSize);
    try {
      return connection
          .link()
          .ask(
              request,
              Service.ExecuteResponse.class,
              new Manner(headers, patience, exchange -> breakOff = exchange));
    } catch (SQLException e) {
      if (cancelled) {
        throw SqlStates.cancelled();
      } else if (timed && e.getCause() instanceof SocketTimeoutException) {
        throw SqlStates.of(
            SqlStates.TIMEOUT,
            "The server did not answer within the limit of " + seconds + " s",
            e);
      }
      throw e;
    } finally {
      finished = true;
    }
  }
}
