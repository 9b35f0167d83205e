package org.audb.test.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Functions as users of PostgreSQL and DuckDB spell them, read through JDBC. A line has a select
 * list and then its rows, or {@code !} and a part of its error. The values are those engines',
 * except where the manual names a difference.
 */
class EverydayFunctionsTest {
  private static Connection connection;

  @BeforeAll
  static void connect(@TempDir Path folder) throws IOException, SQLException {
    Files.writeString(
        folder.resolve("t.csv"),
        """
        id,g,x,p,s,d,ts
        1,a,10,1.25,ab12,2025-03-09,2025-03-09 10:11:12.345
        2,b,20,2.50,cd,2025-03-07,2025-03-07 23:00:00
        3,a,35,4.75,,2024-12-31,2024-12-31 00:00:00
        4,b,50,,é😀x,,
        """);
    Files.writeString(folder.resolve("absent.csv"), "x,row_lb,row_sg,row_ub\n4,0,0,1\n");
    connection = DriverManager.getConnection("jdbc:audb:" + folder);
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  static Stream<String> ofTheFirstRow() {
    return """
        EXTRACT(DOW FROM d), DATE_PART('dow', d), EXTRACT(ISODOW FROM d), DAYOFWEEK(d) => 0|0|7|1
        DATE_PART('years', d), EXTRACT(DAYS FROM d), DATE_PART('Mon', ts) => 2025|9|3
        EXTRACT(EPOCH FROM ts), EPOCH(d), EPOCH(ts - d) => 1741515072.345|1741478400.000|36672.345
        EXTRACT(EPOCH FROM INTERVAL '14' MONTH), EPOCH(ts - d) / 3600 > 10 => 36741600.000|true
        FLOOR(d TO WEEK), FLOOR(d TO ISOWEEK), DATE_TRUNC('months', d) => 2025-03-09|2025-03-03|2025-03-01
        DATE_TRUNC('decade', d), DATE_TRUNC('century', d), DATE_TRUNC('isoyear', d) => 2020-01-01|2001-01-01|2024-12-30
        d + 30, 1 + d, d - x, d - DATE '2025-01-01', d - '2025-03-10' => 2025-04-08|2025-03-10|2025-02-27|67|-1
        d + TIME '01:02:03', EXTRACT(DAY FROM ts - DATE '2025-01-01') => 2025-03-09 01:02:03|67
        d + 3000000 => !outside the years 1 to 9999
        ts + 1 => !Cannot apply '+'
        NOW() > ts, TODAY() - d > 0, NOW() = NOW() => true|true|true
        GREATEST(d, ts), LEAST(d, ts), GREATEST(d, '2025-04-01') => 2025-03-09 10:11:12.345|2025-03-09 00:00:00|2025-04-01
        IFNULL(d, ts), IF(x > 99, d, ts) => 2025-03-09 00:00:00|2025-03-09 10:11:12.345
        MAKE_DATE(2025, 2, 30) => !no date with year 2025, month 2 and day 30
        STRFTIME(d, '%Y-%m'), STRFTIME('%-d %b %y, %A', d), STRFTIME(ts, '%I:%M %p %g %j %U %%') => 2025-03|9 Mar 25, Sunday|10:11 AM 345 068 10 %
        STRFTIME(d, '%Y %K') => !unknown code '%K'
        STRPTIME('3/4/69', '%d/%m/%y'), STRPTIME('10:30 pm', '%I:%M %p') => 1969-04-03 00:00:00|1900-01-01 22:30:00
        STRPTIME('2025-01-02T10:00+02:00', '%Y-%m-%dT%H:%M%z'), TRY_STRPTIME(s, '%Y') => 2025-01-02 08:00:00|null
        STRPTIME('2025-02-30', '%Y-%m-%d') => !Cannot read '2025-02-30'
        PARSE_DATE('%Y-%m-%d', '2025-02-31') => !Cannot read '2025-02-31'
        PARSE_DATE('%x', '03/09/25'), TO_DATE('March 9, 2025', 'Month DD, YYYY'), TO_DATE('2025-10-3', 'IYYY-IW-ID') => 2025-03-09|2025-03-09|2025-03-05
        TO_CHAR(ts, 'yyyy-mm-dd hh24:mi'), TO_CHAR(d, 'FMDay, FMDDth "of" FMMonth'), TO_CHAR(d, 'Month.Q') => 2025-03-09 10:11|Sunday, 9th of March|March    .1
        TO_TIMESTAMP(86400.5), TIMESTAMP_SECONDS(EXTRACT(EPOCH FROM d)) => 1970-01-02 00:00:00.5|2025-03-09 00:00:00
        REGEXP_REPLACE(s, '([a-z]+)([0-9]+)', '\\2-\\1'), REGEXP_REPLACE(s, '(b)', '$1$1') => 12-ab|abb12
        REGEXP_REPLACE(s, '[0-9]', '#'), REGEXP_REPLACE(s, '[0-9]', '#', 'g'), REGEXP_REPLACE(s, 'A', '$', 'i') => ab#2|ab##|$b12
        REGEXP_REPLACE(s, '[[:digit:]]', '<\\&>', 'g'), REGEXP_REPLACE('é😀', '', '-', 'g') => ab<1><2>|-é-😀-
        REGEXP_REPLACE(s, 'a', '\\1') => !the pattern has no such group
        REGEXP_REPLACE(s, '(', '') => !is no regular expression
        REGEXP_EXTRACT(s, '(b)([0-9])', 2), REGEXP_EXTRACT(s, '(b)([0-9])', 0), REGEXP_EXTRACT(s, '(B)', 1, 'i') => 1|b1|b
        REGEXP_EXTRACT(s, 'b([0-9])'), REGEXP_EXTRACT(s, 'z'), REGEXP_EXTRACT(s, '[a-z]', 2), REGEXP_EXTRACT(s, '[0-9]', 1, 2) => 1|null|b|2
        REGEXP_EXTRACT(s, '(a)(b)', 3) => !no group 3
        REGEXP_LIKE(s, '[[:alpha:]]1'), REGEXP_MATCHES(s, '^b'), SUBSTRING(s FROM '[0-9]+') => true|false|12
        s SIMILAR TO 'a.12', s SIMILAR TO 'ab\\d+', s SIMILAR TO '(a|b)+_%', 'a%' SIMILAR TO 'a!%' ESCAPE '!' => false|true|true|true
        CAST(x > 1 AS VARCHAR), CAST('t' AS BOOLEAN), CAST('no' AS BOOLEAN) => true|true|false
        OVERLAY('é😀x' PLACING 'a' FROM 2), OVERLAY(s PLACING 'a' FROM 9), LEVENSHTEIN('é😀', 'x') => éax|ab12a|2
        INSTR('é😀é😀', '😀', 3), INSTR('abab', 'ab', -1), INSTR('abab', 'ab', -1, 2), INSTR('ab', '', -1, 5), INSTR(s, 'b', 9) => 4|3|1|0|0
        DATE(TIMESTAMP '1969-12-31 23:00:00'), DATE(2025, 3, id) => 1969-12-31|2025-03-01
        EXTRACT(DOW FROM TIME '10:00:00') => !A TIME has no day
        COALESCE() => !COALESCE needs arguments
        RANDOM() BETWEEN 0 AND 1, BITXOR(x, 3) => true|9
        LPAD(s, -1, 'x'), LPAD(s, 6, '') => |ab12
        SAFE_DIVIDE(p, 3), SAFE_DIVIDE(7, 2), SAFE_DIVIDE(x, 0) => 0.416666666667|3.5|null
        ARRAY_CONTAINS(ARRAY[1, 2], CAST(2 AS BIGINT)), ARRAY_TO_STRING(ARRAY[1, NULL, 2], '+') => true|1+2
        """
        .lines();
  }

  static Stream<String> ofAllRows() {
    return """
        PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY x), CAST(PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY p) AS VARCHAR) FROM t => 27.5|2.5
        PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY x DESC) FILTER (WHERE id > 1) FROM t => 42.5
        PERCENTILE_DISC(0.25) WITHIN GROUP (ORDER BY x) AS p FROM absent => null|4|4|1|1|1|true
        PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY s), MODE() WITHIN GROUP (ORDER BY g) FROM t => cd|a
        QUANTILE_CONT(x, 0.5), QUANTILE_DISC(x, 0.5), COUNT_IF(x > 10) FROM t => 27.5|20|3
        PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY x) OVER (PARTITION BY g) FROM t => 16.25; 27.5; 16.25; 27.5
        QUANTILE_DISC(x, 0.25) FILTER (WHERE id <> 2) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t => 10; 10; 35; 35
        QUANTILE_CONT(x, 2) FROM t => !must be from 0 to 1, not 2
        QUANTILE_CONT(x, id / 4.0) FROM t => !must be one certain number
        PERCENTILE_CONT(0.5) FROM t => !needs WITHIN GROUP
        MEDIAN(d), MEDIAN(d) FILTER (WHERE id < 3), MEDIAN(ts) FROM t => 2025-03-07 00:00:00|2025-03-08 00:00:00|2025-03-07 23:00:00
        CORR(2 * id + 1, id), REGR_SLOPE(2 * id + 1, id), REGR_INTERCEPT(2 * id + 1, id), REGR_R2(-id, id) FROM t => 1.0|2.0|1.0|1.0
        CORR(x, 1), REGR_SLOPE(x, 1), REGR_R2(1, x), COVAR_SAMP(x, id) FILTER (WHERE id = 1) FROM t => null|null|1.0|null
        COVAR_POP(x + 1e9, id + 1e9), REGR_SXY(x, id), REGR_AVGX(p, id), REGR_AVGY(x, p) > 21 FROM t => 16.875|67.5|2.0|true
        ARRAY_AGG(id) IS NULL, STRING_AGG(g, ',') IS NULL FROM t WHERE x > 99 => true|true
        STRING_AGG(g, '+' ORDER BY id DESC) FILTER (WHERE x > 10), GROUP_CONCAT(g ORDER BY g SEPARATOR ''), LISTAGG(x) FROM t => b+a+b|aabb|10,20,35,50
        COALESCE(STRING_AGG('a', '+'), 'b'), STRING_AGG(g, '') FILTER (WHERE x > 99), ARRAY_LENGTH(ARRAY_AGG(g)) FROM t GROUP BY g => a+a|null|2; a+a|null|2
        APPROX_COUNT_DISTINCT(g) OVER (ORDER BY id) FROM t => 1; 2; 2; 2
        COALESCE(d, 0) FROM t => !Illegal mixing of types
        d FROM t UNION SELECT x FROM t => !Type mismatch
        MAX(d) - MIN(d) FROM t => 68
        d + 1, COUNT(*) FROM t WHERE id < 3 GROUP BY d + 1 ORDER BY d + 1 => 2025-03-08|1; 2025-03-10|1
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource
  void ofTheFirstRow(String line) {
    ofAllRows(line.replace(" => ", " FROM t WHERE id = 1 => "));
  }

  @ParameterizedTest
  @MethodSource
  void ofAllRows(String line) {
    String[] sides = line.split(" => ", -1);
    String answer = answer("SELECT " + sides[0]);
    if (sides[1].startsWith("!")) {
      assertThat(answer).startsWith("!").contains(sides[1].substring(1));
    } else {
      assertThat(answer).isEqualTo(sides[1]);
    }
  }

  private static String answer(String sql) {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      StringJoiner rows = new StringJoiner("; ");
      while (result.next()) {
        StringJoiner cells = new StringJoiner("|");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          cells.add(result.getString(column));
        }
        rows.add(cells.toString());
      }
      return rows.toString();
    } catch (SQLException e) {
      return "!" + e.getMessage();
    }
  }
}
