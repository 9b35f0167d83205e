package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "audb.engines", matches = "true")
class PostgresqlTest extends DatabaseChecks {
  private static EmbeddedPostgres server;

  @BeforeAll
  static void start() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setPGStartupWait(Duration.ofMinutes(2))
            .start();
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Override
  String url() {
    return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres";
  }

  @Override
  String endlessQuery() {
    return "SELECT 1 AS n FROM PG_SLEEP(600)";
  }

  @TestFactory
  Stream<DynamicTest> allQueriesKeepThePromises() {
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
        "SELECT a, b, c, d, e || '.' FROM rare ORDER BY c",
        "{} 2.0 glad null x.",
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
    String url = url().replace("user=postgres", "user=nobody&password=swordfish");
    Throwable fault = catchThrowable(() -> DriverManager.getConnection("jdbc:audb:" + url));
    assertThat(fault).hasMessageContaining("nobody");
    assertThat(Throwables.getStackTraceAsString(fault)).doesNotContain("swordfish");
  }
}
