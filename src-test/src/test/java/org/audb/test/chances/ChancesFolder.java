package org.audb.test.chances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** A folder of files, queried through JDBC. */
abstract class ChancesFolder {
  @TempDir Path folder;

  final List<String> columns = new ArrayList<>();
  final List<String> types = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** Writes a file whose lines are separated by semicolons. */
  void table(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name + ".csv"), lines.replace(";", "\n") + "\n");
  }

  List<List<Object>> query(String sql, Object... parameters) throws SQLException {
    return queryWith("", sql, parameters);
  }

  List<List<Object>> queryWith(String options, String sql, Object... parameters)
      throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:audb:" + folder + options);
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int index = 0; index < parameters.length; index++) {
        statement.setObject(index + 1, parameters[index]);
      }
      ResultSet result = statement.executeQuery();
      List.of(columns, types, warnings).forEach(List::clear);
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        warnings.add(next.getMessage());
      }
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        columns.add(result.getMetaData().getColumnLabel(column));
        types.add(result.getMetaData().getColumnTypeName(column));
      }
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= columns.size(); column++) {
          row.add(result.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** The rows in the text form, with a space between cells. */
  List<String> text(String sql, Object... parameters) throws SQLException {
    return queryWith(";result=text", sql, parameters).stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .toList();
  }

  double number(String sql, Object... parameters) throws SQLException {
    return ((Number) query(sql, parameters).get(0).get(0)).doubleValue();
  }

  /** Checks the chance of each value of the query's first column, to four standard errors. */
  void assertChances(String sql, Map<String, Double> expected) throws SQLException {
    Map<String, Double> found = new HashMap<>();
    for (List<Object> row : query("SELECT * FROM CHANCES(" + sql + ")")) {
      found.put(String.valueOf(row.get(0)), (Double) row.get(columns.indexOf("chance")));
    }
    assertThat(found).as(sql).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (key, chance) ->
            assertThat(found.get(key))
                .as(key + " in " + sql)
                .isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / 10_000) + 1e-9)));
  }
}
