package org.audb.test.rewrite;

import java.util.List;
import java.util.stream.Stream;
import org.audb.test.oracle.InfiniteQueries;

/** What the rewrite covers, in the oracle's tables. Each list starts with its most general case. */
final class Queries {
  /** Their bounds are the tightest possible. */
  static final List<String> EXACT =
      lines(
          """
          SELECT id, k FROM n ORDER BY k DESC NULLS LAST, v, id
          SELECT id, k FROM r WHERE v > 1 ORDER BY k DESC, id LIMIT 2
          SELECT id, RANK() OVER (ORDER BY k DESC, v) AS x FROM n
          SELECT id, ROW_NUMBER() OVER (ORDER BY k NULLS FIRST, id) AS x FROM n
          SELECT id, COUNT(*) OVER (ORDER BY k, id ROWS 2 PRECEDING) AS x FROM r
          SELECT id, COUNT(*) OVER (ORDER BY k DESC) AS x FROM r
          SELECT id, SUM(v) OVER (ORDER BY id ROWS UNBOUNDED PRECEDING) AS x FROM r
          SELECT id, k * v - g AS x FROM r
          SELECT 1 AS id, SUM(v) AS x FROM r
          """);

  static final List<String> SORTS =
      lines(
          """
          SELECT id, v FROM (SELECT id, v FROM n ORDER BY k, id LIMIT 3) q ORDER BY v, id LIMIT 2 OFFSET 1
          SELECT id, t FROM n ORDER BY t DESC, id LIMIT 3
          SELECT id, v FROM r ORDER BY k - v, id LIMIT 3
          SELECT id, f FROM n ORDER BY b, f NULLS FIRST, id
          SELECT id, dt FROM n ORDER BY dt, ts DESC, id OFFSET 2
          SELECT id, v FROM r ORDER BY id DESC LIMIT 2
          SELECT id FROM r ORDER BY k, id LIMIT 0
          SELECT id, k FROM r LIMIT 2 -- no duckdb
          SELECT id FROM (SELECT * FROM r WHERE v > 0 ORDER BY id) q ORDER BY id / 9 -- no duckdb
          SELECT id, ROW_NUMBER() OVER () AS x FROM (SELECT * FROM r WHERE v > 0 LIMIT 3) q -- no duckdb
          SELECT id FROM (SELECT id, v + 1 AS x FROM (SELECT * FROM r ORDER BY k) p) q LIMIT 2 -- no duckdb
          SELECT id FROM (SELECT * FROM n ORDER BY k DESC) q WHERE v > 0 LIMIT 2 OFFSET 1 -- no duckdb
          SELECT id, k FROM n ORDER BY k -- no duckdb
          """);

  static final List<String> WINDOWS =
      lines(
          """
          SELECT id, SUM(v) OVER w AS x, COUNT(v) OVER w AS y, MIN(v) OVER w AS z, AVG(v) OVER w AS a FROM n WINDOW w AS (PARTITION BY g ORDER BY k, id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING)
          SELECT id, SUM(v) OVER (ORDER BY k, id ROWS 2 PRECEDING) AS x FROM r
          SELECT id, SUM(v) OVER w AS x, MAX(v) OVER w AS y FROM n WINDOW w AS (ORDER BY k DESC, id ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING)
          SELECT id, SUM(v) OVER (PARTITION BY g) AS x, COUNT(*) OVER () AS y, AVG(f) OVER (ORDER BY k) AS z FROM n
          SELECT id, ROW_NUMBER() OVER (PARTITION BY g ORDER BY k, id) AS x, RANK() OVER (PARTITION BY t ORDER BY k) AS y FROM n
          SELECT id, SUM(v) OVER w AS x, COUNT(*) OVER w AS y FROM n WINDOW w AS (ORDER BY k RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING)
          SELECT id, SUM(v) OVER w AS x, COUNT(*) OVER w AS y, MAX(v) OVER w AS z FROM n WINDOW w AS (ORDER BY k, id ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING)
          SELECT id, SUM(d) OVER w AS x, AVG(d) OVER w AS y FROM n WINDOW w AS (ORDER BY k DESC, id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING)
          SELECT id, SUM(f) OVER (ORDER BY k, id ROWS BETWEEN 100 PRECEDING AND 100 FOLLOWING) AS x FROM n
          SELECT id, SUM(v) OVER (ORDER BY k, id ROWS BETWEEN CURRENT ROW AND CURRENT ROW) AS x FROM n
          SELECT id, SUM(v) OVER w AS x, MIN(v) OVER w AS y FROM n WINDOW w AS (PARTITION BY g ORDER BY k, id ROWS UNBOUNDED PRECEDING)
          SELECT id, SUM(v) OVER w AS x, MAX(v) OVER w AS y FROM n WINDOW w AS (ORDER BY k, id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)
          SELECT id, SUM(v) OVER w AS x, COUNT(*) OVER w AS y FROM n WINDOW w AS (PARTITION BY g ORDER BY k, id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 FOLLOWING)
          SELECT id, AVG(v) OVER (ORDER BY k, id ROWS BETWEEN 2 PRECEDING AND UNBOUNDED FOLLOWING) AS x FROM r
          SELECT id, SUM(v) OVER (ORDER BY k RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS x FROM n
          SELECT id, SUM(v) OVER (ORDER BY k RANGE BETWEEN CURRENT ROW AND CURRENT ROW) AS x FROM n
          SELECT id, SUM(v) OVER w AS x, MIN(v) OVER w AS y FROM n WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN 1 FOLLOWING AND 2 FOLLOWING)
          SELECT id, SUM(v) OVER w AS x, COUNT(*) OVER w AS y FROM n WINDOW w AS (ORDER BY d RANGE BETWEEN UNBOUNDED PRECEDING AND 0.5 FOLLOWING) -- no duckdb
          SELECT id, AVG(v) OVER (PARTITION BY g ORDER BY k NULLS FIRST RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) AS x FROM n -- no duckdb
          SELECT id, SUM(v) OVER (ORDER BY dt RANGE INTERVAL '2' DAY PRECEDING) AS x FROM n
          SELECT id, SUM(v) OVER (ORDER BY k RANGE BETWEEN 1.5 PRECEDING AND 0 FOLLOWING) AS x FROM r -- no duckdb
          SELECT id, MIN(t) OVER w AS x, MAX(b) OVER w AS y FROM n WINDOW w AS (PARTITION BY g, u ORDER BY dt, id ROWS 1 PRECEDING)
          SELECT id, SUM(v) OVER (PARTITION BY MOD(id, 2) ORDER BY k, id ROWS 1 PRECEDING) AS x FROM r WHERE g <> 1
          SELECT id, SUM(v) FILTER (WHERE k > 2) OVER (ORDER BY id ROWS 1 PRECEDING) AS x FROM n
          SELECT id, k FROM r QUALIFY ROW_NUMBER() OVER (PARTITION BY g ORDER BY k, id) = 1
          SELECT id, SUM(v) OVER (ORDER BY k ROWS 1 PRECEDING) AS x FROM r -- no duckdb
          SELECT id, ROW_NUMBER() OVER () AS x, SUM(v) OVER (ROWS 1 PRECEDING) AS y FROM (SELECT * FROM r ORDER BY k) q -- no duckdb
          SELECT id, COUNT(*) OVER (ORDER BY e RANGE BETWEEN 1e-20 FOLLOWING AND 1 FOLLOWING) AS x FROM n -- no duckdb
          SELECT id, MAX(x) OVER (ORDER BY x, id ROWS 1 PRECEDING) AS y FROM (SELECT id, SUM(v) OVER (ORDER BY k, id ROWS 1 PRECEDING) AS x FROM r) q -- no duckdb
          """);

  static final List<String> ALGEBRA =
      lines(
          """
          SELECT g, COUNT(*) AS c, SUM(v) AS x, MIN(v) AS y, AVG(v) AS z FROM n GROUP BY g
          SELECT r.id AS a, n.id AS c, r.v + n.v AS x FROM r FULL JOIN n ON r.k = n.k AND r.v < n.v
          SELECT k FROM r UNION ALL SELECT d FROM n
          SELECT SUM(v) AS a, COUNT(*) AS c, COUNT(v) AS x, MIN(v) AS y, MAX(t) AS z, AVG(f) AS w FROM n
          SELECT g, t, MAX(v) AS x, SUM(v) FILTER (WHERE k > 2) AS y FROM n GROUP BY g, t
          SELECT b, dt, SUM(f) AS x FROM n GROUP BY b, dt
          SELECT MOD(id, 2) AS p, SUM(d) AS x, MAX(b) AS y FROM n GROUP BY MOD(id, 2)
          SELECT g, COUNT(*) AS c FROM r GROUP BY g HAVING COUNT(*) > 1
          SELECT g, COUNT(*) AS c FROM r GROUP BY g ORDER BY c DESC, g LIMIT 2
          SELECT g, SUM(SUM(v)) OVER (ORDER BY g ROWS 1 PRECEDING) AS x FROM r GROUP BY g
          SELECT SUM(v) AS x FROM (SELECT v FROM r ORDER BY k, id LIMIT 2) q
          SELECT DISTINCT g FROM n
          SELECT SUM(x) AS a, AVG(x) AS c FROM (SELECT CAST(CASE WHEN id = 0 THEN 'Infinity' ELSE '-Infinity' END AS DOUBLE) AS x FROM r WHERE v > 0) q -- no duckdb
          SELECT k FROM r UNION SELECT k FROM n
          SELECT r.id AS a, s.id AS c, r.v + s.v AS x FROM r, s WHERE r.g = s.g AND s.v > 0
          SELECT r.id AS a, s.id AS c FROM r JOIN s ON r.id = s.id AND r.k < s.k
          SELECT r.id AS a, n.id AS c FROM r JOIN n ON r.t = n.t AND r.g = n.d
          SELECT r.id AS a, s.v AS x FROM r LEFT JOIN s ON r.k = s.k
          SELECT r.id AS a, n.id AS c FROM r RIGHT JOIN n ON r.k > n.k
          SELECT r.id, q.y FROM r JOIN (VALUES (1, 'one'), (2, 'two')) AS q (x, y) ON r.g = q.x
          """);

  static final List<String> EXPRESSIONS =
      lines(
          """
          SELECT id, CASE WHEN k > 3 THEN v WHEN g = 1 THEN -v END AS x, COALESCE(v, k, 0) AS y, NULLIF(k, g) AS z, k < v AS w FROM n
          SELECT id, v / k AS x, MOD(v, k) AS y, ABS(v) * g AS z FROM n WHERE k <> 0
          SELECT id FROM n WHERE NOT (k BETWEEN 2 AND 4 OR v IN (0, 1, 5)) OR g IS NULL
          SELECT id, d * v AS x, d + k AS y, CAST(d AS INTEGER) AS z, ROUND(d, 1) AS w, FLOOR(d) AS a, MOD(d, 0.7) AS c FROM n -- no duckdb
          SELECT id, CASE WHEN v <> 0 THEN d / v END AS x, 10 / (k + 30) AS y FROM n -- no duckdb
          SELECT id, f * e AS x, f / NULLIF(e, 0) AS y, CEIL(f) AS z, CAST(f AS INTEGER) AS w, SIGN(f) AS a FROM n -- no duckdb
          SELECT id, SQRT(f) AS x, LN(f) AS y, EXP(e) AS z, POWER(e, 2) AS w, POWER(e, 3) AS a, POWER(f, e) AS c FROM r WHERE f > 0
          SELECT id, v = 0 OR 8 / v > 1 AS x FROM n WHERE id <> 1 AND 5 / (id - 1) < 9 AND k <> 0 AND 6 / k > 1 -- no duckdb
          SELECT id FROM r WHERE CASE WHEN k > 3 AND id <> 1 THEN v + 10 / (id - 1) ELSE 1 END > 0 -- no duckdb
          SELECT id, GREATEST(k, v, 3) AS x, LEAST(k, v) AS y FROM n -- no duckdb
          SELECT id, CAST(b AS BIGINT) AS x, CAST(k > 2 AS SMALLINT) AS y, g = TRUE AS z, CAST(f AS BOOLEAN) AS c, DAY(dt) AS w, dt - INTERVAL '3' HOUR AS a FROM n
          SELECT id, v * CAST('Infinity' AS DOUBLE) AS x FROM r -- no duckdb
          SELECT id, k IS DISTINCT FROM v AS x, (k > v) IS NOT TRUE AS y, b AND k > 2 AS z, b OR v IS NULL AS w FROM n
          SELECT id, UPPER(t) || u AS x, t LIKE 'a%' AS y, CHAR_LENGTH(t) AS z, SUBSTRING(t, 2, 1) AS w, TRIM(t) AS a, t < u AS c FROM n
          SELECT id, EXTRACT(YEAR FROM dt) AS x, EXTRACT(MONTH FROM ts) AS y, CAST(ts AS DATE) AS z, dt + INTERVAL '1' MONTH AS w, ts - INTERVAL '90' MINUTE AS a FROM n -- no duckdb
          SELECT id, DATE_TRUNC('month', ts) AS x, DATE_TRUNC('week', dt) AS y, FLOOR(ts TO WEEK) AS z, t ILIKE 'A%' AS w FROM n -- no duckdb
          """);

  static final List<String> NEIGHBOURS =
      lines(
          """
          SELECT id, LAG(v) OVER w AS x, LEAD(v, 2, k) OVER w AS y, DENSE_RANK() OVER w AS z FROM n WINDOW w AS (PARTITION BY g ORDER BY k, id)
          SELECT id, DENSE_RANK() OVER (ORDER BY k DESC) AS x, DENSE_RANK() OVER (ORDER BY g, t NULLS FIRST) AS y FROM n
          SELECT id, DENSE_RANK() OVER (ORDER BY MOD(id, 2)) AS x, DENSE_RANK() OVER () AS y FROM r
          SELECT id, LAG(v, 1, 0) OVER (ORDER BY k, id) AS x, LAG(t, -1) OVER (ORDER BY k, id) AS y FROM r
          SELECT id, v - LAG(v) OVER (ORDER BY id) AS x, LEAD(f, 0) OVER (ORDER BY id) AS y, LAG(id, 2, 0.5) OVER (ORDER BY id) AS z FROM n -- no duckdb
          SELECT id, LEAD(b) OVER w AS x, LAG(dt, 100) OVER w AS y, LAG(f) OVER w AS z FROM n WINDOW w AS (ORDER BY k DESC, id)
          SELECT id, LAG(id) OVER () AS x FROM (SELECT * FROM r ORDER BY k, id) q -- no duckdb
          """);

  static final List<String> SUBQUERIES =
      lines(
          """
          SELECT id, g IN (SELECT k FROM n q WHERE q.id <> n.id) AS x FROM n WHERE EXISTS (SELECT 1 FROM s WHERE s.g = n.g AND s.v > 0)
          SELECT id FROM n WHERE g NOT IN (SELECT DISTINCT k FROM n)
          SELECT id FROM r WHERE k IN (SELECT k FROM s) AND NOT EXISTS (SELECT 1 FROM n WHERE n.k = r.k AND n.v <> r.v)
          SELECT id FROM r WHERE EXISTS (SELECT 1 FROM s WHERE v > 4) OR id IN (SELECT id + 1 FROM s)
          SELECT id, (g, k) IN (SELECT g, k FROM n q WHERE q.id > 1) AS x FROM n WHERE (k, v) NOT IN (SELECT k, v FROM n q WHERE q.id = 0) -- no duckdb
          SELECT id, v > ALL (SELECT v FROM n) AS a, t NOT IN (SELECT t FROM n WHERE n.g = r.g) AS x FROM r
          SELECT id FROM r WHERE EXISTS (SELECT 1 FROM s WHERE s.g = r.g AND NOT EXISTS (SELECT 1 FROM n WHERE n.id = s.k))
          SELECT id, v - (SELECT MAX(v) FROM s) AS x FROM r WHERE k IN (SELECT k FROM s ORDER BY v, id LIMIT 2) ORDER BY k, id LIMIT 2
          SELECT g FROM r GROUP BY g HAVING COUNT(*) IN (SELECT g FROM s)
          SELECT id FROM (SELECT * FROM r ORDER BY k, id) q WHERE g IN (SELECT g FROM s) LIMIT 2 -- no duckdb
          """);

  /** Conditions that a database is asked to test, in each place that they can stand. */
  static final List<String> FILTERS =
      lines(
          """
          SELECT id FROM n WHERE k = 3 OR v < 0 OR g IS NULL
          SELECT id FROM n WHERE NOT (k <= 2 OR d > 0.5) AND id * 2 <> 4
          SELECT id FROM n WHERE t = 'a' OR u >= 'b' OR 1.5 < f
          SELECT id FROM n WHERE dt < DATE '2024-01-01' OR ts >= TIMESTAMP '2024-01-01 00:00:00' OR k > 4.5
          SELECT r.id AS a, n.id AS c FROM r LEFT JOIN n ON r.g = n.g AND n.k > 2 AND r.k > 2 WHERE r.v > 0 AND (n.v IS NULL OR n.v < 1)
          SELECT a.id AS a, c.id AS c FROM r a, r c WHERE a.k < 2 AND c.k > 4
          SELECT id, x FROM (SELECT id, k, SUM(v) OVER (ORDER BY id) AS x FROM r) q WHERE k > 3
          SELECT id FROM (SELECT * FROM r ORDER BY k, id LIMIT 2) q WHERE v > 1
          SELECT id FROM r WHERE k > 1 AND EXISTS (SELECT 1 FROM s WHERE s.k = r.k AND s.v < 2)
          """);

  /** They look at bounds, and so have no answer in a single world. */
  static final List<String> ACROSS_WORLDS =
      lines(
          """
          SELECT id, LOWER_BOUND(k) AS x, BEST_GUESS(k) AS y, UPPER_BOUND(k + v) AS z, CERTAINLY(k > 2) AS a, POSSIBLY(k > 2) AS c FROM n
          SELECT id, UNCERTAIN(id - 1, NULLIF(id, 2), id + 2) AS x FROM r
          SELECT * FROM CERTAIN(SELECT id, k FROM n ORDER BY k, id LIMIT 3)
          SELECT * FROM GUESS(SELECT id, k FROM n WHERE v > 0)
          SELECT id, k_lb AS x, row_pos_ub AS y FROM BOUNDS(SELECT id, k + 0 * UNCERTAIN(0, 0, 1) AS k FROM n ORDER BY k, id)
          """);

  private Queries() {}

  static Stream<String> all() {
    return Stream.of(
            EXACT,
            SORTS,
            WINDOWS,
            NEIGHBOURS,
            ALGEBRA,
            SUBQUERIES,
            EXPRESSIONS,
            InfiniteQueries.SHARED)
        .flatMap(List::stream);
  }

  /** A few of each kind, for engines that are slow to answer. */
  static Stream<String> mostGeneral() {
    return Stream.of(
            EXACT.subList(0, 3),
            SORTS.subList(0, 2),
            WINDOWS.subList(0, 6),
            NEIGHBOURS.subList(0, 1),
            ALGEBRA.subList(0, 3),
            SUBQUERIES.subList(0, 1),
            EXPRESSIONS.subList(0, 2))
        .flatMap(List::stream);
  }

  private static List<String> lines(String text) {
    return text.lines().toList();
  }
}
