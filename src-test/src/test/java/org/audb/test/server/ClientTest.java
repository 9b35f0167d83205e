package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.server.Lines.assertRefused;

import com.sun.net.httpserver.HttpServer;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.jdbc.Driver;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Our client does what the embedded driver does, and Avatica's cannot. */
@Timeout(120)
class ClientTest {
  private static final int COUNT = 50_000;
  private static final String ENDLESS =
      "SELECT COUNT(*) FROM t a JOIN t b ON MOD(a.n + b.n, 99991) = 1 AND SIN(a.n - b.n) > 0";

  @TempDir static Path folder;
  private static Access access;

  @BeforeAll
  static void writeTables() throws Exception {
    Lines.writeNumbers(folder.resolve("t.csv"), COUNT);
    Files.writeString(folder.resolve("u.csv"), "x,x_lb,x_ub\n5,4,7\n");
    Files.writeString(folder.resolve("doubtful.csv"), "day\n01/02/2020\n03/04/2020\n");
    access = new Access(folder);
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "CLIENT"})
  void aQueryIsCancelledOrTimesOut(Way way) throws Exception {
    try (Connection connection = access.connect(way)) {
      PreparedStatement statement = connection.prepareStatement(ENDLESS);
      FutureTask<Object> running =
          new FutureTask<>(() -> assertRefused("57014", statement::executeQuery));
      new Thread(running).start();
      while (!running.isDone()) {
        statement.cancel();
        Thread.sleep(20);
      }
      running.get();
      statement.setQueryTimeout(1);
      assertRefused("HYT00", statement::executeQuery).contains("time limit of 1.0 s");
      assertThat(Lines.of(connection, "SELECT 1")).containsExactly("1");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "CLIENT"})
  void resultsAreCutShortAndScrollIfAskedTo(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      PreparedStatement query =
          connection.prepareStatement(
              "SELECT n FROM t", ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
      query.setMaxRows(30_000);
      ResultSet rows = query.executeQuery();
      assertThat(rows.last()).isTrue();
      assertThat(rows.getInt(1)).isEqualTo(30_000);
      assertThat(rows.absolute(2)).isTrue();
      assertThat(rows.getObject("n")).isEqualTo(2);
      ResultSet forward = connection.createStatement().executeQuery("SELECT n FROM t");
      assertRefused("24000", () -> forward.getInt(1)).contains("next()");
      assertRefused("24000", forward::last).contains("forward-only");
    }
  }

  @Test
  void warningsAndFaultsReadAsTheyDoEmbedded() throws SQLException {
    try (Connection embedded = access.connect(Way.EMBEDDED);
        Connection client = access.connect(Way.CLIENT)) {
      assertThat(warnings(client)).isNotEmpty().isEqualTo(warnings(embedded));
      assertRefused("42000", () -> client.prepareStatement("SELECT nope FROM t"))
          .contains("nope")
          .doesNotContain("while preparing", "Exception");
      assertRefused("3F000", () -> client.setSchema("nope")).contains("GUESS");
      assertRefused("25006", () -> client.createStatement().executeUpdate("DELETE FROM t"));
    }
  }

  @Test
  void everyValueConvertsAsItDoesEmbedded() throws SQLException {
    String sql =
        "SELECT TRUE, CAST(1 AS TINYINT), CAST(300 AS SMALLINT), 70000, 9223372036854775807, 2.50,"
            + " 1e8, 1e300, 1e-5, CAST('NaN' AS DOUBLE), '12', '2020-02-29', DATE '1500-03-01',"
            + " -9223372036854775807 - 1, -1, -12345678901234567890.125, '', 'h\u00e9 \ud83d\ude00',"
            + " TIME '09:30:00.5', TIMESTAMP '1969-12-31 23:59:59.999', X'00FF', CAST(NULL AS INT)";
    try (Connection embedded = access.connect(Way.EMBEDDED, "timeZone", "Asia/Kolkata");
        Connection client = access.connect(Way.CLIENT, "timeZone", "Asia/Kolkata")) {
      assertThat(conversions(client, sql))
          .contains("1500-03-01", "1969-12-31T18:29:59.999Z")
          .isEqualTo(conversions(embedded, sql));
      PreparedStatement query =
          client.prepareStatement(
              "SELECT CAST(? AS DATE), CAST(? AS TIME(3)), CAST(? AS TIMESTAMP(3))");
      query.setObject(1, LocalDate.of(2024, 2, 29));
      query.setObject(2, LocalTime.of(9, 30));
      query.setObject(3, Instant.parse("2020-01-01T00:00:00.25Z"));
      assertThat(Lines.of(query.executeQuery()))
          .containsExactly("2024-02-29|09:30:00|2020-01-01 05:30:00.25");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPreparedStatementStaysInItsSchema(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      connection.setSchema("GUESS");
      PreparedStatement query = connection.prepareStatement("SELECT x FROM u");
      connection.setSchema("au");
      assertThat(Lines.of(connection, "SELECT x FROM u")).containsExactly("5|4|7|1|1|1");
      assertThat(Lines.of(query.executeQuery())).containsExactly("5");
    }
  }

  @Test
  void theUrlWinsAndTheEmbeddedDriverTakesItToo() throws SQLException {
    String url = access.url(Way.CLIENT) + "/;Result=text;fetch_size=7;";
    try (Connection connection = Access.connect(url, "result", "guess");
        Connection other = new Driver().connect(url + "schema=guess", null)) {
      assertThat(Lines.of(connection, "SELECT x FROM u")).containsExactly("[4/5/7]|certain");
      assertThat(connection.createStatement().getFetchSize()).isEqualTo(7);
      assertThat(other.getSchema()).isEqualTo("GUESS");
    }
    assertRefused("HY024", () -> Access.connect(url + "password=a;b")).doesNotContain("'b'");
    assertRefused("08001", () -> Access.connect(url.replace("//", "//me:hidden@")))
        .doesNotContain("hidden");
  }

  @Test
  void aLostServerIsNoticed() throws SQLException {
    AuServer server =
        AuServer.start(
            folder.toString(), Endpoint.local(Serialization.PROTOBUF), ServerLimits.DEFAULT);
    Connection connection = Access.connect(server.clientUrl());
    ResultSet rows = connection.createStatement().executeQuery("SELECT n FROM t");
    assertThat(connection.isValid(30)).isTrue();
    server.close();
    assertThat(connection.isValid(30)).isFalse();
    assertRefused("08006", () -> Lines.of(rows)).contains("Lost the server at http://127.0.0.1");
    connection.close();
    assertThat(connection.isClosed()).isTrue();
  }

  @Test
  void anotherKindOfServerIsNamedAsThat() throws Exception {
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    other.start();
    try {
      String url = "jdbc:audb:http://127.0.0.1:" + other.getAddress().getPort();
      assertRefused("08001", () -> Access.connect(url)).contains("no AU-DB server");
    } finally {
      other.stop(0);
    }
  }

  private static List<String> warnings(Connection connection) throws SQLException {
    Statement statement = connection.createStatement();
    statement.executeQuery("SELECT * FROM doubtful");
    List<String> messages = new ArrayList<>();
    for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
      messages.add(next.getMessage());
    }
    return messages;
  }

  /** Each cell in each class, or why not. */
  private static List<String> conversions(Connection connection, String sql) throws SQLException {
    List<Class<?>> classes =
        List.of(
            Object.class,
            String.class,
            boolean.class,
            short.class,
            int.class,
            Long.class,
            Double.class,
            BigDecimal.class,
            java.sql.Date.class,
            java.sql.Timestamp.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            Instant.class);
    ResultSet rows = connection.createStatement().executeQuery(sql);
    rows.next();
    List<String> all = new ArrayList<>();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      for (Class<?> type : classes) {
        try {
          Object value = rows.getObject(column, type);
          all.add(value instanceof byte[] bytes ? Arrays.toString(bytes) : String.valueOf(value));
          all.add(value == null ? "" + rows.wasNull() : value.getClass().getName());
        } catch (SQLException e) {
          all.add(e.getSQLState() + e.getMessage());
        }
      }
    }
    return all;
  }
}
