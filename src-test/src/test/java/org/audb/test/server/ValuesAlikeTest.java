package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.server.Lines.assertRefused;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.jdbc.AuRange;
import org.audb.jdbc.AuReader;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values and statements behave the same embedded, over protobuf and over JSON. */
class ValuesAlikeTest {
  private static final String LONG_DECIMAL = "1234567890123456789012345678.0123456780";
  private static final int COUNT = 45_000;

  @TempDir static Path folder;
  private static Access access;

  @BeforeAll
  static void writeTables() throws IOException {
    Files.writeString(
        folder.resolve("kinds.csv"),
        "id,big,\"exact:decimal(38,10)\",ratio,flag,born,opens,seen,note\n"
            + "1,9223372036854775807,"
            + LONG_DECIMAL
            + ",1.0e-1,true,1969-07-20,09:30:00,2021-03-14 02:30:00,\u65e5\u672c \ud83d\ude00\n"
            + "2,,,,,,,,\n"
            + "3,5,0,2.5e300,false,2024-02-29,23:59:59,2021-07-01 12:00:00,x\n");
    Files.writeString(
        folder.resolve("open.csv"), "id,x,x_lb,x_ub\n1,2.5e0,-inf,3e0\n2,1e0,0e0,inf\n");
    Lines.writeNumbers(folder.resolve("numbers.csv"), COUNT);
    access = new Access(folder);
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @EnumSource
  void everyTypeIsExact(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      ResultSet result = connection.createStatement().executeQuery("SELECT * FROM kinds");
      result.next();
      assertThat(objects(result))
          .containsExactly(
              1,
              Long.MAX_VALUE,
              new BigDecimal(LONG_DECIMAL),
              0.1,
              true,
              Date.valueOf("1969-07-20"),
              Time.valueOf("09:30:00"),
              Timestamp.valueOf("2021-03-14 02:30:00"),
              "\u65e5\u672c \ud83d\ude00");
      result.next();
      assertThat(objects(result).subList(1, 9)).containsOnlyNulls();
      result.next();
      assertThat(objects(result)).startsWith(3, 5L, new BigDecimal("0E-10"), 2.5e300, false);
    }
  }

  @ParameterizedTest
  @EnumSource
  void rarerTypesArrive(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      String sql =
          "SELECT CAST(id AS TINYINT), CAST(id AS SMALLINT), 'ab', NULL, INTERVAL '3' DAY, ARRAY[id, 2],"
              + " TIMESTAMP '2020-01-02 03:04:05.678' FROM kinds WHERE id = 1";
      assertThat(Lines.of(connection, sql))
          .containsExactly("1|1|ab|null|+3|[1, 2]|2020-01-02 03:04:05.678");
      ResultSet bytes = connection.createStatement().executeQuery("SELECT X'00FF'");
      bytes.next();
      assertThat(bytes.getBytes(1)).containsExactly(0, -1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTimestampIsTheSameInEveryZone(Way way) throws SQLException {
    try (Connection connection = access.connect(way, "timeZone", "America/New_York")) {
      ResultSet result =
          connection.createStatement().executeQuery("SELECT seen, born FROM kinds WHERE id <> 2");
      result.next();
      // The clocks of New York skipped this time.
      assertThat(result.getString(1)).isEqualTo("2021-03-14 02:30:00");
      assertThat(AuReader.of(result).range("seen", LocalDateTime.class).guess())
          .hasToString("2021-03-14T02:30");
      assertThat(result.getString(2)).isEqualTo("1969-07-20");
      result.next();
      Timestamp noon = result.getTimestamp(1);
      Date leapDay = result.getDate(2);
      assertThat(noon.toInstant()).isEqualTo(Instant.parse("2021-07-01T16:00:00Z"));
      PreparedStatement query =
          connection.prepareStatement("SELECT id FROM kinds WHERE seen = ? AND born = ?");
      query.setTimestamp(1, noon);
      query.setDate(2, leapDay);
      assertThat(Lines.of(query.executeQuery())).containsExactly("3");
    }
  }

  @ParameterizedTest
  @EnumSource
  void missingBoundsAreNullAndInfinitiesArrive(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      ResultSet result = connection.createStatement().executeQuery("SELECT x FROM \"open\"");
      AuReader reader = AuReader.of(result);
      result.next();
      assertThat(reader.range("x", Double.class)).isEqualTo(AuRange.of(null, 2.5, 3.0));
      result.next();
      assertThat(reader.range("x", Double.class)).isEqualTo(AuRange.of(0.0, 1.0, null));
      result =
          connection
              .createStatement()
              .executeQuery("SELECT CAST('Infinity' AS DOUBLE), CAST('-Infinity' AS DOUBLE)");
      result.next();
      assertThat(objects(result))
          .containsExactly(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void jsonRefusesNaN() throws SQLException {
    String sql = "SELECT CAST('NaN' AS DOUBLE) AS odd";
    try (Connection json = access.connect(Way.JSON);
        Connection protobuf = access.connect(Way.PROTOBUF)) {
      assertRefused("22000", () -> Lines.of(json, sql)).contains("odd", "protobuf");
      assertThat(Lines.of(protobuf, sql)).containsExactly("NaN");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPreparedStatementIsDescribedBeforeItRuns(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      PreparedStatement query =
          connection.prepareStatement("SELECT x FROM \"open\" WHERE id >= ? ORDER BY id LIMIT ?");
      assertThat(query.getParameterMetaData().getParameterCount()).isEqualTo(2);
      assertThat(query.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
      ResultSetMetaData columns = query.getMetaData();
      assertThat(columns.getColumnCount()).isEqualTo(9);
      assertThat(columns.getColumnLabel(3)).isEqualTo("x_ub");
      assertThat(columns.getColumnClassName(3)).isEqualTo("java.lang.Double");
      assertThat(columns.getColumnTypeName(4)).isEqualTo("BIGINT");
      query.setInt(1, 1);
      assertRefused("07001", query::executeQuery).contains("Parameter 2");
      query.setLong(2, 1);
      assertThat(Lines.of(query.executeQuery(), "x_ub")).containsExactly("3.0");
      query.setInt(1, 3);
      assertThat(Lines.of(query.executeQuery())).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aParameterIsNeverRounded(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      PreparedStatement above = connection.prepareStatement("SELECT id FROM kinds WHERE id > ?");
      above.setDouble(1, 2.6);
      assertThat(Lines.of(above.executeQuery())).containsExactly("3");
      above.setLong(1, -10_000_000_000L);
      assertThat(Lines.of(above.executeQuery())).hasSize(3);
      above.setString(1, "1");
      assertThat(Lines.of(above.executeQuery())).containsExactly("2", "3");
      above.setNull(1, Types.INTEGER);
      assertThat(Lines.of(above.executeQuery())).isEmpty();
      above.setString(1, "1e999999999");
      assertRefused("22003", above::executeQuery).contains("digits");
      above.setString(1, "one");
      assertRefused("22018", above::executeQuery).contains("Parameter 1", "'one'");
      PreparedStatement exact = connection.prepareStatement("SELECT id FROM kinds WHERE exact = ?");
      exact.setBigDecimal(1, new BigDecimal(LONG_DECIMAL));
      assertThat(Lines.of(exact.executeQuery())).containsExactly("1");
      PreparedStatement before = connection.prepareStatement("SELECT id FROM kinds WHERE born < ?");
      before.setTimestamp(1, Timestamp.valueOf("1969-07-20 20:17:00"));
      assertThat(Lines.of(before.executeQuery())).containsExactly("1");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyFetchSizeGivesEveryRow(Way way) throws SQLException {
    List<String> all = IntStream.rangeClosed(1, COUNT).mapToObj(String::valueOf).toList();
    try (Connection connection = access.connect(way);
        Statement statement = connection.createStatement()) {
      for (int size : new int[] {0, 7_000, Integer.MAX_VALUE}) {
        statement.setFetchSize(size);
        assertThat(Lines.of(statement.executeQuery("SELECT n FROM numbers"))).isEqualTo(all);
      }
      statement.setMaxRows(3);
      assertThat(Lines.of(statement.executeQuery("SELECT n FROM numbers")))
          .containsExactly("1", "2", "3");
      statement.setMaxRows(0);
      ResultSet empty = statement.executeQuery("SELECT n FROM numbers WHERE n < 0");
      assertThat(empty.getMetaData().getColumnType(1)).isEqualTo(Types.INTEGER);
      assertThat(empty.next()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void optionsAndFaultsComeThrough(Way way) throws SQLException {
    try (Connection connection = access.connect(way, "result", "text")) {
      assertRefused("42000", () -> Lines.of(connection, "SELECT nope FROM kinds")).contains("nope");
      assertRefused("22012", () -> Lines.of(connection, "SELECT 1 / (id - 1) FROM kinds"));
      assertThat(Lines.of(connection, "SELECT x FROM \"open\" WHERE id = 1"))
          .containsExactly("[*/2.5/3.0]|certain");
      connection.setAutoCommit(false);
      connection.setSchema("BOUNDS");
      assertThat(Lines.of(connection, "SELECT x_ub FROM \"open\"")).containsExactly("3.0", "null");
      assertThat(connection.getAutoCommit()).isFalse();
      connection.commit();
    }
  }

  private static List<Object> objects(ResultSet result) throws SQLException {
    List<Object> cells = new ArrayList<>();
    for (int index = 1; index <= result.getMetaData().getColumnCount(); index++) {
      cells.add(result.getObject(index));
    }
    return cells;
  }
}
