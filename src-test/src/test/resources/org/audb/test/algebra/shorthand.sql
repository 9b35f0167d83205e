-- Semi and anti joins
SELECT id, v FROM r SEMI JOIN n USING (k)
SELECT id, v FROM n ANTI JOIN s USING (k, g)
SELECT r.id, t FROM r ANTI JOIN (SELECT t AS other, k AS m FROM n) ON t = other OR k < m
SELECT a.id, s.id AS x FROM (SELECT id, g FROM n) a NATURAL SEMI JOIN (SELECT g FROM r) JOIN s ON a.g < s.g
SELECT g, COUNT(*) AS c FROM (SELECT g FROM r) ANTI JOIN (SELECT g FROM n) USING (g) FULL JOIN (SELECT g FROM s) USING (g) GROUP BY ALL
SELECT id, (SELECT COUNT(*) FROM s SEMI JOIN n ON s.k = n.k AND n.g < r.g) AS x FROM r
-- GROUP BY ALL and ORDER BY ALL
SELECT g, 1 AS one, v > 2 AS high, SUM(k) AS x FROM n GROUP BY ALL
SELECT 1 AS one, COUNT(*) AS x FROM r WHERE v > 6 GROUP BY ALL
SELECT *, COUNT(*) AS c FROM (SELECT g FROM r) FULL JOIN (SELECT g, b FROM n) USING (g) GROUP BY ALL
SELECT v, t, id FROM n ORDER BY ALL DESC NULLS LAST LIMIT 2
SELECT g, SUM(v) AS x FROM r GROUP BY ALL ORDER BY ALL
-- Aliases
SELECT id, v * 2 AS y, y + k AS z FROM n WHERE z > 3 AND y < 12
SELECT id, v + 1 AS v2, k - 1 AS k, k AS plain FROM n WHERE k > 2 AND v2 > 0
SELECT g, SUM(v) AS y, y * 2 AS z, RANK() OVER (ORDER BY y) AS place FROM r GROUP BY g HAVING z > 0
SELECT id, (SELECT MAX(v) FROM n WHERE n.g = r.g) AS y, y - v AS z FROM r WHERE y > 0 -- no duckdb
-- DISTINCT ON
SELECT DISTINCT ON (g) g, id, v FROM n ORDER BY g, v DESC, id
SELECT DISTINCT ON (id % 2) id FROM r ORDER BY k, id LIMIT 1
SELECT DISTINCT ON (b, 1) t, id FROM n ORDER BY b DESC, t, id DESC
SELECT DISTINCT ON (g) g FROM n
SELECT id, (SELECT DISTINCT ON (g) v FROM n WHERE n.g = r.g ORDER BY g, k, id) AS x FROM r
-- WITH TIES
SELECT id, k FROM n ORDER BY k DESC FETCH FIRST 2 ROWS WITH TIES -- duckdb: SELECT id, k FROM n QUALIFY RANK() OVER (ORDER BY k DESC) <= 2 ORDER BY k DESC, id
SELECT id FROM r ORDER BY g, b OFFSET 1 FETCH NEXT ROW WITH TIES -- duckdb: SELECT id FROM r QUALIFY RANK() OVER (ORDER BY g, b) <= 2 ORDER BY g, b, id OFFSET 1
SELECT SUM(v) AS x FROM (SELECT v FROM n ORDER BY g FETCH FIRST 1 ROW WITH TIES) -- duckdb: SELECT SUM(v) AS x FROM (SELECT v FROM n QUALIFY RANK() OVER (ORDER BY g) = 1)
SELECT id, (SELECT COUNT(*) FROM (SELECT id FROM s WHERE s.k > r.k ORDER BY g FETCH FIRST ROW WITH TIES)) AS x FROM r -- duckdb: SELECT id, (SELECT COUNT(*) FROM (SELECT id FROM s WHERE s.k > r.k QUALIFY RANK() OVER (ORDER BY g) = 1)) AS x FROM r
-- Stars, FROM first and trailing commas
SELECT * EXCLUDE (k) REPLACE (v + k AS v) FROM n WHERE v > 0
FROM n SELECT id, v, WHERE k IN (1, 2, 3,)
-- Series
SELECT id, i FROM n, generate_series(1, CASE WHEN g IS NOT NULL THEN LEAST(g, 4) END) AS z (i)
SELECT id, i FROM r, generate_series(2, GREATEST(g - 1, -3), -2) AS z (i)
SELECT id, SUM(i) AS x FROM r, range(GREATEST(g, -1), 3) AS z (i) GROUP BY id
SELECT i, COUNT(id) AS x FROM generate_series(1, 3) AS z (i) LEFT JOIN n ON k = i GROUP BY i
-- Operators
SELECT id, k || v * 2 AS x, -g ^ 2 AS y, v ISNULL AS z, k NOTNULL AS w FROM n
SELECT id, k = ANY (ARRAY[1, 4, v]) AS x, t <> ALL (ARRAY['a', 'ab', NULL]) AS y, d > ALL (ARRAY[0, 0.5]) AS z FROM n
SELECT id, t ~ '^a' AS x, t !~* 'B' AS y, TRIM(t, 'a ') AS z FROM n -- duckdb: SELECT id, regexp_matches(t, '^a') AS x, NOT regexp_matches(t, 'B', 'i') AS y, TRIM(t, 'a ') AS z FROM n
SELECT id, d::numeric AS x, f::numeric AS y, v::float8 / 4 AS z FROM n
SELECT id, ts + INTERVAL '1 month 2 days' AS x, dt - INTERVAL '36 hours' AS y FROM n
-- Windows and clauses of aggregates beside the other clauses
SELECT g FROM r GROUP BY g HAVING SUM(v) IN (SELECT SUM(v) OVER (PARTITION BY g) FROM s)
SELECT DISTINCT g, SUM(v) FILTER (WHERE k > 2) AS x FROM n GROUP BY g ORDER BY x, g
SELECT SUM(v) AS x, MAX(GROUPING(g)) OVER (PARTITION BY g) AS y FROM n GROUP BY ROLLUP (g) QUALIFY SUM(GROUPING(g)) OVER () = 1
SELECT id FROM r WHERE COALESCE(k IN (SELECT k FROM ((SELECT k FROM n) EXCEPT ALL (SELECT 3) ORDER BY 1 LIMIT 1) a), FALSE)
SELECT g, COUNT(*) AS c FROM n GROUP BY ROLLUP (g, b, g)
SELECT r.id, s.v FROM r LEFT JOIN s JOIN n ON s.k = n.k ON (SELECT r.g = s.g)
SELECT id, (k, t) IS NOT NULL AS x FROM n -- duckdb: SELECT id, k IS NOT NULL AND t IS NOT NULL AS x FROM n
SELECT id, generate_series(1, LEAST(g, 3)) AS i FROM r -- duckdb: SELECT id, UNNEST(generate_series(1, LEAST(g, 3))) AS i FROM r
