package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Makes tables in a database as its owner, and queries them through the driver. */
abstract class SourceChecks {

  private Connection owner;

  /** The database's URL, with whatever it takes to log in. */
  abstract String url();

  @BeforeEach
  void connect() throws SQLException {
    owner = DriverManager.getConnection(url());
  }

  @AfterEach
  void disconnect() throws SQLException {
    owner.close();
  }

  Connection owner() {
    return owner;
  }

  List<String> methods() {
    return List.of("native", "rewrite");
  }

  void create(String declaration, String rows) throws SQLException {
    String name = declaration.substring(0, declaration.indexOf(' '));
    execute("DROP TABLE IF EXISTS " + name);
    execute("CREATE TABLE " + declaration);
    execute("INSERT INTO " + name + " VALUES " + rows);
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = owner.createStatement()) {
      statement.execute(sql);
    }
  }

  void expect(String sql, String... rows) throws SQLException {
    expectWith("", sql, rows);
  }

  void expectWith(String options, String sql, String... rows) throws SQLException {
    for (String method : methods()) {
      try (Connection connection = open(";result=text;method=" + method + options);
          Statement statement = connection.createStatement()) {
        assertThat(lines(statement.executeQuery(sql))).as(method).containsExactly(rows);
      }
    }
  }

  void expectFault(String sql, String state, String words) throws SQLException {
    for (String method : methods()) {
      try (Connection connection = open(";method=" + method);
          Statement statement = connection.createStatement()) {
        assertThatThrownBy(() -> statement.executeQuery(sql), method + ": " + sql)
            .hasMessageContaining(words)
            .isInstanceOfSatisfying(
                SQLException.class,
                fault -> assertThat(fault.getSQLState()).as(fault.getMessage()).isEqualTo(state));
      }
    }
  }

  Connection open(String options) throws SQLException {
    return DriverManager.getConnection("jdbc:audb:" + url() + options);
  }

  static List<String> lines(ResultSet result) throws SQLException {
    List<String> lines = new ArrayList<>();
    while (result.next()) {
      List<String> cells = new ArrayList<>();
      for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
        cells.add(result.getString(column));
      }
      lines.add(String.join(" ", cells));
    }
    return lines;
  }

  /** The rows of an answer as text, or the SQLSTATE of its error. */
  static List<String> outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      return lines(statement.executeQuery(sql));
    } catch (SQLException e) {
      return List.of("error " + e.getSQLState());
    }
  }

  /** A writer moves amounts from one table to the other, while queries add up both. */
  void checkOneSnapshot() throws Exception {
    create("payer (amount INT)", "(1000000)");
    create("payee (amount INT)", "(0)");
    AtomicBoolean done = new AtomicBoolean();
    AtomicInteger moves = new AtomicInteger();
    ExecutorService writer = Executors.newSingleThreadExecutor();
    Future<?> writes =
        writer.submit(
            () -> {
              owner().setAutoCommit(false);
              while (!done.get()) {
                execute("UPDATE payer SET amount = amount - 1");
                execute("UPDATE payee SET amount = amount + 1");
                owner().commit();
                moves.incrementAndGet();
              }
              return null;
            });
    try (Connection connection = open("")) {
      for (int run = 0; run < 60 || (moves.get() < 60 && !writes.isDone()); run++) {
        assertThat(outcome(connection, "SELECT payer.amount + payee.amount FROM payer, payee"))
            .containsExactly("1000000");
      }
    } finally {
      done.set(true);
      writer.shutdown();
      writes.get();
    }
  }
}
