package org.audb.jdbc.internal.driver;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.apache.calcite.avatica.AvaticaStatement;
import org.audb.client.internal.remote.WholeResults;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.jdbc.internal.outline.Outline;
import org.audb.jdbc.internal.session.AnswerTransfer;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.Session;

/** A result with the answer behind it, alike from an embedded connection and from a server. */
public record WholeAnswer(ResultSet rows, NamedRelation relation, Outline outline) {
  /** Whether the connection is one of ours. */
  public static boolean isAvailableOn(Connection connection) throws SQLException {
    return WholeResults.isServer(connection) || connection.isWrapperFor(Session.class);
  }

  public static WholeAnswer execute(Statement statement, String sql) throws SQLException {
    if (WholeResults.isServer(statement.getConnection())) {
      return fetch(statement.unwrap(AvaticaStatement.class), sql);
    }
    ResultSet rows = statement.executeQuery(sql);
    NamedRelation answer = rows.unwrap(NamedRelation.class);
    Session session = statement.getConnection().unwrap(Session.class);
    return new WholeAnswer(rows, answer, session.outline(sql, answer));
  }

  private static WholeAnswer fetch(AvaticaStatement statement, String sql) throws SQLException {
    AnswerTransfer transfer =
        WholeResults.read(statement, sql, AnswerTransfer::new, AnswerTransfer::add);
    ResultRows rows = transfer.unpack().limit(statement.getLargeMaxRows());
    return new WholeAnswer(
        new AuResultSet(
            statement,
            Description.of(rows).toSignature(sql),
            statement.connection.getTimeZone(),
            rows),
        Objects.requireNonNull(rows.answer()),
        transfer.outline());
  }
}
