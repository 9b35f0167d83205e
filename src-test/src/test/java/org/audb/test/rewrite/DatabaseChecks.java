package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for AU tables in any database, by either method. */
abstract class DatabaseChecks extends SourceChecks {
  /** A query of a column {@code n} that would take the database minutes. */
  abstract String endlessQuery();

  @Test
  void boundColumnsFoldAsInFiles() throws SQLException {
    create(
        "folded (id INT NOT NULL, x INT, x_lb INT, x_ub BIGINT, x_maybe_null BOOLEAN)",
        "(1, 5, 4, 7, FALSE), (2, 5, NULL, NULL, NULL), (3, 5, NULL, 7, NULL), (4, NULL, -7, -2, FALSE),"
            + " (5, NULL, 1, 3, TRUE), (6, NULL, NULL, NULL, NULL), (7, NULL, 3, NULL, NULL)");
    expect(
        "SELECT x FROM folded ORDER BY id",
        "[4/5/7] 1 certain",
        "5 2 certain",
        "[*/5/7] 3 certain",
        "[-7/-5/-2] 4 certain",
        "[1/NULL/3]? 5 certain",
        "null 6 certain",
        "[3/3/*] 7 certain");
  }

  @Test
  void otherSpellingsAndTypesFold() throws SQLException {
    create(
        "spelt (lb_a DECIMAL(5, 1), ub_a DECIMAL(6, 2), \"B\" DOUBLE PRECISION, \"B_Lo\" DOUBLE PRECISION,"
            + " b_hi DOUBLE PRECISION, d_lb DATE, d_ub DATE, t_lb TIMESTAMP, t_ub TIMESTAMP,"
            + " c_lb TIME, c_ub TIME, cet_r INT, bst_r INT, pos_r INT)",
        "(1.0, 1.05, 2, '-Infinity', 3, '2024-01-01', '2024-01-04', '2024-01-01 00:00:00',"
            + " '2024-01-02 00:00:00.0039', '10:00', '11:00', 0, 1, 2),"
            + " (0, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 0, 0, 0)");
    expect(
        "SELECT a, b, d, c FROM spelt",
        "[1.00/1.02/1.05] [*/2.0/3.0] [2024-01-01/2024-01-02/2024-01-04] [10:00:00/10:30:00/11:00:00] (0,1,2)");
    expect("SELECT BEST_GUESS(t) FROM spelt", "2024-01-01 12:00:00.001 (0,1,2)");
  }

  @Test
  void aRemainderKeepsThePlacesOfItsDividend() throws SQLException {
    create("rests (a_lb DECIMAL(5, 2), a DECIMAL(5, 2), a_ub DECIMAL(5, 2))", "(-0.01, 0, 0.49)");
    expect("SELECT MOD(a, 0.7) FROM rests", "[-0.01/0.00/0.49] certain");
  }

  @Test
  void columnsHaveTheSameValuesByBothMethods() throws SQLException {
    create(
        "typed (a SMALLINT, b REAL, c CHAR(2), d UUID, e TIMESTAMPTZ, f DATE, g DECIMAL(38, 2))",
        "(1, 0.5, 'xy', '00000000-0000-0000-0000-00000000000a', '2024-06-01 12:00:00+02', '1500-03-01',"
            + " 123456789012345678901234567890.25)");
    expect(
        "SELECT a + 32767, b, c, d, e, f, g FROM typed",
        "32768 0.5 xy 00000000-0000-0000-0000-00000000000a 2024-06-01 10:00:00 1500-03-01 123456789012345678901234567890.25");
  }

  @Test
  void onlyColumnsDeclaredNullableGetAFlag() throws SQLException {
    create(
        "flags (a INT NOT NULL, a_lb INT, a_ub INT, b INT, b_lb INT, b_ub INT)",
        "(1, 1, 1, 2, 2, 2)");
    for (String method : methods()) {
      try (Connection connection = open(";method=" + method);
          Statement statement = connection.createStatement()) {
        assertThat(Table.of(statement.executeQuery("SELECT * FROM flags")).names())
            .containsExactly(
                "a",
                "b",
                "a_lb",
                "a_ub",
                "b_lb",
                "b_ub",
                "row_lb",
                "row_sg",
                "row_ub",
                "b_maybe_null");
      }
    }
  }

  @Test
  void tiesGoByTheStoredColumnsAndTextByCodePoint() throws SQLException {
    create(
        "tied (name VARCHAR(9), k INT, k_lb INT, k_ub INT)",
        "('b', 1, 1, 1), ('a', 1, 1, 1), ('B', 1, 1, 1), ('a', 1, 1, 1)");
    expect(
        "SELECT name FROM tied ORDER BY k",
        "B 1 certain",
        "a 2 certain",
        "a 3 certain",
        "b 4 certain");
    expect("SELECT MIN(name), MAX(UPPER(name)) FROM tied WHERE name < 'b'", "B B certain");
  }

  @Test
  void arithmeticIsThatOfTheDialect() throws SQLException {
    create(
        "sums (i INT, d DECIMAL(20, 2), f DOUBLE PRECISION)", "(-7, 123456789012345678.91, 2.5)");
    expect(
        "SELECT i / 2, MOD(i, 2), d / 7, CAST(d / 1e17 AS INTEGER), CAST(f AS INTEGER), ROUND(f), d * 1.5 FROM sums",
        "-3 -1 17636684144620811.272857142857 1 2 3.0 185185183518518518.365");
    expectFault("SELECT 1 / (i + 7) FROM sums", "22012", "Division by zero");
    expectFault("SELECT f / (i + 7) FROM sums", "22012", "Division by zero");
    expectFault("SELECT d / (i + 7) FROM sums", "22012", "Division by zero");
    expectFault("SELECT i * 2147483647 FROM sums", "22003", "");
    expect("SELECT CASE WHEN i > 0 THEN 1 / (i + 7) ELSE 0 END FROM sums", "0");
  }

  @Test
  void badRowsAreAnErrorThatNamesThem() throws SQLException {
    create("disorder (id INT, x INT, x_lb INT, x_ub INT)", "(1, 2, 1, 3), (2, -9, 1, 3)");
    expectFault("SELECT x FROM disorder", "22000", "Table disorder, column x");
    expectFault("SELECT id FROM disorder WHERE x < 0", "22000", "Table disorder, column x");
    create("miscounted (id INT, row_lb INT, row_sg INT, row_ub INT)", "(1, 1, 1, 0)");
    expectFault("SELECT id FROM miscounted", "22000", "multiplicities");
  }

  @ParameterizedTest
  @ValueSource(strings = {"native", "rewrite"})
  void parametersAreBound(String method) throws SQLException {
    create(
        "asked (name VARCHAR(9), x INT, x_lb INT, x_ub INT)",
        "('it''s', 2, 1, 3), ('it''s', 9, 9, 9), ('b', 0, 0, 0)");
    try (Connection connection = open(";result=text;method=" + method);
        PreparedStatement statement =
            connection.prepareStatement(
                "SELECT x FROM asked WHERE name = ? AND x > ? ORDER BY x LIMIT ?")) {
      statement.setString(1, "it's");
      statement.setBigDecimal(2, new BigDecimal("1.5"));
      statement.setInt(3, 1);
      assertThat(lines(statement.executeQuery()))
          .containsExactly("[1/2/3] 1 guessed", "9 [1/2/2] possible");
      statement.setString(1, "' OR ''='");
      assertThat(lines(statement.executeQuery())).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"native", "rewrite"})
  void aQueryStopsAtItsTimeLimitOrWhenCancelled(String method) throws Exception {
    execute("CREATE OR REPLACE VIEW endless AS " + endlessQuery());
    try (Connection connection = open(";method=" + method);
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery("SELECT MAX(n) FROM endless"))
          .hasMessageContaining("time limit");
      statement.setQueryTimeout(0);
      CompletableFuture<Throwable> fault =
          CompletableFuture.supplyAsync(
              () ->
                  Assertions.catchThrowable(
                      () -> statement.executeQuery("SELECT MAX(n) FROM endless")));
      while (!fault.isDone()) {
        TimeUnit.MILLISECONDS.sleep(300);
        statement.cancel();
      }
      assertThat(fault.get()).hasMessageContaining("cancelled");
      create("after (n INT)", "(1)");
      assertThat(lines(statement.executeQuery("SELECT n FROM after"))).containsExactly("1");
    }
  }

  @Test
  void changesAreSeenAtOnce() throws SQLException {
    try (Connection connection = open(";result=text");
        Statement statement = connection.createStatement()) {
      create("changing (x INT)", "(1)");
      assertThat(lines(statement.executeQuery("SELECT * FROM CHANGING"))).containsExactly("1");
      create("changing (x INT, x_lb INT, x_ub INT)", "(1, 0, 2)");
      assertThat(lines(statement.executeQuery("SELECT * FROM CHANGING")))
          .containsExactly("[0/1/2] certain");
    }
  }

  @Test
  void aModelMayHaveADatabaseBesideFiles(@TempDir Path folder) throws IOException, SQLException {
    create("modelled (id INT, x INT, x_lb INT, x_ub INT)", "(1, 2, 1, 3)");
    Files.writeString(folder.resolve("names.csv"), "id,name\n1,one\n");
    Files.writeString(folder.resolve("doubled.sql"), "SELECT 2 * x AS y FROM db.modelled");
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"version": "1.0", "defaultSchema": "db", "schemas": [
              {"name": "db", "type": "jdbc", "jdbcUrl": "%s"},
              {"name": "files", "type": "custom", "factory": "org.audb.csv.AuSchemaFactory",
               "operand": {"directory": "."}}]}
            """
                .formatted(url()));
    String mixed = "SELECT name, x FROM modelled JOIN files.names USING (id)";
    for (String method : methods()) {
      try (Connection connection =
              DriverManager.getConnection("jdbc:audb:" + model + ";result=text;method=" + method);
          Statement statement = connection.createStatement()) {
        assertThat(lines(statement.executeQuery("SELECT y FROM files.doubled")))
            .containsExactly("[2/4/6] certain");
        if (method.equals("native")) {
          assertThat(lines(statement.executeQuery(mixed))).containsExactly("one [1/2/3] certain");
        } else {
          assertThatThrownBy(() -> statement.executeQuery(mixed))
              .hasMessageContaining("not all in one database");
        }
      }
    }
  }
}
