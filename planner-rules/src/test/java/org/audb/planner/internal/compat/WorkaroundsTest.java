package org.audb.planner.internal.compat;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.runtime.CalciteContextException;
import org.audb.core.internal.runtime.AuException;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs a query for each workaround of the dialect's package {@code compat}, here and on stock
 * Calcite. A case fails once Calcite gives the right answer itself; then the workaround can go.
 */
class WorkaroundsTest {
  private static final String STOCK =
      "jdbc:calcite:caseSensitive=false;unquotedCasing=UNCHANGED;conformance=LENIENT";
  private static final String TABLES =
      """
      WITH a (id, g, x) AS (VALUES (1, 1, 10), (2, 1, 20), (3, 2, 50)),
        b (g, y) AS (VALUES (1, 4), (2, 5), (3, 6)),
        c (g, z) AS (VALUES (1, 8), (3, 9))
      """;

  static Stream<String> cases() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/compat/workarounds.txt")).stream()
        .filter(line -> !line.startsWith("#"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void isStillNeeded(String line) {
    String[] parts = line.split(" \\| ");
    String sql = parts[1].startsWith("SELECT") ? TABLES + parts[1] : parts[1];
    String right = parts[2];

    String ours = ours(sql);
    String stock = stock(sql);

    if (ours.startsWith("refused")) {
      assertThat(ours).contains(right);
      assertThat(right).as("a refusal in words").containsPattern("[a-z]+ [a-z]+");
      assertThat(stock).as("Calcite now refuses it too").doesNotStartWith("refused");
    } else {
      assertThat(ours).isEqualTo(right);
      assertThat(stock).as("Calcite no longer needs " + parts[0]).isNotEqualTo(right);
    }
  }

  private static String ours(String sql) {
    try {
      return new TestDatabase()
          .text(sql).stream().skip(1).sorted().collect(Collectors.joining("; "));
    } catch (AuException e) {
      return "refused: " + e.getMessage();
    }
  }

  private static String stock(String sql) {
    try (Connection connection = DriverManager.getConnection(STOCK);
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(" ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows.stream().sorted().collect(Collectors.joining("; "));
    } catch (SQLException | RuntimeException | AssertionError e) {
      boolean refused =
          Throwables.getCausalChain(e).stream().anyMatch(CalciteContextException.class::isInstance);
      return (refused ? "refused: " : "broke: ") + e.getMessage();
    }
  }
}
