package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Query;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On tables too large to enumerate, the rewrite is held against the native method. */
class SameAsNativeTest {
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
        "SELECT id, k FROM n ORDER BY k DESC, v NULLS FIRST, id",
        "SELECT id, k FROM n WHERE v > 0 ORDER BY g, k LIMIT 40 OFFSET 7",
        "SELECT id FROM (SELECT id, g FROM r ORDER BY k LIMIT 50) ORDER BY g",
        "SELECT id, k FROM r ORDER BY MOD(id, 3)",
        "SELECT id, k FROM r ORDER BY k LIMIT 9",
        "SELECT id, k FROM n ORDER BY k DESC, v LIMIT 30",
        "SELECT id, k FROM n ORDER BY k DESC NULLS LAST LIMIT 5 OFFSET 4",
        "SELECT id, k FROM n WHERE v > 0 ORDER BY k NULLS FIRST LIMIT 20",
        "SELECT id, k FROM r ORDER BY k + v DESC LIMIT 9",
        "SELECT id, k FROM n ORDER BY k - v LIMIT 9",
        "SELECT id, k FROM r ORDER BY k LIMIT 119",
        "SELECT id, k FROM (SELECT * FROM r ORDER BY k) LIMIT 40",
        "SELECT k FROM r UNION ALL SELECT v FROM n ORDER BY 1",
        "SELECT r.id, n.id AS other FROM r FULL JOIN n ON r.k = n.k AND r.g = n.g ORDER BY r.v"
      })
  void sortsHaveTheSameBoundsAndOrder(String sql) {
    Database database = Samples.spread(sql, 120, 0.2, 1);
    Answer expected = Samples.natively(database, sql);
    assertThat(expected.rows())
        .anyMatch(row -> !row.values().get(row.values().size() - 1).isPoint());
    Samples.assertSame(printed.run(database, sql), expected);
    Samples.assertSame(PrintedSql.LOCAL.run(database, sql), expected);
  }

  @TestFactory
  Stream<DynamicTest> functionsThatSeeAllWorldsAgree() {
    return Queries.ACROSS_WORLDS.stream()
        .map(
            sql ->
                DynamicTest.dynamicTest(
                    sql,
                    () -> {
                      Database database = Samples.database(sql, 12, 0.3, 1);
                      Samples.assertSame(
                          printed.run(database, sql), Samples.natively(database, sql));
                    }));
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> guessesAreTheSame() {
    return Queries.all()
        .map(line -> Query.parse(line).sql())
        .map(
            sql ->
                DynamicTest.dynamicTest(
                    sql,
                    () -> {
                      Database database = Samples.database(sql, 60, 0.15, 1);
                      Samples.assertSameGuesses(
                          printed.run(database, sql), Samples.natively(database, sql));
                    }));
  }
}
