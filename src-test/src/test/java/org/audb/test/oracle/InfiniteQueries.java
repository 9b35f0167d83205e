package org.audb.test.oracle;

import java.util.List;

/** Queries that compute on with a value that is infinite or NaN in some worlds. */
public final class InfiniteQueries {
  private static final String TABLE =
      """
      WITH w AS (SELECT id, g, k, v, f,
        CASE WHEN k > 4 THEN CAST('Infinity' AS DOUBLE) WHEN k < 2 THEN CAST('-Infinity' AS DOUBLE)
          ELSE CAST(k - 3 AS DOUBLE) END AS x,
        CASE WHEN v > 6 THEN CAST('NaN' AS DOUBLE) WHEN v > 3 THEN CAST('Infinity' AS DOUBLE)
          WHEN v < -2 THEN CAST('-Infinity' AS DOUBLE) ELSE CAST(v AS DOUBLE) END AS y FROM n)
      """;

  /** Both methods run these. */
  public static final List<String> SHARED =
      onTable(
          """
          SELECT id, SIGN(x * f) AS a, 0 * (x + y) AS c, ABS(x - y) AS z, -(x * y) AS u FROM w
          SELECT id, SIGN(f + x) AS a, 0 * (f * x) AS c, SIGN(GREATEST(x + y, 0)) AS z FROM w
          SELECT id, 0 * LEAST(x - y, 1) AS a, -(x + y) <= 5 AS c, 1 / (1 + ABS(x * y)) AS z FROM w
          SELECT id, 0 * FLOOR(x + f) AS a, SIGN(CEIL(y * f)) AS c, CAST(x * y AS BOOLEAN) AS z FROM w
          SELECT id, 0 * CAST(CASE WHEN k > 3 THEN 'NaN' WHEN k > 1 THEN '-Infinity' ELSE '1' END AS DOUBLE) AS a FROM w
          SELECT SIGN(SUM(x)) AS a, 0 * AVG(y) AS c, 0 * SUM(f + x) AS z FROM w WHERE v > 0
          SELECT g, 0 * MAX(x + y) AS a, SIGN(MIN(x * f)) AS c FROM w GROUP BY g
          SELECT id, SIGN(SUM(x) OVER p) AS a, 0 * AVG(y) OVER p AS c FROM w WINDOW p AS (ORDER BY k, id ROWS 1 PRECEDING)
          SELECT id, 0 * SUM(CASE WHEN id = 0 THEN f ELSE x END) OVER (ORDER BY id) AS a FROM w
          SELECT id, SIGN(x + y) AS a FROM w ORDER BY a DESC, id LIMIT 2
          SELECT id, 0 * CASE WHEN g = 1 THEN f ELSE y END AS a, 0 * COALESCE(f, x) AS c, 0 * GREATEST(f, y) AS z FROM w
          SELECT 0 * MAX(u) AS a, 0 * MIN(u) AS c FROM (SELECT f AS u FROM w UNION ALL SELECT y FROM w) q
          SELECT id, 0 * MAX(CASE WHEN id = 0 THEN f ELSE y END) OVER (PARTITION BY g) AS a FROM w
          SELECT id FROM w WHERE SIGN(x - y) > 1
          """);

  public static final List<String> NATIVE =
      onTable(
          """
          SELECT id, ATAN(x + y) AS a, TANH(x * f) AS c, 0 * COSH(f * 900) AS z, SIGN(ROUND(x - y, 1)) AS u FROM w
          SELECT id, TRY_CAST(x AS INTEGER) AS a, TRY_CAST(x + y AS DECIMAL(9, 2)) AS c, IS_NAN(0 * (x + f)) AS z FROM w
          SELECT 0 * VAR_POP(x) AS a, SIGN(STDDEV_SAMP(y)) AS c, 0 * MEDIAN(x) AS z, 0 * SUM(DISTINCT y) AS u FROM w WHERE v > 0
          SELECT id, 0 * VAR_POP(x) OVER p AS a, SIGN(AVG(DISTINCT y) OVER p) AS c, 0 * LAG(x + y, 1, f) OVER (ORDER BY k, id) AS z FROM w WINDOW p AS (ORDER BY k, id ROWS 1 PRECEDING)
          SELECT id, 0 * MEDIAN(x) OVER p AS a, SIGN(SUM(DISTINCT y) OVER p) AS c FROM w WINDOW p AS (PARTITION BY g ORDER BY k, id ROWS 2 PRECEDING)
          """);

  private InfiniteQueries() {}

  private static List<String> onTable(String queries) {
    return queries.lines().map(sql -> TABLE + sql + " -- no duckdb").toList();
  }
}
