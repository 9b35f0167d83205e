package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Needs the server that {@code .ci/mariadb} starts. */
@EnabledIfEnvironmentVariable(named = "AUDB_MARIADB_URL", matches = ".+")
class MariaDbTest extends SourceChecks {
  @Override
  String url() {
    return System.getenv("AUDB_MARIADB_URL");
  }

  @Override
  List<String> methods() {
    return List.of("native");
  }

  @Test
  void aTinyintIsABooleanOnlyWhileItHoldsOne() throws SQLException {
    create("flags (a TINYINT(1), b BOOLEAN, c BIT(1), d BIT(8))", "(5, 1, 1, 200), (0, 0, 0, 3)");
    expect("SELECT a, b, c, d FROM flags WHERE b", "5 true true 200");
    try (Connection connection = open("")) {
      String sql = "SELECT b FROM flags WHERE a = 5";
      assertThat(outcome(connection, sql)).containsExactly("true");
      execute("UPDATE flags SET b = 7 WHERE a = 5");
      assertThat(outcome(connection, sql)).containsExactly("7");
    }
  }

  @Test
  void whatIsNoTimeOfDayOrNoDateIsAnError() throws SQLException {
    execute("SET sql_mode = ''");
    create(
        "clocks (t TIME(3), d DATE NOT NULL, id INT)",
        "('100:00:00', '0000-00-00', 1), ('-01:00:00', '2024-02-29', 2), ('23:59:59.5', '2024-03-01', 3)");
    expectFault("SELECT t FROM clocks WHERE id = 1", "22000", "column t: a TIME cannot be 100:00");
    expectFault("SELECT t FROM clocks WHERE id = 2", "22000", "column t: a TIME cannot be -01:00");
    expectFault("SELECT d FROM clocks", "22000", "column d: a DATE cannot be 0000-00-00");
    expect("SELECT t, d FROM clocks WHERE d > DATE '2024-02-29'", "23:59:59.5 2024-03-01");
    expect("SELECT id FROM clocks ORDER BY id", "1", "2", "3");
  }

  @Test
  void numbersAndInstantsKeepTheirValues() throws SQLException {
    execute("SET time_zone = '+00:00'");
    create(
        "wide (a INT UNSIGNED, b BIGINT UNSIGNED, c DECIMAL(65, 30), d FLOAT, e YEAR, f TIMESTAMP NULL, g DATETIME(6))",
        "(4294967295, 18446744073709551615, 123456789012.5, 19.99, 2024, '2024-06-01 12:00', '2024-06-01 12:00:00.1239')");
    expectWith(
        ";timeZone=Asia/Tokyo",
        "SELECT * FROM wide",
        "4294967295 18446744073709551615 123456789012.5 19.99 2024 2024-06-01 21:00:00 2024-06-01 12:00:00.123");
  }

  @Test
  void textComparesByCodePointAndAnEnumIsNotSortedAsText() throws SQLException {
    create(
        "words (w VARCHAR(9), g ENUM('low', 'high'))",
        "('a', 'low'), ('A', 'high'), ('a\\\\''', 'low')");
    expect("SELECT w FROM words WHERE w = 'A'", "A");
    expect("SELECT w FROM words WHERE w <> 'a' AND g = 'low'", "a\\'");
    expect("SELECT COUNT(*) FROM words WHERE w = 'a\\'''", "1");
    expectFault("SELECT w FROM words ORDER BY g", "0A000", "CAST(g AS VARCHAR)");
  }

  @Test
  void everyDatabaseIsASchema() throws SQLException {
    execute("CREATE DATABASE IF NOT EXISTS other");
    create("other.p (x INT, x_lb INT, x_ub INT)", "(2, 1, 3)");
    expect("SELECT x FROM other.p", "[1/2/3] certain");
  }

  @Test
  void aQuerySeesAllItsTablesInOneState() throws Exception {
    checkOneSnapshot();
  }
}
