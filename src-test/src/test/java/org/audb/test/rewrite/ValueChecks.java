package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.audb.test.algebra.QueryLists;
import org.audb.test.cli.Run;
import org.audb.test.oracle.Query;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What PostgreSQL and DuckDB must both make of awkward values, and of work pushed down to them. */
abstract class ValueChecks extends DatabaseChecks {
  private static final String A_UUID = "a0000000-0000-0000-0000-00000000000b";

  abstract String dialect();

  @Test
  void anEnumIsNotSortedAsText() throws SQLException {
    execute("CREATE TYPE grade AS ENUM ('low', 'mid', 'high')");
    create("graded (id INT, g grade)", "(1, 'high'), (2, 'low'), (3, 'low')");
    for (String sql :
        List.of(
            "SELECT id FROM graded ORDER BY g",
            "SELECT id FROM graded WHERE g < 'mid'",
            "SELECT MAX(h) FROM (SELECT COALESCE(g, 'low') AS h FROM graded UNION ALL SELECT 'x')",
            "SELECT RANK() OVER (ORDER BY g) FROM graded",
            "SELECT id FROM graded a WHERE EXISTS (SELECT 1 FROM graded WHERE 'mid' > a.g)")) {
      expectFault(sql, "0A000", "CAST(g AS VARCHAR)");
    }
    expect("SELECT g, COUNT(*) FROM graded WHERE g IN ('low', 'none') GROUP BY g", "low 2");
    expect("SELECT id FROM graded ORDER BY CAST(g AS VARCHAR), id LIMIT 1", "1");
  }

  @Test
  void anIntervalIsNotComparedAsText() throws SQLException {
    create("spans (id INT, took INTERVAL)", "(1, '1 day'), (2, '24 hours')");
    expectFault("SELECT DISTINCT took FROM spans", "0A000", "Table spans, column took");
    expectFault("SELECT 1 FROM spans a JOIN spans b USING (took)", "0A000", "column took");
    expect("SELECT took FROM spans ORDER BY id", "1 day", "24:00:00");
  }

  @Test
  void aUuidSortsAndMatchesAsInItsDatabase() throws SQLException {
    String other = "0f000000-0000-0000-0000-000000000000";
    create("keyed (u UUID)", "('%s'), ('%s')".formatted(A_UUID, other));
    expect("SELECT u FROM keyed ORDER BY u LIMIT 1", other);
    expect("SELECT u FROM keyed WHERE u = '" + A_UUID + "'", A_UUID);
    expectFault(
        "SELECT u FROM keyed WHERE u = UPPER('" + A_UUID + "')", "0A000", "CAST(u AS VARCHAR)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Asia/Tokyo", "-05:30", "UTC"})
  void anInstantIsComparedWithTheClockAsAnInstant(String zone) throws SQLException {
    create(
        "stamped (id INT, seen TIMESTAMPTZ)",
        "(1, NOW() - INTERVAL '10 minutes'), (2, NOW() + INTERVAL '10 minutes'), (3, '2024-06-01 12:00+00')");
    String sql =
        "SELECT id FROM stamped WHERE seen BETWEEN CURRENT_TIMESTAMP - INTERVAL '1' HOUR AND CURRENT_TIMESTAMP";
    expectWith(";timeZone=" + zone, sql, "1");
    try (Connection connection = open(";timeZone=" + zone);
        ResultSet row =
            connection.createStatement().executeQuery("SELECT seen FROM stamped WHERE id = 3")) {
      row.next();
      assertThat(row.getTimestamp(1).toInstant()).isEqualTo("2024-06-01T12:00:00Z");
    }
    String printed =
        Run.audb("rewrite", url() + ";timeZone=" + zone, sql, "--dialect", dialect()).out();
    assertThat(printed).contains("CURRENT_TIMESTAMP").doesNotContain("TIMESTAMP '");
    assertThat(SqlEngine.of(owner(), dialect()).query(printed).column("id")).containsExactly(1L);
  }

  @Test
  void aQuerySeesAllItsTablesInOneState() throws Exception {
    checkOneSnapshot();
  }

  @Test
  void aRealIsTheDecimalThatItPrintsAs() throws SQLException {
    create("priced (price REAL)", "(19.99)");
    expect(
        "SELECT price, CAST(price AS DECIMAL(12, 8)) FROM priced WHERE price = 19.99",
        "19.99 19.99000000");
  }

  @Test
  void anInfiniteDateIsNoBoundAndNoValue() throws SQLException {
    create(
        "endless_dates (id INT, d DATE, d_lb DATE, d_ub DATE, t_lb TIMESTAMP, t_ub TIMESTAMP)",
        "(1, '2024-01-02', '-infinity', 'infinity', '2024-01-01', 'infinity')");
    expect(
        "SELECT d, t FROM endless_dates WHERE d > DATE '3000-01-01'",
        "[*/2024-01-02/*] [2024-01-01 00:00:00/2024-01-01 00:00:00/*] possible");
    create("never (d DATE, t TIMESTAMP, c TIME, id INT)", "('infinity', '-infinity', '24:00', 1)");
    expectFault("SELECT d FROM never", "22000", "column d: a DATE cannot be infinity");
    expectFault("SELECT t FROM never", "22000", "column t: a TIMESTAMP cannot be -infinity");
    expectFault("SELECT c FROM never", "22000", "column c: a TIME must lie before 24:00");
    expect("SELECT id FROM never ORDER BY id", "1");
  }

  @Test
  void aDroppedTableIsNotFoundAndAnOddNameIs() throws SQLException {
    create("\"a%é\\_\" (x INT)", "(1)");
    try (Connection connection = open("")) {
      String sql = "SELECT x FROM \"a%é\\_\"";
      assertThat(outcome(connection, sql)).containsExactly("1");
      execute("DROP TABLE \"a%é\\_\"");
      assertThatThrownBy(() -> connection.createStatement().executeQuery(sql))
          .hasMessageContaining("not found");
    }
  }

  @Test
  void everySchemaCanBeNamed() throws SQLException {
    execute("CREATE SCHEMA IF NOT EXISTS sales_2");
    create("sales_2.p (x INT)", "(2)");
    create("p (x INT)", "(1)");
    String own = owner().getSchema();
    expect("SELECT p.x, a.x, b.x FROM p, " + own + ".p a, SALES_2.p b", "1 1 2");
    expectWith(";schema=sales_2", "SELECT x FROM p", "2");
  }

  @Test
  void unusedColumnsStillBreakTiesUpToThePrimaryKey() throws SQLException {
    create(
        "ties (a INT, id INT PRIMARY KEY, k INT, v INT)",
        "(2, 1, 0, 10), (1, 3, 0, 20), (1, 2, 0, 30)");
    expect("SELECT v FROM ties ORDER BY k LIMIT 3", "30", "20", "10");
    expect(
        "SELECT v, ROW_NUMBER() OVER () AS n FROM ties WHERE k = 0 ORDER BY n",
        "30 1",
        "20 2",
        "10 3");
  }

  /** A bad row is an error wherever it is read, so an answer shows that it was not. */
  @Test
  void rowsThatCannotMatterAreNotRead() throws SQLException {
    create(
        "pushed (id INT, name VARCHAR(9), x INT, x_lb INT, x_ub INT)",
        "(1, 'it''s', 2, 1, 6), (2, 'b', 5, NULL, NULL), (3, 'c', 9, NULL, 9), (4, 'bad', 90, 99, 80)");
    expectFault("SELECT x FROM pushed", "22000", "column x");
    expect("SELECT x FROM pushed WHERE name = 'it''s'", "[1/2/6] certain");
    expect("SELECT x FROM pushed WHERE MOD(id, 4) = 2 OR name LIKE '%''; --'", "5 certain");
    expect("SELECT x FROM pushed WHERE id <> ALL('{1,3,4}') AND x <> ALL('{6}')", "5 certain");
    expect("SELECT COUNT(*) FROM pushed WHERE x = 5", "[1/1/3] certain");
    expect("SELECT COUNT(*) FROM pushed WHERE NOT (x > 1)", "[0/0/2] certain");
    expect(
        "SELECT b.x FROM pushed a LEFT JOIN pushed b ON a.id = b.id AND b.id < 3 WHERE a.id = 2",
        "5 certain");
  }

  @Test
  void valuesAreComputedAlikeOrFailAlike() throws SQLException {
    create(
        "edges (id INT, f DOUBLE PRECISION, d DECIMAL(20, 3), s VARCHAR(30))",
        """
        (1, 1.005, 1.005, '2.5'), (2, -2.5, -2.5, ' 12 '), (3, 0, 0, 'yes'), (4, -1, 99.995, 'TRUE'),
        (5, -800, 12345678901234567.891, '1e3'), (6, 800, 2147483647.5, '99999999999'),
        (7, 'NaN', NULL, ''), (8, 1e30, -0.001, '2.0'), (9, 1e-7, 127.9, 'É_x'), (10, NULL, 7, NULL)""");
    List<String> expressions =
        """
        ROUND(f * 100)
        ROUND(f, 2)
        ROUND(f, -2)
        ROUND(d, 2)
        CAST(f * 100 AS DECIMAL(10, 0))
        CAST(f AS DECIMAL(4, 2))
        CAST(d AS DECIMAL(4, 2))
        CAST(id AS DECIMAL(2, 1))
        CAST(f AS INTEGER)
        CAST(d AS INTEGER)
        CAST(d AS TINYINT)
        CAST(d AS DOUBLE)
        CAST(s AS INTEGER)
        CAST(s AS BOOLEAN)
        CAST(s AS DECIMAL(4, 1))
        ROUND(EXP(f), 6)
        ROUND(SQRT(f), 6)
        ROUND(LN(f), 6)
        ROUND(LOG10(d), 6)
        ROUND(POWER(f, -200), 6)
        ROUND(POWER(f, 0.25), 6)
        CASE WHEN id = 3 THEN 1 / 0 ELSE id END
        CASE WHEN id = 3 THEN SQRT(-1) WHEN id = 4 THEN LN(0) ELSE 0 END
        s ILIKE 'tr_e'
        s NOT ILIKE 'Y%'
        """
            .lines()
            .toList();
    SoftAssertions all = new SoftAssertions();
    try (Connection here = open("");
        Connection there = open(";method=rewrite")) {
      for (String expression : expressions) {
        String sql = "SELECT " + expression + " AS x FROM edges";
        List<String> whole = outcome(here, sql);
        boolean fails = whole.get(0) != null && whole.get(0).startsWith("error");
        for (int id = 1; id <= (fails ? 10 : 1); id++) {
          String some = sql + (fails ? " WHERE id = " + id : " ORDER BY id");
          all.assertThat(outcome(there, some)).as(some).isEqualTo(outcome(here, some));
        }
      }
    }
    all.assertAll();
    expect(
        "SELECT ROUND(f * 100), CASE WHEN id = 0 THEN 1 / 0 END FROM edges WHERE id = 1",
        "100.0 null");
    expect("SELECT EXP(f) FROM edges WHERE id = 5", "0.0");
    expectFault("SELECT SQRT(f) FROM edges WHERE id = 4", "22000", "SQRT is not defined for -1");
  }

  @TestFactory
  Stream<DynamicTest> filtersKeepThePromisesWhenPushedDown() {
    return RewriteOracle.check(new StoredTables(this, "native"), Queries.FILTERS.stream(), 3);
  }

  @Tag("slow")
  @Test
  void theOraclesListsHaveTheSameGuessesOrAreRefused() throws IOException, SQLException {
    List<String> lines =
        QueryLists.read(
            "aggregates.sql", "joins.sql", "sets.sql", "shorthand.sql", "subqueries.sql");
    try (BothMethods methods =
        new BothMethods(this, Samples.database(String.join(" ", lines), 8, 0.25, 1))) {
      lines.forEach(line -> methods.check(Query.parse(line).sql()));
      assertThat(methods.faults()).isEmpty();
      assertThat(methods.compared()).isGreaterThan(lines.size() / 4);
    }
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicTest> randomQueriesKeepThePromisesAndHaveTheSameGuesses() {
    return StoredTables.checkRandomQueries(this, Integer.getInteger("oracle.trees", 40));
  }
}
