package org.audb.server.internal;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.Meta.MetaResultSet;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.client.internal.remote.Protocol;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.jdbc.internal.session.AnswerTransfer;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.Session;

/** Runs a client's query, and hands out the start of its result. */
final class QueryDesk {
  /**
   * One execution, as it was asked for.
   *
   * @param firstRows the client's fetch size
   */
  record Order(
      Caller caller,
      Client client,
      Meta.StatementHandle handle,
      PinnedQuery query,
      List<TypedValue> values,
      int firstRows,
      boolean json) {}

  private record Answered(List<MetaResultSet> results, int rowCount) {}

  private final Clients clients;
  private final Workers workers;
  private final ServerLimits limits;
  private final ServerLog log;

  QueryDesk(Clients clients, Workers workers, ServerLimits limits, ServerLog log) {
    this.clients = clients;
    this.workers = workers;
    this.limits = limits;
    this.log = log;
  }

  Meta.ExecuteResult answer(Order order) {
    long start = System.nanoTime();
    order.client.closeResult(order.handle.id);
    String outcome = "failed";
    try {
      Answered answered =
          workers.run(order.caller, order.client, order.handle.id, budget -> run(order, budget));
      outcome = "rows=" + answered.rowCount;
      return new Meta.ExecuteResult(answered.results);
    } catch (SQLException e) {
      // It may have been kept at the last moment.
      order.client.closeResult(order.handle.id);
      outcome = "state=" + e.getSQLState();
      throw RemoteFault.of(e);
    } finally {
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      log.query(order.caller, order.query.sql(), time, outcome);
    }
  }

  private Answered run(Order order, Budget budget) throws SQLException {
    Session session = order.client.session().inSchema(order.query.schema());
    ResultRows rows = session.execute(order.query.sql(), Argument.decode(order.values), budget);
    String outline = "";
    if (order.caller.whole()) {
      NamedRelation answer = Objects.requireNonNull(rows.answer());
      outline = session.outline(order.query.sql(), answer).toJson();
      rows = AnswerTransfer.pack(answer, rows.warnings(), budget);
    } else {
      rows = rows.limit(order.query.maxRows());
    }
    if (rows.size() > limits.maxRows()) {
      throw RemoteFault.limit(
          String.format(
              Locale.ROOT,
              "The result has %,d rows; the server's limit is %,d. Add a filter or a LIMIT",
              rows.size(),
              limits.maxRows()));
    }
    OpenResult result = new OpenResult(rows, order.json);
    Meta.Frame first = result.frame(0, order.firstRows);
    if (!first.done) {
      clients.keep(order.client, order.handle.id, result, budget);
    }
    MetaResultSet main =
        resultSet(order, describe(order, session, result, rows), order.caller.encode(first));
    return new Answered(
        order.caller.ours() ? List.of(main, notes(order, rows, outline)) : List.of(main),
        rows.size());
  }

  /**
   * Avatica's driver writes as many digits after a time's point as its precision says. A tool must
   * get the precision that the metadata gave; a person is spared a column of ".000".
   */
  private static Description describe(
      Order order, Session session, OpenResult result, ResultRows rows) {
    if (order.caller.ours()) {
      return Description.of(rows);
    }
    return session.options().form() == ResultForm.GUESS
        ? Description.of(rows).mapTypes(type -> type.forStockDriver(/* fractions= */ true))
        : result.describeWithFewestDigits();
  }

  private static MetaResultSet notes(Order order, ResultRows rows, String outline) {
    List<Object> notes = new ArrayList<>();
    notes.add(List.of(Protocol.ROW_COUNT, String.valueOf(rows.size())));
    notes.add(List.of(Protocol.OUTLINE, outline));
    rows.warnings().forEach(warning -> notes.add(List.of(Protocol.WARNING, warning)));
    return resultSet(order, new Description(List.of(), List.of()), new Meta.Frame(0, true, notes));
  }

  /** Some clients take this signature for that of the statement, so it bears the schema too. */
  private static MetaResultSet resultSet(Order order, Description columns, Meta.Frame first) {
    String sql = order.caller.ours() ? "" : order.query.withSchemaNote();
    return MetaResultSet.create(
        order.handle.connectionId, order.handle.id, false, columns.toSignature(sql), first);
  }
}
