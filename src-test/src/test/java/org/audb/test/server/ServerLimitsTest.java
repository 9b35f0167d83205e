package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.server.Lines.assertRefused;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit gives a clear error and leaves the server answering. */
@Timeout(120)
class ServerLimitsTest {
  private static final Duration LONG = Duration.ofMinutes(1);
  private static final long ROOMY = 1 << 30;
  private static final int COUNT = 50_000;

  @TempDir static Path folder;
  private AuServer server;

  @BeforeAll
  static void writeTable() throws IOException {
    Lines.writeNumbers(folder.resolve("t.csv"), COUNT);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void anOverlongRequestIsRefused(Serialization form) throws SQLException {
    server = AuServer.start(folder.toString(), Endpoint.local(form), ServerLimits.DEFAULT);
    try (Connection connection = connect()) {
      assertRefused("54000", () -> Lines.of(connection, "SELECT 1 " + " ".repeat(5_000_000)))
          .contains("1,048,576 bytes");
      assertAnswers(connection);
    }
  }

  @Test
  void aQueryThatRunsTooLongIsStopped() throws SQLException {
    start(new ServerLimits(Duration.ofSeconds(3), ROOMY, COUNT, 5, 1 << 20, LONG));
    try (Connection connection = connect()) {
      String slow =
          "SELECT COUNT(*) FROM t a JOIN t b ON MOD(a.n + b.n, 99991) = 1 AND SIN(a.n - b.n) > 0";
      assertRefused("HYT00", () -> Lines.of(connection, slow)).contains("time limit of 3.0 s");
      assertAnswers(connection);
    }
  }

  @Test
  void memoryAndRowsAreLimited() throws SQLException {
    start(new ServerLimits(LONG, 1 << 20, COUNT - 1, 5, 1 << 20, LONG));
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      assertRefused("54000", () -> Lines.of(connection, "SELECT * FROM t a, t b WHERE a.n <= 100"))
          .contains("memory limit");
      assertRefused("54000", () -> statement.executeQuery("SELECT n FROM t"))
          .contains("50,000 rows", "49,999");
      statement.setMaxRows(COUNT - 1);
      assertThat(Lines.of(statement.executeQuery("SELECT n FROM t"))).hasSize(COUNT - 1);
    }
  }

  @Test
  void unreadResultsAreLimitedForEachConnection() throws SQLException {
    start(new ServerLimits(LONG, 1 << 20, COUNT, 5, 1 << 20, LONG));
    try (Connection greedy = connect();
        Connection other = connect()) {
      Statement first = greedy.createStatement();
      first.executeQuery("SELECT n FROM t");
      greedy.createStatement().executeQuery("SELECT n FROM t");
      assertRefused("54000", () -> Lines.of(greedy, "SELECT n FROM t")).contains("unread results");
      assertThat(Lines.of(other, "SELECT n FROM t")).hasSize(COUNT);
      first.close();
      assertThat(Lines.of(greedy, "SELECT n FROM t")).hasSize(COUNT);
    }
  }

  @Test
  void connectionsAreLimited() throws SQLException {
    start(new ServerLimits(LONG, ROOMY, COUNT, 2, 1 << 20, LONG));
    try (Connection first = connect()) {
      try (Connection second = connect()) {
        assertRefused("08004", this::connect).contains("limit of 2 connections");
        assertAnswers(second);
      }
      connect().close();
      assertAnswers(first);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aClientCarriesOnAfterExpiryButAResultIsNeverCutShort(Serialization form) throws Exception {
    ServerLimits limits = new ServerLimits(LONG, ROOMY, COUNT, 5, 1 << 20, Duration.ofMillis(1500));
    server = AuServer.start(folder.toString(), Endpoint.local(form), limits);
    try (Connection connection = Access.connect(server.jdbcUrl(), "result", "text");
        Connection plain = connectWithoutReconnection()) {
      Statement statement = connection.createStatement();
      PreparedStatement query = connection.prepareStatement("SELECT n FROM t WHERE n = ?");
      ResultSet unread = connection.createStatement().executeQuery("SELECT n FROM t");
      while (server.openConnections() > 0) {
        Thread.sleep(50);
      }
      query.setInt(1, 7);
      assertThat(Lines.of(query.executeQuery())).containsExactly("7");
      assertThat(Lines.of(statement.executeQuery("SELECT UNCERTAIN(1, 2, 3)")))
          .containsExactly("[1/2/3]|certain");
      assertRefused("24000", () -> Lines.of(unread)).contains("run the query again");
      assertThat(Lines.of(plain.getMetaData().getSchemas(), "TABLE_SCHEM")).contains("au");
      assertAnswers(plain);
    }
  }

  @Test
  void aClientCarriesOnAfterARestart() throws SQLException {
    start(ServerLimits.DEFAULT);
    try (Connection connection = connect();
        Connection plain = connectWithoutReconnection()) {
      PreparedStatement before = connection.prepareStatement("SELECT 'before'");
      restart(Serialization.PROTOBUF);
      PreparedStatement after = connection.prepareStatement("SELECT 'after'");
      assertThat(Lines.of(before.executeQuery())).containsExactly("before");
      assertThat(Lines.of(after.executeQuery())).containsExactly("after");
      assertRefused("08003", () -> assertAnswers(plain)).contains("transparent_reconnection");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPreparedStatementKeepsItsSchemaThroughARestart(Serialization form) throws Exception {
    Files.writeString(folder.resolve("u.csv"), "x,x_lb,x_ub\n5,4,7\n");
    server = AuServer.start(folder.toString(), Endpoint.local(form), ServerLimits.DEFAULT);
    for (String url : List.of(server.jdbcUrl(), server.clientUrl())) {
      try (Connection connection = Access.connect(url)) {
        connection.setSchema("GUESS");
        PreparedStatement query = connection.prepareStatement("SELECT x FROM u -- a comment");
        restart(form);
        assertThat(Lines.of(query.executeQuery())).containsExactly("5");
        restart(form);
        assertThat(Lines.of(connection, "SELECT x FROM u")).containsExactly("5");
        connection.setSchema("au");
        assertThat(Lines.of(connection, "SELECT x FROM u")).containsExactly("5|4|7|1|1|1");
        assertThat(Lines.of(query.executeQuery())).containsExactly("5");
      }
    }
  }

  private void restart(Serialization form) throws SQLException {
    int port = URI.create(server.httpUrl()).getPort();
    server.close();
    Endpoint same = new Endpoint("127.0.0.1", port, form, null, false, null);
    server = AuServer.start(folder.toString(), same, ServerLimits.DEFAULT);
  }

  private void start(ServerLimits limits) throws SQLException {
    server = AuServer.start(folder.toString(), Endpoint.local(Serialization.PROTOBUF), limits);
  }

  private Connection connect() throws SQLException {
    return Access.connect(server.jdbcUrl());
  }

  private Connection connectWithoutReconnection() throws SQLException {
    return Access.connect(server.jdbcUrl().replace(";transparent_reconnection=true", ""));
  }

  private static void assertAnswers(Connection connection) throws SQLException {
    assertThat(Lines.of(connection, "SELECT n FROM t WHERE n = 2")).containsExactly("2");
  }
}
