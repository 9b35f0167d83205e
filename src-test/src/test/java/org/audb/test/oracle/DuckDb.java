package org.audb.test.oracle;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.audb.core.internal.value.ValueText;

/** An ordinary engine that shares no code with ours, set to our division and order of NULLs. */
final class DuckDb {
  private static Connection connection;

  private DuckDb() {}

  static synchronized List<List<Object>> answer(Database world, String sql) {
    String tables = world.tables().stream().map(DuckDb::define).collect(Collectors.joining(", "));
    String rest = sql.startsWith("WITH ") ? ", " + sql.substring("WITH ".length()) : " " + sql;
    try (Statement statement = connection().createStatement();
        ResultSet result =
            statement.executeQuery(tables.isEmpty() ? sql : "WITH " + tables + rest)) {
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(Answer.read(result, column));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new Oracle.NoSecondOpinion(
          "DuckDB failed on " + sql + "\n" + world + e.getMessage(), e);
    }
  }

  private static Connection connection() throws SQLException {
    if (connection == null) {
      connection = DriverManager.getConnection("jdbc:duckdb:");
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET threads = 1");
        statement.execute("SET integer_division = true");
        statement.execute("SET default_null_order = 'nulls_last_on_asc_first_on_desc'");
        // It is slower than the query on tables this small, and one more thing that could be wrong.
        statement.execute("PRAGMA disable_optimizer");
      }
    }
    return connection;
  }

  /** A first row of NULLs, which is skipped, gives an empty table its columns. */
  private static String define(AuTable table) {
    StringJoiner casts = new StringJoiner(", ");
    StringJoiner blank = new StringJoiner(", ", "(", ")");
    for (int index = 0; index < table.columns().size(); index++) {
      Domain column = table.columns().get(index);
      casts.add("CAST(col%d AS %s) AS %s".formatted(index, column.sqlType(), column.name()));
      blank.add("NULL");
    }
    StringJoiner rows = new StringJoiner(", ").add(blank.toString());
    for (AuRow row : table.rows()) {
      StringJoiner cells = new StringJoiner(", ", "(", ")");
      for (int index = 0; index < row.values().size(); index++) {
        Object value = row.values().get(index).guess();
        String text =
            value == null ? null : ValueText.plain(table.columns().get(index).type(), value);
        cells.add(text == null ? "NULL" : "'" + text.replace("'", "''") + "'");
      }
      rows.add(cells.toString());
    }
    return "%s AS (SELECT %s FROM (VALUES %s) WHERE col0 IS NOT NULL)"
        .formatted(table.name(), casts, rows);
  }
}
