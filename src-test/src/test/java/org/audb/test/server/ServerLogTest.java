package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.test.server.Lines.assertRefused;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.PasswordHash;
import org.audb.server.internal.ServerLimits;
import org.audb.server.internal.ServerLog;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server writes to its log, and what it never does. */
class ServerLogTest {
  private static final String PASSWORD = "open-sesame";

  private final List<String> lines = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  private AuServer server;

  @AfterEach
  void stop() {
    server.close();
    assertThat(lines).noneMatch(line -> line.contains(PASSWORD));
  }

  @Test
  void eachRefusalTimeOutAndLimitGetsOneLine() throws Exception {
    start(false);
    String stock = server.jdbcUrl();
    Access.connect(stock, "avatica_user", "analyst", "avatica_password", PASSWORD).close();
    assertThat(lines).isEmpty();
    assertThatThrownBy(
            () -> Access.connect(stock, "avatica_user", "analyst", "avatica_password", "wrong"))
        .hasMessageContaining("401");
    assertRefused("28000", () -> DriverManager.getConnection(server.clientUrl(), PASSWORD, "x"));
    try (Connection connection = logIn();
        Statement statement = connection.createStatement()) {
      assertRefused("42000", () -> statement.executeQuery("SELECT nope FROM t"));
      assertRefused("54000", () -> statement.executeQuery("SELECT n FROM t"));
      statement.setQueryTimeout(1);
      assertRefused(
          "HYT00",
          () -> statement.executeQuery("SELECT COUNT(*) FROM t a JOIN t b ON SIN(a.n - b.n) > 2"));
    }
    assertThat(events())
        .containsExactly(
            "refused from=127.0.0.1 user=\"analyst\" reason=\"Wrong user name or password\"",
            "refused from=127.0.0.1 reason=\"Wrong user name or password\"",
            "limit from=127.0.0.1 user=\"analyst\" reason=\"The result has 50,000 rows; the"
                + " server's limit is 10. Add a filter or a LIMIT\"",
            "timeout from=127.0.0.1 user=\"analyst\" reason=\"The query ran past its time limit of"
                + " 1.0 s\"");
  }

  @Test
  void aQueryCannotForgeALine() throws Exception {
    start(true);
    try (Connection connection = logIn()) {
      PreparedStatement query =
          connection.prepareStatement(
              "SELECT CAST(? AS VARCHAR), '\" \\\r\nrefused\u2028\u001b[2K'");
      query.setString(1, PASSWORD);
      query.executeQuery();
      assertRefused("22012", () -> Lines.of(connection, "SELECT 1 / 0"));
    }
    assertThat(events())
        .map(line -> line.replaceFirst("ms=\\d+", "ms=N"))
        .containsExactly(
            "query from=127.0.0.1 user=\"analyst\" ms=N rows=1 sql=\"SELECT CAST(? AS VARCHAR),"
                + " '\\\" \\\\\\u000d\\nrefused\\u2028\\u001b[2K'\"",
            "query from=127.0.0.1 user=\"analyst\" ms=N state=22012 sql=\"SELECT 1 / 0\"");
  }

  private void start(boolean queries) throws Exception {
    Path data = Files.createDirectory(folder.resolve("data"));
    Lines.writeNumbers(data.resolve("t.csv"), 50_000);
    Path users = folder.resolve("users");
    Files.writeString(users, "analyst:" + PasswordHash.of(PASSWORD.toCharArray(), 10));
    server =
        AuServer.start(
            data.toString(),
            new Endpoint("127.0.0.1", 0, Serialization.PROTOBUF, users, false, null),
            new ServerLimits(Duration.ofMinutes(1), 1 << 30, 10, 5, 1 << 20, Duration.ofMinutes(1)),
            new ServerLog(lines::add, queries));
  }

  private Connection logIn() throws Exception {
    return DriverManager.getConnection(server.clientUrl(), "analyst", PASSWORD);
  }

  /** The lines without their times. */
  private List<String> events() {
    return lines.stream().map(line -> line.replaceFirst("^[-0-9]{10}T[0-9:.]+Z ", "")).toList();
  }
}
