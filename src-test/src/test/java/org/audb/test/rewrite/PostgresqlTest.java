package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.audb.database.internal.source.DatabaseUrl;
import org.audb.database.internal.source.SourceDatabase;
import org.audb.test.cli.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Needs the server that {@code .ci/postgresql} starts. */
@EnabledIfEnvironmentVariable(named = "AUDB_POSTGRESQL_URL", matches = ".+")
class PostgresqlTest extends ValueChecks {
  @BeforeAll
  static void startAfresh() throws SQLException {
    try (Connection owner = DriverManager.getConnection(System.getenv("AUDB_POSTGRESQL_URL"))) {
      owner
          .createStatement()
          .execute(
              "DROP SCHEMA public CASCADE; CREATE SCHEMA public; GRANT USAGE ON SCHEMA public TO PUBLIC; DROP ROLE IF EXISTS clerk");
    }
  }

  @Override
  String url() {
    return System.getenv("AUDB_POSTGRESQL_URL");
  }

  @Override
  String endlessQuery() {
    return "SELECT 1 AS n FROM PG_SLEEP(600)";
  }

  @TestFactory
  Stream<DynamicTest> allQueriesKeepThePromises() throws SQLException {
    execute("SET jit = off");
    return RewriteOracle.check(
        new PrintedSql(SqlEngine.of(owner(), "postgresql")), Queries.all(), 8);
  }

  @Test
  void namesAndStringsAreQuoted(@TempDir Path folder) throws IOException, SQLException {
    for (String conforming : new String[] {"on", "off"}) {
      execute("SET standard_conforming_strings = " + conforming);
      Quoting.check(
          SqlEngine.of(owner(), "postgresql"),
          "\"",
          "CONVERT_FROM(DECODE('%s', 'hex'), 'UTF8')",
          folder);
    }
  }

  @Test
  void typesThatTheDialectLacksAreRead() throws SQLException {
    execute("CREATE TYPE mood AS ENUM ('sad', 'glad')");
    create(
        "rare (a JSON, b NUMERIC, c mood, d INT[], e CHAR(4))",
        "('{}', 1.25, 'sad', '{1}', 'x'), ('{}', 2, 'glad', NULL, 'x')");
    expect(
        "SELECT a, b, c, d, e || '.' FROM rare ORDER BY CAST(c AS VARCHAR)",
        "{} 2.00 glad null x.",
        "{} 1.25 sad {1} x.");
  }

  @Test
  void closingEndsTheServersSessions() throws SQLException, InterruptedException {
    DriverManager.getConnection("jdbc:audb:" + url() + "&ApplicationName=brief").close();
    SqlEngine engine = SqlEngine.of(owner(), "postgresql");
    String sessions = "SELECT pid FROM pg_stat_activity WHERE application_name = 'brief'";
    for (int tries = 0; tries < 100 && !engine.query(sessions).rows().isEmpty(); tries++) {
      Thread.sleep(100);
    }
    assertThat(engine.query(sessions).rows()).isEmpty();
  }

  @Test
  void aRefusedLoginDoesNotShowThePassword() {
    String url = url().replaceFirst("user=.*", "user=nobody&password=swordfish");
    Throwable fault = catchThrowable(() -> DriverManager.getConnection("jdbc:audb:" + url));
    assertThat(fault).hasMessageContaining("nobody");
    assertThat(Throwables.getStackTraceAsString(fault)).doesNotContain("swordfish");
  }

  @Override
  String dialect() {
    return "postgresql";
  }

  @Test
  void aNumericWithoutPrecisionIsExact() throws SQLException {
    create("unsized (k NUMERIC, v NUMERIC)", "(9007199254740992, 0.1), (9007199254740993, 0.2)");
    expect("SELECT SUM(v), COUNT(DISTINCT k) FROM unsized", "0.3 2");
    create("vast (id INT, v NUMERIC, w NUMERIC(60, 40))", "(1, 1e30, 0.5), (2, 1e-10, 2)");
    expectFault("SELECT v FROM vast", "22000", "Table vast, column v: its values need 41 digits");
    expect("SELECT SUM(w) FROM vast", "2.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"native", "rewrite"})
  void aNumericGrowsWithItsValues(String method) throws SQLException {
    create("growing (v NUMERIC)", "(0.1)");
    try (Connection connection = open(";method=" + method)) {
      assertThat(outcome(connection, "SELECT SUM(v) FROM growing")).containsExactly("0.1");
      execute("INSERT INTO growing VALUES (0.004)");
      assertThat(outcome(connection, "SELECT SUM(v) FROM growing")).containsExactly("0.104");
      execute("INSERT INTO growing VALUES (0.10004)");
      assertThat(outcome(connection, "SELECT v FROM growing WHERE v > 0.1"))
          .containsExactly("0.10004");
    }
  }

  @Test
  void moneyAndDomainsAreNumbers() throws SQLException {
    execute("CREATE DOMAIN price AS NUMERIC(6, 1)");
    create("till (m MONEY, p price)", "(10, 10), (9, 9)");
    expect("SELECT m, p FROM till WHERE m > 8.5 ORDER BY m", "9.00 9.0", "10.00 10.0");
  }

  @Test
  void citextIsNotComparedAsText() throws SQLException {
    execute("CREATE EXTENSION IF NOT EXISTS citext");
    create("mail (address CITEXT, ip INET)", "('A@x', '10.0.0.9'), ('a@x', '10.0.0.10')");
    expectFault("SELECT DISTINCT address FROM mail", "0A000", "CAST(address AS VARCHAR)");
    expectFault("SELECT 1 FROM mail WHERE address LIKE 'a%'", "0A000", "column address");
    expectFault("SELECT MAX(ip) FROM mail", "0A000", "column ip");
    expectFault("SELECT 1 FROM mail WHERE ip = '10.0.0.9'", "0A000", "column ip");
    expect("SELECT COUNT(DISTINCT LOWER(address)), COUNT(DISTINCT ip) FROM mail", "1 2");
  }

  @Test
  void aColumnWithoutAGrantOrWithANanBlocksOnlyItsOwnQueries() throws SQLException {
    create(
        "guarded (secret NUMERIC, odd NUMERIC(4, 1), odder NUMERIC, id INT)",
        "(1, 'NaN', 'Infinity', 7)");
    execute(
        "CREATE ROLE clerk LOGIN PASSWORD 'p@ss'; GRANT SELECT (odd, odder, id) ON guarded TO clerk");
    for (String method : methods()) {
      String source = "jdbc:audb:" + uri("clerk:p%40ss");
      try (Connection clerk = DriverManager.getConnection(source + ";method=" + method)) {
        assertThat(outcome(clerk, "SELECT id FROM guarded ORDER BY id")).containsExactly("7");
        assertThatThrownBy(() -> clerk.createStatement().executeQuery("SELECT secret FROM guarded"))
            .hasMessageContaining("column secret: permission denied");
      }
    }
    expectFault("SELECT odd FROM guarded", "22000", "column odd: DECIMAL(38, 1) cannot hold NaN");
    expectFault("SELECT odder FROM guarded", "22000", "cannot hold Infinity");
  }

  @Test
  void longAliasesWorkOrAreRefusedByName() throws SQLException {
    String alias = "a".repeat(62);
    create("aliased (x INT, x_lb INT, x_ub INT)", "(2, 1, 3)");
    String sql = "SELECT x AS " + alias + "1, x + 1 AS " + alias + "2 FROM aliased";
    expect(sql, "[1/2/3] [2/3/4] certain");
    Run printed = Run.audb("rewrite", url(), sql, "--dialect", "postgresql");
    assertThat(printed.err()).contains(alias + "1_lb", "63 bytes");
  }

  @Test
  void namesThatDifferInCaseAloneAreRefused() throws SQLException {
    create("cased (a INT, \"A\" INT, b INT)", "(1, 2, 3)");
    expect("SELECT b FROM cased", "3");
    expectFault("SELECT \"A\" FROM cased", "42000", "'A' is ambiguous");
    for (String method : methods()) {
      try (Connection connection = open(";method=" + method)) {
        assertThat(outcome(connection, "SELECT * FROM cased"))
            .isIn(List.of("1 2 3"), List.of("error 42000"));
      }
    }
  }

  @Test
  void rangeTypesAreUncertainValuesWithFindBounds() throws SQLException {
    create(
        "ranged (id INT, i INT4RANGE, b INT8RANGE, n NUMRANGE, d DATERANGE, t TSRANGE, z TSTZRANGE)",
        "(1, '[2,7)', '(1,)', '[0.5,1.75]', '[2024-01-01,2024-01-03]', '[2024-01-01,infinity)', '[2024-01-01 00:00+00,2024-01-01 02:00+00]'),"
            + " (2, '[9,9]', NULL, NULL, NULL, NULL, NULL), (3, 'empty', '(,)', NULL, NULL, NULL, NULL)");
    String found = ";findBounds=true;timeZone=+01:00";
    expectWith(
        found,
        "SELECT i, b, n, d FROM ranged WHERE id < 3",
        "[2/4/6] [2/2/*] [0.50/1.12/1.75] [2024-01-01/2024-01-02/2024-01-03] certain",
        "9 null null null certain");
    expectWith(
        found,
        "SELECT UPPER_BOUND(t), BEST_GUESS(z) FROM ranged WHERE id = 1",
        "null 2024-01-01 02:00:00 certain");
    expectWith(
        found,
        "SELECT id FROM ranged WHERE id < 3 AND i > 5 ORDER BY i LIMIT 1",
        "2 [1/1/2] guessed",
        "1 1 possible");
    expect("SELECT i FROM ranged WHERE id = 1", "[2,7)");
    for (String method : methods()) {
      try (Connection connection = open(found + ";method=" + method)) {
        assertThat(outcome(connection, "SELECT i FROM ranged")).containsExactly("error 22000");
        assertThat(outcome(connection, "SELECT b FROM ranged")).containsExactly("error 22000");
      }
    }
  }

  @Test
  void thePasswordCanComeFromTheEnvironment() throws SQLException {
    Map<String, String> environment = Map.of("PGPASSWORD", url().replaceFirst(".*password=", ""));
    DatabaseUrl with = DatabaseUrl.of(uri("postgres"), new Properties(), environment);
    SourceDatabase.open(with.url(), with.properties()).close();
    DatabaseUrl without = DatabaseUrl.of(uri("postgres"), new Properties(), Map.of());
    assertThatThrownBy(() -> SourceDatabase.open(without.url(), without.properties()))
        .hasMessageContaining("password");
  }

  @Test
  void anUnknownOptionIsNotTakenForTheDatabasesName() {
    for (String source : List.of(url().replaceFirst("\\?.*", ""), uri("postgres"))) {
      assertThatThrownBy(
              () -> DriverManager.getConnection("jdbc:audb:" + source + ";metod=rewrite"))
          .hasMessageContaining("Unknown option 'metod'");
    }
  }

  @Test
  void aQueryCannotWrite() throws SQLException {
    execute("CREATE SEQUENCE counter; CREATE VIEW counting AS SELECT NEXTVAL('counter') AS n");
    expectFault("SELECT n FROM counting", "58030", "read-only");
  }

  /** The server in the form that PostgreSQL's own tools take. */
  private String uri(String login) {
    return url().replaceFirst("jdbc:postgresql://([^?]*).*", "postgresql://" + login + "@$1");
  }
}
