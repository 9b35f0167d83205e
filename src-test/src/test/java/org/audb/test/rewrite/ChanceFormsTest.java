package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Database;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rewrite gives margins, probabilities and joint intervals the native method's bounds. */
class ChanceFormsTest {
  private static Connection connection;
  private static PrintedSql printed;

  @BeforeAll
  static void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
    printed = new PrintedSql(SqlEngine.of(connection, "duckdb"));
  }

  @AfterAll
  static void disconnect() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, PLUS_MINUS(id, NULLIF(id, 2) * 0.5) AS x, PLUS_MINUS(v, id) AS y FROM n",
        "SELECT id, PLUS_MINUS(DATE '2024-03-01', INTERVAL '2' DAY) AS x FROM r",
        "SELECT id, PLUS_MINUS(DATE '2024-03-01', 3) AS x FROM r",
        "SELECT id FROM r WHERE WITH_CHANCE(NULLIF(MOD(id, 6), 5) / 4e0) ORDER BY id LIMIT 4",
        "SELECT id, JOINT_INTERVAL(v, 0.9, 0.95) OVER () AS x FROM CERTAIN(n)",
        "SELECT id, LOWER_BOUND(x) AS a, UPPER_BOUND(x) AS b FROM (SELECT id,"
            + " JOINT_INTERVAL(d, 0.99, 0.2) OVER (PARTITION BY MOD(id, 5)) AS x FROM n)",
        "SELECT id FROM GUESS(r) ORDER BY JOINT_INTERVAL(PLUS_MINUS(id, 1), 0.9, 0.9) OVER (), id",
      })
  void theBoundsAreTheSame(String sql) {
    Database database = Samples.database(sql, 14, 0.4, 1);
    Answer expected = Samples.natively(database, sql);
    Samples.assertSame(printed.run(database, sql), expected);
    Samples.assertSame(PrintedSql.LOCAL.run(database, sql), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT PLUS_MINUS(1, 1 - id) AS x FROM r | margin of PLUS_MINUS must not be negative",
        "SELECT id FROM r WHERE WITH_CHANCE(id) | WITH_CHANCE must lie from 0 to 1",
        "SELECT JOINT_INTERVAL(v, 90, 0.9) OVER () AS x FROM r | level of JOINT_INTERVAL must lie",
        "SELECT PLUS_MINUS(1, ABS(v)) AS x FROM r | PLUS_MINUS with a margin",
        "SELECT * FROM CHANCES(SELECT id FROM r) | CHANCES has no rewrite",
        "SELECT * FROM WORLDS(SELECT id FROM r) | WORLDS has no rewrite",
        "SELECT ANY_OF(v, id) AS x FROM r | ANY_OF",
      })
  void aFaultOrRefusalIsNamed(String sql, String cause) {
    Database database = Samples.database(sql, 14, 0.4, 1);
    assertThatThrownBy(() -> printed.run(database, sql)).hasStackTraceContaining(cause);
  }
}
