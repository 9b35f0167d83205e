package org.audb.test.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A query is told where PostgreSQL would answer otherwise, and the spelling it is given is not. */
class DepartureWarningsTest {
  private static Connection connection;

  @BeforeAll
  static void connect(@TempDir Path folder) throws IOException, SQLException {
    Files.writeString(
        folder.resolve("t.csv"), "id,x,p,s,d\n1,9,1.75,a_b,2025-03-09\n2,10,2.50,cd,\n3,,4.25,,\n");
    connection = DriverManager.getConnection("jdbc:audb:" + folder);
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  static Stream<String> warns() {
    return """
        MAX(COALESCE(x, '0')) FROM t => write 0 without quotes
        id FROM t ORDER BY IFNULL(p * x, '-1.5') => write -1.5 without quotes
        COALESCE(x, NULLIF(id, 1), '0') FROM t => write 0 without quotes
        (SELECT MIN(CASE WHEN id = 1 THEN '5' ELSE x END) FROM t) => write 5 without quotes
        MAX(COALESCE(x, '0')) OVER () FROM t => write 0 without quotes
        COALESCE(d, '2025-1-1') FROM t => write DATE '2025-1-1'
        id FROM t UNION SELECT '10' ORDER BY 1 => in UNION into text
        CAST(p AS INTEGER) FROM t => drops the fraction
        AVG(x)::int FROM t => drops the fraction
        CAST(2.7 AS INTEGER) => drops the fraction
        GREATEST(x, id) FROM t => GREATEST is NULL if any operand is
        CONCAT(s, '!') FROM t => CONCAT_WS
        ARRAY_AGG(x) FROM t => leaves out NULLs
        LEFT(s, -1) FROM t => LEFT(s, LENGTH(s) - n)
        id FROM t WHERE s NOT LIKE 'a\\_%' => add ESCAPE
        """
        .lines();
  }

  static Stream<String> isSilent() {
    return """
        MAX(COALESCE(x, 0)), MAX(COALESCE(x, 'none')), MAX(COALESCE(s, '0')) FROM t
        COALESCE(CAST(x AS VARCHAR), '0'), COALESCE(x::text, '0'), COALESCE(d, DATE '2025-01-01') FROM t
        CAST(ROUND(p) AS INTEGER), TRUNC(p)::int, CAST(x AS SMALLINT), x / 2, d - d FROM t
        GREATEST(COALESCE(x, 0), id), CONCAT(id, '!'), CONCAT_WS('', s, '!'), LEFT(s, 1) FROM t
        ARRAY_AGG(id), ARRAY_AGG(x) FILTER (WHERE x IS NOT NULL) FROM t
        id FROM t WHERE s LIKE 'a\\_%' ESCAPE '\\' AND x > '5'
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource
  void warns(String line) throws SQLException {
    String[] sides = line.split(" => ", -1);
    assertThat(warnings(sides[0])).singleElement().asString().contains(sides[1]);
  }

  @ParameterizedTest
  @MethodSource
  void isSilent(String query) throws SQLException {
    assertThat(warnings(query)).isEmpty();
  }

  private static List<String> warnings(String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeQuery("SELECT " + query).close();
      List<String> messages = new ArrayList<>();
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        messages.add(next.getMessage());
      }
      return messages;
    }
  }
}
