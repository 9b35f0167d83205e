package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.Test;

/** A tool writes {@code {fn ...}} for whatever the metadata lists. */
class AdvertisedFunctionsTest {
  /** Each line is a call and what must hold of it, for a row of {@link #ROW}. */
  private static final String CALLS =
      """
      ABS(-n) | = 8
      ACOS(n - 7) | = 0
      ASIN(n - 7) | BETWEEN 1.57 AND 1.58
      ATAN(n - 7) | BETWEEN 0.78 AND 0.79
      ATAN2(n, 0) | BETWEEN 1.57 AND 1.58
      CBRT(n) | = 2
      CEILING(x) | = 3
      COS(n - 8) | = 1
      COT(n - 7) | BETWEEN 0.64 AND 0.65
      DEGREES(n) | BETWEEN 458 AND 459
      EXP(n) | BETWEEN 2980 AND 2981
      FLOOR(x) | = 2
      LOG(n) | BETWEEN 2.07 AND 2.08
      LOG10(n + 2) | = 1
      MOD(n, 3) | = 2
      PI() | BETWEEN 3.14 AND 3.15
      POWER(n, 2) | = 64
      RADIANS(n) | BETWEEN 0.139 AND 0.14
      RAND(n) | BETWEEN 0 AND 1
      ROUND(x, 1) | = 2.6
      SIGN(-x) | = -1
      SIN(n - 8) | = 0
      SQRT(n + 1) | = 3
      TAN(n - 8) | = 0
      TRUNCATE(x, 1) | = 2.5
      ASCII(s) | = 82
      CHAR(n + 57) | = 'A'
      CONCAT(s, '!') | = 'Robert!'
      DIFFERENCE(s, 'Rupert') | = 4
      INSERT(s, 2, 3, '-') | = 'R-rt'
      LCASE(s) | = 'robert'
      LEFT(s, 2) | = 'Ro'
      LENGTH(s) | = 6
      LOCATE('r', s) | = 5
      LOCATE('o', s, 3) | = 0
      LTRIM(' ' || s) | = 'Robert'
      REPEAT(s, 2) | = 'RobertRobert'
      REPLACE(s, 'ob', 'up') | = 'Rupert'
      RIGHT(s, 2) | = 'rt'
      RTRIM(s || ' ') | || '.' = 'Robert.'
      SOUNDEX(s) | = 'R163'
      SPACE(n - 6) | || '.' = '  .'
      SUBSTRING(s, 2, 3) | = 'obe'
      UCASE(s) | = 'ROBERT'
      CHAR_LENGTH(s) | = 6
      CHARACTER_LENGTH(s) | = 6
      POSITION('b' IN s) | = 3
      CURRENT_DATE() | = CURRENT_DATE
      CURRENT_TIME() | = CURRENT_TIME
      CURRENT_TIMESTAMP() | = CURRENT_TIMESTAMP
      EXTRACT(MONTH FROM d) | = 2
      CURDATE() | = CURRENT_DATE
      CURTIME() | = LOCALTIME
      DAYNAME(d) | = 'Thursday'
      DAYOFMONTH(d) | = 29
      DAYOFWEEK(d) | = 5
      DAYOFYEAR(d) | = 60
      HOUR(t) | = 13
      MINUTE(t) | = 45
      MONTH(d) | = 2
      MONTHNAME(d) | = 'February'
      NOW() | = CURRENT_TIMESTAMP
      QUARTER(d) | = 1
      SECOND(t) | = 30
      TIMESTAMPADD(SQL_TSI_YEAR, 1, t) | = TIMESTAMP '2025-02-28 13:45:30'
      TIMESTAMPDIFF(SQL_TSI_DAY, {ts '2024-02-01 00:00:00'}, t) | = 28
      TO_DATE('29.02.2024', 'DD.MM.YYYY') | = d
      TO_TIMESTAMP('2024-02-29 13:45:30', 'YYYY-MM-DD HH24:MI:SS') | = t
      WEEK(d) | = 9
      YEAR(d) | = 2024
      CONVERT(n, SQL_VARCHAR) | = '8'
      DATABASE() | IS NOT NULL
      IFNULL(NULLIF(n, 8), 1) | = 1
      USER() | IS NOT NULL
      """;

  private static final String ROW =
      " FROM (VALUES (8, 2.56, 'Robert', DATE '2024-02-29', TIMESTAMP '2024-02-29 13:45:30'))"
          + " v(n, x, s, d, t)";

  @Test
  void eachRunsAndMeansWhatJdbcSays() throws SQLException {
    Map<String, String> claims = new LinkedHashMap<>();
    CALLS.lines().map(line -> line.split(" \\| ", 2)).forEach(p -> claims.put(p[0], p[1]));
    try (Access access = new Access("mem:");
        Connection connection = access.connect(Way.CLIENT)) {
      DatabaseMetaData about = connection.getMetaData();
      String advertised =
          String.join(
              ",",
              about.getNumericFunctions(),
              about.getStringFunctions(),
              about.getTimeDateFunctions(),
              about.getSystemFunctions());
      assertThat(claims.keySet().stream().map(call -> call.split("\\(")[0]).distinct())
          .containsExactlyInAnyOrder(advertised.split(","));
      SoftAssertions.assertSoftly(
          softly ->
              claims.forEach(
                  (call, claim) ->
                      softly
                          .assertThat(answer(connection, "{fn " + call + "} " + claim))
                          .as(call)
                          .containsExactly("true")));
    }
  }

  private static List<String> answer(Connection connection, String expression) {
    try {
      return Lines.of(connection, "SELECT " + expression + ROW);
    } catch (SQLException e) {
      return List.of(e.getMessage());
    }
  }
}
