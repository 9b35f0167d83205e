package org.audb.test.scalar;

import java.util.stream.Stream;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each rule against enumerated worlds and DuckDB. A line lists expressions on the table with NULLs;
 * after {@code =>} stands DuckDB's spelling, or nothing if it means something else by them.
 */
class ExpressionWorldsTest {
  static Stream<String> tightest() {
    return """
        k + v, k - v, k * v, -v, +v, v * v, v - v, ABS(v), SIGN(v)
        v / (k + 1), MOD(v, 3), v % (k + 1), MOD(v, -2), k / -2
        d + v, d - 0.125, d * v, d * 1.5, -d, d / 4, CAST(v AS DECIMAL(9, 3))
        h + d, h * v, -h, h - 1, SIGN(h)
        ROUND(d), ROUND(d, 1), FLOOR(d), CEIL(d), TRUNCATE(d, 1), ROUND(h, -1), FLOOR(h) => ROUND(d), ROUND(d, 1), FLOOR(d), CEIL(d), TRUNC(d, 1), ROUND(h, -1), FLOOR(h)
        f + e, f - e, f * e, f / 4, -f, ABS(f), f * f, SIGN(f)
        ROUND(f), ROUND(f, 1), FLOOR(f), CEIL(f), EXP(f), CBRT(f), ATAN(f), TANH(f), DEGREES(f)
        SQRT(k), LN(k + 1), LOG10(k + 1), LOG2(k + 1), POWER(v, 2), POWER(v, 3), POWER(k + 1, v)
        k < v, k <= v, k = v, k <> v, k > v, k >= v, v = v, v < v
        d < v, f >= v, d <= f, h > d, h < v, h <= f, t < u, t >= 'ab', dt < ts
        k IS NULL, k IS NOT NULL, k IS DISTINCT FROM v, k IS NOT DISTINCT FROM v
        b AND k > 2, b OR k > 2, NOT b, b IS TRUE, b IS NOT TRUE, b IS FALSE, b IS NOT FALSE
        (b AND k > 2) OR v < 0, NOT (b OR NULL), b = (k > 2), b < (v > 0)
        k IN (1, 2, 3), k NOT IN (0, 4), k BETWEEN 2 AND 4, v NOT BETWEEN 0 AND 1.5, k IN (1, NULL)
        t IN ('a', 'b'), t BETWEEN 'B' AND 'ab', h BETWEEN 0 AND 2, f IN (0.5, 2), d > 0 AND d < 2
        CASE WHEN k > 3 THEN v WHEN g = 1 THEN -1 END, CASE g WHEN 0 THEN 'x' WHEN 1 THEN 'yy' ELSE 'z' END
        CASE WHEN k < 2 THEN 1 WHEN k BETWEEN 2 AND 3 THEN 2 WHEN k < 1 THEN 9 WHEN k >= 4 THEN 3 END
        COALESCE(v, k), COALESCE(v, k, 0), NULLIF(k, v), NULLIF(k, 2), COALESCE(d, v)
        COALESCE(t, u), CASE WHEN b THEN t ELSE u END
        GREATEST(k, v), LEAST(k, v, 3), GREATEST(d, v) =>
        GREATEST(t, u), LEAST(t, 'ab'), IFNULL(t, 'none') =>
        (g, k) < (1, v), (g, k) >= (1, v), (g, k) = (1, v), (g, k) <> (1, v) =>
        CAST(d AS INTEGER), CAST(f AS INTEGER), CAST(d AS DECIMAL(5, 1)), CAST(d AS DOUBLE) => TRUNC(d), TRUNC(f), CAST(d AS DECIMAL(5, 1)), CAST(d AS DOUBLE)
        CAST(v * 3 AS BIGINT), CAST(v AS VARCHAR), CAST(v AS BOOLEAN), CAST(dt AS VARCHAR)
        CAST(ts AS DATE), CAST(dt AS TIMESTAMP), EXTRACT(YEAR FROM ts), YEAR(dt), LAST_DAY(dt)
        dt + INTERVAL '1' MONTH, dt - INTERVAL '1' YEAR, dt + v * INTERVAL '1' DAY => CAST(dt + INTERVAL 1 MONTH AS DATE), CAST(dt - INTERVAL 1 YEAR AS DATE), dt + v
        ts + INTERVAL '90' MINUTE, ts - v * INTERVAL '1' HOUR, TIMESTAMPADD(DAY, v, ts) => ts + INTERVAL 90 MINUTE, ts - v * INTERVAL 1 HOUR, ts + v * INTERVAL 1 DAY
        TIMESTAMPDIFF(DAY, DATE '2024-01-15', dt), TIMESTAMPDIFF(HOUR, dt, ts) => dt - DATE '2024-01-15', DATE_SUB('hour', dt, ts)
        FLOOR(ts TO MONTH), FLOOR(ts TO HOUR), FLOOR(dt TO QUARTER) => DATE_TRUNC('month', ts), DATE_TRUNC('hour', ts), CAST(DATE_TRUNC('quarter', dt) AS DATE)
        CEIL(ts TO DAY), CEIL(dt TO YEAR), FLOOR(dt TO WEEK), TIMESTAMPDIFF(MONTH, dt, DATE '2024-03-01') =>
        'x' || t, SUBSTRING(t FROM 1 FOR 1), LEFT(t, 2), t LIKE 'a%', STARTS_WITH(t, 'ab')
        """
        .lines();
  }

  static Stream<String> sound() {
    return """
        v / k, d / v, f / e, 1 / f, h / d
        v * f, v * k, d * d, h + v, ABS(h), ABS(d), v - k, v / 2, SIGN(f), f * f
        MOD(v * 1000, k + 1), MOD(d, 0.75), MOD(h, 7), MOD(v * 100, k * 100 + 7)
        SQRT(f)
        LN(f), LOG10(f), LOG(f), LOG(2, f), LOG2(f)
        POWER(f, e)
        POWER(f, -1), POWER(f, -2)
        POWER(v, k), EXP(v), SIN(f), COS(f), TAN(f), COSH(e), ATAN2(f, e)
        ASIN(e / 2), ACOS(e / 2)
        ROUND(d, g), ROUND(f, g - 1), TRUNCATE(v * 7, -1) => ROUND(CAST(d AS DOUBLE), g), ROUND(f, g - 1), v * 7 / 10 * 10
        CASE WHEN k <> 0 THEN 12 / k ELSE 0 END, k = 0 OR 12 / k > 2, 12 / NULLIF(k, 0) => IF(k <> 0, 12 / NULLIF(k, 0), 0), k = 0 OR 12 / NULLIF(k, 0) > 2, 12 / NULLIF(k, 0)
        CASE WHEN f >= 0 THEN SQRT(f) END, COALESCE(v, 6 / (k + 30))
        d = v, f = d, t = u, h = d, t <> u, t IS DISTINCT FROM u, NULLIF(t, u), NULLIF(d, v)
        k IN (1, 2, 3), v BETWEEN k AND 4, v IN (k, g), t IN ('a', 'zz'), dt IN (DATE '2024-01-01')
        CAST(v * 50 AS VARCHAR), CAST(d AS VARCHAR), CAST(h AS VARCHAR), CAST(d AS BOOLEAN)
        CAST(f AS VARCHAR), CAST(b AS VARCHAR), CAST(ts AS VARCHAR), CAST(tm AS VARCHAR) =>
        CAST(t AS VARCHAR(1)), CAST(t AS CHAR(2)), TRY_CAST(t AS INTEGER), TRY_CAST(v * 40 AS TINYINT) => LEFT(t, 1), LEFT(t, 2), TRY_CAST(t AS INTEGER), TRY_CAST(v * 40 AS TINYINT)
        CAST(CAST(v AS VARCHAR) AS INTEGER), CAST(CAST(dt AS VARCHAR) AS DATE), CAST(ts AS TIME)
        MONTH(dt), DAYOFMONTH(dt), QUARTER(dt), WEEK(dt), DAYOFYEAR(dt), DAYOFWEEK(dt) => MONTH(dt), DAY(dt), QUARTER(dt), WEEK(dt), DAYOFYEAR(dt), DAYOFWEEK(dt) + 1
        HOUR(ts), MINUTE(ts), SECOND(ts), EXTRACT(MILLISECOND FROM ts), EXTRACT(ISODOW FROM ts), WEEK(ts)
        DAY(dt), DAY(ts), CAST(b AS INTEGER) + v
        HOUR(tm), MINUTE(tm), tm + INTERVAL '45' MINUTE, tm - INTERVAL '10' HOUR
        ts + INTERVAL '1' MONTH, ts + v * INTERVAL '1' MONTH
        TIMESTAMPDIFF(MONTH, ts, TIMESTAMP '2024-03-01 00:30:00'), TIMESTAMPDIFF(YEAR, dt, ts), CEIL(tm TO HOUR) =>
        t || u, t || 'z', u || t || u, t || CAST(v AS VARCHAR)
        UPPER(t), LOWER(t), CHAR_LENGTH(t), REVERSE(t), TRIM(t), TRIM(LEADING 'a' FROM t), UPPER('a' || t)
        SUBSTRING(t FROM 2), SUBSTRING(t FROM g + 1 FOR 1), SUBSTRING('ab' || t FROM 3), RIGHT(t, 1), LEFT(t, ABS(g))
        POSITION(u IN t), REPLACE(t, 'a', u), LPAD(t, 3, '*'), RPAD(t, 4, 'xy'), REPEAT(u, g)
        t LIKE '%b', t LIKE 'a_', t NOT LIKE 'ab', t LIKE u, t LIKE 'a!%' ESCAPE '!', t ILIKE 'a%', ENDS_WITH(t, 'b'), t LIKE '%'
        MD5(t), CHR(k + 85), CONCAT_WS('-', t, u), LEVENSHTEIN(u, 'ab'), MONTHNAME(dt), DAYNAME(ts)
        INITCAP(t), OVERLAY(t PLACING 'x' FROM 1), REGEXP_EXTRACT(t, 'a.'), t SIMILAR TO 'a+', BITAND(k, v) =>
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource
  void tightest(String line) {
    new Oracle().expectTightest().databases(6).worlds(80, 1).check(query(line));
  }

  @ParameterizedTest
  @MethodSource
  void sound(String line) {
    new Oracle().worlds(80, 1).check(query(line));
  }

  private static Query query(String line) {
    String[] sides = line.split(" =>", -1);
    String theirs = sides[sides.length - 1];
    return new Query(select(sides[0]), theirs.isEmpty() ? null : select(theirs));
  }

  private static String select(String expressions) {
    return "SELECT id, " + expressions + " FROM n";
  }
}
