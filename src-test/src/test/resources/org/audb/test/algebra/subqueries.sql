-- Searches
SELECT id FROM r WHERE NOT EXISTS (SELECT 1 FROM n WHERE n.k = r.k AND n.v <> r.v)
SELECT id FROM r WHERE EXISTS (SELECT 1 FROM n WHERE n.k + r.k = 6 AND r.g > 0)
SELECT id FROM r WHERE EXISTS (SELECT 1 FROM s WHERE v > 4) OR g = 1
SELECT id FROM n WHERE g NOT IN (SELECT DISTINCT k FROM n)
SELECT id FROM n WHERE (g, k) NOT IN (SELECT g, k FROM n q WHERE q.id > 1) -- duckdb: SELECT id FROM n WHERE NOT EXISTS (SELECT 1 FROM n q WHERE q.id > 1 AND (n.g = q.g AND n.k = q.k) IS NOT FALSE)
SELECT id, g IN (SELECT k FROM n q WHERE q.id <> n.id) AS x FROM n
SELECT id, t NOT IN (SELECT t FROM n) AS x FROM r
SELECT id, v > ALL (SELECT v FROM n) AS a, v <= ANY (SELECT v FROM n WHERE n.g = r.g) AS x FROM r
SELECT id, g = ALL (SELECT g FROM n) AS a, g <> ANY (SELECT g FROM n) AS x FROM r
SELECT id FROM n WHERE v >= ALL (SELECT v FROM r WHERE r.g = n.g)
SELECT id, k IN (SELECT MAX(k) FROM n WHERE n.g = r.g) AS x FROM r
SELECT id, 5 IN (SELECT n.k + r.g FROM n) AS a, 2 IN (SELECT k FROM n) AS x FROM r
SELECT id FROM r WHERE EXISTS (SELECT g FROM s WHERE s.k <= r.k GROUP BY g HAVING COUNT(*) > 1)
SELECT id, UNIQUE (SELECT g FROM n WHERE n.k > r.k) AS x FROM r -- duckdb: SELECT id, (SELECT COUNT(g) = COUNT(DISTINCT g) FROM n WHERE n.k > r.k) FROM r
-- Values
SELECT id, (SELECT COUNT(*) FROM n WHERE n.g = r.g) AS x FROM r
SELECT id, (SELECT v FROM s WHERE s.id = r.k) AS x FROM r
SELECT id, (SELECT v FROM s WHERE s.k = r.k) AS x FROM r
SELECT id, (SELECT v FROM s WHERE k = 3) AS a, (SELECT r.k + 1) AS x FROM r
SELECT id, (SELECT SUM(s.v * n.g) FILTER (WHERE s.v > 0) + n.g FROM s) AS x FROM n
SELECT id, (SELECT v FROM s WHERE s.g = r.g ORDER BY k DESC, id LIMIT 1) AS x FROM r
SELECT id, (SELECT SUM(v / r.g) FROM s) AS x FROM r WHERE g <> 0 -- duckdb: SELECT id, (SELECT SUM(v // NULLIF(r.g, 0)) FROM s) FROM r WHERE g <> 0
SELECT id FROM r WHERE v < (SELECT AVG(v) FROM r q WHERE q.g = r.g)
SELECT id FROM r WHERE (SELECT MIN(k) FROM s WHERE s.g = r.g) IN (SELECT k FROM s)
SELECT id FROM r ORDER BY (SELECT COUNT(*) FROM s WHERE s.g = r.g), id
-- Below and above aggregates
SELECT g, k, (SELECT COUNT(*) FROM s WHERE s.g = r.g AND s.k < r.k) AS a, (SELECT MAX(id) FROM s WHERE s.k = r.k) AS x FROM r GROUP BY k, g
SELECT g FROM r GROUP BY k, g HAVING EXISTS (SELECT 1 FROM s WHERE s.g = r.g AND s.k > r.k) AND COUNT(*) IN (SELECT g FROM s)
SELECT SUM((SELECT COUNT(*) FROM s WHERE s.g = r.g)) AS x FROM r
SELECT (SELECT COUNT(*) FROM s WHERE s.k = q.a) AS x FROM (SELECT g + 1 AS c, k + 1 AS a FROM r) q
-- At depth
SELECT id FROM r WHERE EXISTS (SELECT 1 FROM s WHERE s.g = r.g AND NOT EXISTS (SELECT 1 FROM n WHERE n.k = r.k AND n.id = s.id))
SELECT id, (SELECT MAX((SELECT COUNT(*) FROM n WHERE n.g = s.g AND n.k < r.k)) FROM s) AS x FROM r
SELECT id, (SELECT COUNT(*) FROM (SELECT k FROM s WHERE g = r.g EXCEPT SELECT k FROM n) q) AS x FROM r
SELECT id, (SELECT COUNT(n.id) FROM s LEFT JOIN n ON s.id = n.id AND n.g = r.g) AS x FROM r -- no duckdb
SELECT id, (SELECT COUNT(*) FROM (SELECT id FROM s WHERE g = r.g) p FULL JOIN n ON p.id = n.k) AS x FROM r
SELECT id, (SELECT COUNT(p.id) FROM (SELECT id FROM s WHERE g = r.g) p RIGHT JOIN n ON p.id = n.id) AS x FROM r
-- In a join condition
SELECT r.id AS a, s.id AS x FROM r JOIN s ON r.g + s.g IN (SELECT k FROM n)
SELECT r.id AS a, s.id AS x FROM r FULL JOIN s ON r.id = s.id AND s.g IN (SELECT g FROM n) AND r.g < (SELECT MAX(g) FROM n) -- no duckdb
SELECT r.id AS a, s.id AS x FROM r LEFT JOIN s ON s.k = (SELECT MAX(k) FROM s q WHERE q.g = r.g) -- no duckdb
SELECT r.id AS a, s.id AS x FROM r RIGHT JOIN s ON EXISTS (SELECT 1 FROM n WHERE n.g = r.g AND n.id = s.id) -- duckdb: SELECT m.a, s.id FROM s LEFT JOIN (SELECT r.id AS a, n.id FROM r JOIN (SELECT DISTINCT id, g FROM n) n USING (g)) m USING (id)
-- LATERAL
SELECT r.id, q.v FROM r, LATERAL (SELECT v FROM s WHERE s.g = r.g ORDER BY v, id LIMIT 2 OFFSET 1) q
SELECT r.id, q.x FROM r LEFT JOIN LATERAL (SELECT g, SUM(v) AS x FROM s WHERE s.k > r.k GROUP BY g) q ON TRUE
SELECT r.id, q.g, q.x FROM r, LATERAL (SELECT g, COUNT(*) AS x FROM s WHERE s.k > r.k GROUP BY ROLLUP (g)) q -- no duckdb
SELECT r.id, q.x FROM r, LATERAL (SELECT SUM(v) OVER (ORDER BY id ROWS 1 PRECEDING) AS x FROM s WHERE s.g = r.g) q
SELECT id, (SELECT SUM(q.x) FROM s, LATERAL (SELECT COUNT(*) AS x FROM n WHERE n.g = s.g AND n.k > r.k) q) AS x FROM r
SELECT r.id, q.x FROM r, LATERAL (SELECT s.id AS x FROM s WHERE EXISTS (SELECT 1 FROM n WHERE n.g = r.g AND n.id = s.id)) q
-- Outer columns beside an aggregate
SELECT id FROM r WHERE EXISTS (SELECT r.g, s.g FROM s GROUP BY s.g HAVING COUNT(*) > r.g)
SELECT id, (SELECT MAX(v) - k FROM (SELECT v FROM s) q) AS x FROM r
SELECT id FROM r WHERE EXISTS (SELECT 1 FROM s, n WHERE s.id = n.id AND n.g = r.g AND s.k > r.k)
-- Behind a guard
SELECT id, CASE WHEN id = 0 THEN 0 WHEN g > 0 THEN (SELECT MAX(v / r.id) FROM s WHERE s.g = r.g) END AS x FROM r -- duckdb: SELECT id, CASE WHEN id = 0 THEN 0 WHEN g > 0 THEN (SELECT MAX(v // NULLIF(r.id, 0)) FROM s WHERE s.g = r.g) END FROM r
SELECT id FROM n QUALIFY RANK() OVER (ORDER BY v) IN (SELECT k FROM r WHERE r.g = n.g)
SELECT id, SUM(v) OVER (PARTITION BY g) > ALL (SELECT v FROM r) AS x, COUNT(*) OVER () AS y FROM n
-- Aggregates over an inequality
SELECT id, (SELECT AVG(v) FROM n WHERE n.k < r.k) AS x FROM r
SELECT id, (SELECT MIN(v) FROM n WHERE n.k >= r.k AND n.g = r.g) AS x FROM r
SELECT id, (SELECT VAR_POP(v) FROM s WHERE s.k BETWEEN r.k - 2 AND r.k) AS x FROM r
SELECT a.id, COUNT(*) AS c, SUM(n.v) AS x FROM (VALUES (1), (3), (5)) a(id) JOIN n ON n.k <= a.id GROUP BY a.id
SELECT a.id, COUNT(n.v) AS c, MAX(n.v) AS x FROM (VALUES (1), (3), (5)) a(id) LEFT JOIN n ON n.k > a.id GROUP BY a.id
