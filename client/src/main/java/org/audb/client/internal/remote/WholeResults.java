package org.audb.client.internal.remote;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks a server for all of an answer, whatever form the connection has. See {@link Protocol}. */
public final class WholeResults {
  private WholeResults() {}

  public static boolean isServer(Connection connection) {
    return connection instanceof RemoteConnection;
  }

  /**
   * Runs a query, and reads it to its end.
   *
   * @param start makes a receiver from the outline
   * @param addRow gives it a row, in the classes that the engine has for the cells
   */
  public static <T> T read(
      Statement statement,
      String sql,
      Function<String, T> start,
      BiConsumer<T, List<@Nullable Object>> addRow)
      throws SQLException {
    RemoteConnection connection = (RemoteConnection) statement.getConnection();
    connection.wantingWholeAnswers().add(statement);
    try (ResultSet result = statement.executeQuery(sql)) {
      RemoteResultSet rows = (RemoteResultSet) result;
      T receiver = start.apply(rows.outline());
      while (rows.next()) {
        addRow.accept(receiver, rows.engineCells());
      }
      return receiver;
    } finally {
      connection.wantingWholeAnswers().remove(statement);
    }
  }
}
