package org.audb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.audb.jdbc.Queries.assertFails;
import static org.audb.jdbc.Queries.table;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The public API: tables in, ranges out. */
class AuTableTest {
  @Test
  void rangesOfEveryTypeComeBackAsTheyWentIn() throws SQLException {
    roundTrip(Boolean.class, false, true, true);
    roundTrip(Integer.class, Integer.MIN_VALUE, 0, Integer.MAX_VALUE);
    roundTrip(Long.class, Long.MIN_VALUE, 1L, Long.MAX_VALUE);
    roundTrip(Double.class, -1e300, 0.1, 5e300);
    roundTrip(
        BigDecimal.class,
        new BigDecimal("-0.10"),
        new BigDecimal("0.25"),
        new BigDecimal("9".repeat(36) + ".99"));
    roundTrip(String.class, "", "it's", "\u65e5\u672c");
    roundTrip(
        LocalDate.class,
        LocalDate.of(1, 1, 1),
        LocalDate.of(1582, 10, 10),
        LocalDate.of(9999, 12, 31));
    roundTrip(
        LocalTime.class, LocalTime.MIN, LocalTime.NOON, LocalTime.of(23, 59, 59, 999_000_000));
    LocalDateTime moment = LocalDateTime.of(1969, 12, 31, 23, 59, 59, 1_000_000);
    roundTrip(LocalDateTime.class, moment, moment.plusDays(1), moment.plusYears(99));
  }

  @Test
  void positionsAndMultiplicitiesAreRead() throws SQLException {
    try (Connection connection = connect("")) {
      scores().register(connection, "scores");
      ResultSet result =
          connection
              .createStatement()
              .executeQuery("SELECT name AS row_pos, score FROM scores ORDER BY score DESC");
      AuReader reader = AuReader.of(result);
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        rows.add(
            reader.range("row_pos", String.class)
                + " "
                + reader.position()
                + " "
                + reader.multiplicity().lower());
      }
      assertThat(rows).containsExactly("north [1/1/2] 1", "south [1/2/2] 0");
    }
  }

  @Test
  void aReaderNeverNarrowsARange() throws SQLException {
    try (Connection connection = connect("");
        Connection guesses = connect(";result=guess")) {
      scores().register(connection, "scores");
      scores().register(guesses, "scores");
      ResultSet result =
          connection.createStatement().executeQuery("SELECT score * 0.5 AS half FROM scores");
      AuReader reader = AuReader.of(result);
      result.next();
      assertThat(reader.range("half", double.class)).isEqualTo(AuRange.of(2.0, 3.0, 4.5));
      assertFails("22018", () -> reader.range("half", Integer.class)).contains("4.5");
      assertFails("42S22", () -> reader.range("whole", Integer.class)).contains("'whole'");
      assertFails("42S22", reader::position).contains("ORDER BY");
      assertFails(
              "42S22",
              () -> AuReader.of(guesses.createStatement().executeQuery("SELECT * FROM scores")))
          .contains("result=bounds");
    }
  }

  @Test
  void aTableReplacesAnotherAndStaysWithItsConnection() throws SQLException {
    try (Connection connection = connect("");
        Connection other = connect("")) {
      scores().register(connection, "scores");
      assertThat(table(connection, "SELECT score_ub FROM BOUNDS.scores"))
          .containsExactly("score_ub", "9", "5");
      AuTable.builder().column("n", long.class).row(3).build().register(connection, "SCORES");
      assertThat(table(connection, "SELECT * FROM scores")).containsExactly("n", "3");
      assertFails("42000", () -> table(other, "SELECT * FROM scores"));
    }
  }

  @Test
  void whatDoesNotFitIsRefusedAndLeavesTheBuilderWhole() throws SQLException {
    AuTable.Builder builder =
        AuTable.builder().column("a", Integer.class).rangeColumn("b", Integer.class);
    refused(() -> builder.column("A", String.class), "Two columns");
    refused(() -> builder.column("c", Thread.class), "Thread");
    refused(() -> builder.row(1), "1 cells for 2 columns");
    refused(() -> builder.row(1, "2"), "Row 1, column b: expected Integer");
    refused(() -> builder.row(AuRange.of(1, 2, 3), 2), "rangeColumn");
    refused(() -> builder.row(1, AuRange.of(3, 2, 4)), "[3/2/4]");
    refused(() -> new AuRange<>(1, null, 2, false), "needs a guess");
    refused(() -> new Multiplicity(1, 0, 1), "1, 0, 1");
    try (Connection connection = connect(";result=text")) {
      builder.rowWith(new Multiplicity(0, 0, 0), 7, 7).row(1, 2).build().register(connection, "t");
      assertThat(table(connection, "SELECT * FROM t")).containsExactly("a b row", "1 2 certain");
    }
  }

  private static void refused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static <T> void roundTrip(Class<T> type, T low, T middle, T high) throws SQLException {
    List<AuRange<T>> ranges = new ArrayList<>();
    ranges.add(AuRange.of(low, middle, high));
    ranges.add(AuRange.certain(middle));
    ranges.add(AuRange.certain(null));
    ranges.add(new AuRange<>(low, null, high, true));
    if (type != Boolean.class) {
      ranges.add(AuRange.of(null, middle, high));
      ranges.add(new AuRange<>(null, middle, null, true));
    }
    AuTable.Builder builder = AuTable.builder().rangeColumn("x", type);
    Multiplicity copies = new Multiplicity(1, 2, 5);
    ranges.forEach(range -> builder.rowWith(copies, range));
    try (Connection connection = connect("")) {
      builder.build().register(connection, "t");
      ResultSet result = connection.createStatement().executeQuery("SELECT x FROM t");
      AuReader reader = AuReader.of(result);
      List<AuRange<T>> read = new ArrayList<>();
      while (result.next()) {
        read.add(reader.range("X", type));
        assertThat(reader.multiplicity()).isEqualTo(copies);
      }
      assertThat(read).isEqualTo(ranges);
    }
  }

  private static AuTable scores() {
    return AuTable.builder()
        .column("name", String.class)
        .rangeColumn("score", Integer.class)
        .row("north", AuRange.of(4, 6, 9))
        .rowWith(Multiplicity.GUESSED, "south", 5)
        .build();
  }

  private static Connection connect(String options) throws SQLException {
    return DriverManager.getConnection("jdbc:audb:mem:" + options);
  }
}
