package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteSourceTest extends SourceChecks {
  @TempDir static Path folder;

  @Override
  String url() {
    return "jdbc:sqlite:" + folder.resolve("shop.db") + "?journal_mode=WAL&synchronous=OFF";
  }

  @Override
  List<String> methods() {
    return List.of("native");
  }

  @Test
  void datesKeepTheirTimes() throws SQLException {
    create(
        "times (a DATETIME, b DATE, c DATE, d TIME, e TEXT, f DATETIME)",
        "('2024-03-01 10:30:00.250', '2024-03-01', '2024-03-01', '10:30', '2024-03-01', 1709289000),"
            + " ('2024-03-01T09:00', NULL, '2024-03-02 08:00:00', NULL, 'x', 1709289001)");
    expect(
        "SELECT a, b, c, d, e, f FROM times ORDER BY a",
        "2024-03-01 09:00:00 null 2024-03-02 08:00:00 null x 1709289001",
        "2024-03-01 10:30:00.25 2024-03-01 2024-03-01 00:00:00 10:30:00 2024-03-01 1709289000");
  }

  @Test
  void whatItsDriverWroteAsATimestampIsOne() throws SQLException {
    create("written (seen TIMESTAMP)", "(NULL)");
    try (PreparedStatement update = owner().prepareStatement("UPDATE written SET seen = ?")) {
      update.setTimestamp(1, Timestamp.valueOf("2024-03-01 10:30:00"));
      update.execute();
    }
    expect("SELECT seen FROM written", "2024-03-01 10:30:00");
  }

  @Test
  void numbersHaveTheTypeOfTheirValues() throws SQLException {
    create(
        "loose (a INTEGER, b INTEGER NOT NULL, c INTEGER, d INTEGER, e, f BOOLEAN, g REAL)",
        "(2.7, 'n/a', 9007199254740993, 'many', '7', 1, 0.5), (10, 4, 1, 3, 8, 0, 2)");
    expect(
        "SELECT * FROM loose ORDER BY a",
        "2.7 null 9007199254740993 many 7 true 0.5",
        "10.0 4 1 3 8 false 2.0");
    expect(
        "SELECT COUNT(*), COUNT(b), SUM(a), SUM(e) FROM loose WHERE b IS NULL OR e = 8",
        "2 1 12.7 15");
  }

  @Test
  void typesFollowTheValuesAsTheyChange() throws SQLException {
    create("drifting (x INTEGER)", "(9), (10)");
    try (Connection connection = open("")) {
      String sql = "SELECT MAX(x) FROM drifting";
      assertThat(outcome(connection, sql)).containsExactly("10");
      execute("INSERT INTO drifting VALUES (10.5)");
      assertThat(outcome(connection, sql)).containsExactly("10.5");
    }
  }

  /** The last row is an error wherever it is read. */
  @Test
  void boundsFoldAndFiltersArePushedDown() throws SQLException {
    create(
        "\"it\"\"s\" (id INTEGER PRIMARY KEY, name TEXT COLLATE NOCASE, x INT, x_lb INT, x_ub INT)",
        "(1, 'o''b', 2, 1, 6), (2, 'O''B', 5, NULL, NULL), (3, 'bad', 90, 99, 80)");
    expectFault("SELECT x FROM \"it\"\"s\"", "22000", "column x");
    expect("SELECT x FROM \"it\"\"s\" WHERE name = 'o''b'", "[1/2/6] certain");
    expect("SELECT COUNT(*) FROM \"it\"\"s\" WHERE x BETWEEN 4.5 AND 5", "[1/1/2] certain");
  }

  @Test
  void aQuerySeesAllItsTablesInOneState() throws Exception {
    checkOneSnapshot();
  }

  @Test
  void anUnknownOptionIsNotTakenForAFilesName() {
    Path file = folder.resolve("other.db");
    assertThatThrownBy(
            () -> DriverManager.getConnection("jdbc:audb:jdbc:sqlite:" + file + ";metod=x"))
        .hasMessageContaining("Unknown option 'metod'");
  }
}
