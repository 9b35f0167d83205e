SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.k = n.k AND r.g = n.g
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.t = n.t
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.v = n.d
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.f < n.v
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.id % 2 = n.id % 2 AND r.k >= n.k
SELECT r.id AS a, n.id AS x FROM r JOIN n ON n.k BETWEEN r.k - 1 AND r.k + 1
SELECT r.id AS a, n.id AS x FROM r JOIN n ON ABS(r.v - n.v) <= 2
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.d - n.d > 0.1
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.g <> n.g
SELECT r.id AS a, n.id AS x FROM r JOIN n ON r.k = n.k OR r.g = n.g AND r.v + n.v > 2
SELECT r.id AS a, n.id AS x FROM r, n WHERE r.g = n.g AND r.v > 2 OR r.g = n.g AND n.v < 1
SELECT p.id AS a, q.id AS x FROM n p JOIN n q ON p.g IS NOT DISTINCT FROM q.g
SELECT p.id AS a, q.id AS x FROM n p LEFT JOIN n q ON p.g = q.g OR p.g IS NULL AND q.g IS NULL
SELECT r.v AS a, s.v AS x FROM r CROSS JOIN s
SELECT r.id AS a, s.id AS b, n.id AS x FROM r, s, n WHERE r.g = n.g AND s.k = n.k
SELECT r.id AS a, n.v AS x FROM r LEFT JOIN n ON r.k = n.k AND r.v > 0
SELECT r.id AS a, s.id AS x FROM r LEFT JOIN s ON r.g <> 0 AND 6 / r.g = s.k -- duckdb: SELECT r.id, s.id FROM r LEFT JOIN s ON 6 // NULLIF(r.g, 0) = s.k
SELECT r.v AS a, n.id AS x FROM r RIGHT JOIN n ON r.k > n.k
SELECT g, r.id AS a, n.id AS x FROM r FULL JOIN n USING (g)
SELECT r.id AS a, n.id AS x FROM r FULL JOIN n ON r.k + n.k = 6
SELECT r.g, COUNT(s.id) AS x FROM r LEFT JOIN s ON r.k = s.k GROUP BY r.g
SELECT g FROM r FULL JOIN n USING (g) FULL JOIN s USING (g)
SELECT g, COUNT(*) AS x FROM r RIGHT JOIN n USING (g) LEFT JOIN s USING (g) GROUP BY g
SELECT g FROM r LEFT JOIN (n RIGHT JOIN s USING (g)) USING (g)
SELECT * FROM (SELECT g, v FROM r) p NATURAL FULL JOIN (SELECT g, k FROM n) q NATURAL JOIN (SELECT g, id FROM s) w
SELECT g, p.x FROM r FULL JOIN n USING (g) JOIN (SELECT k AS x FROM s) p ON p.x = g
SELECT r.id FROM r, n JOIN s USING (k) WHERE r.g = s.g
SELECT r.id AS a, s.id AS x FROM r, n RIGHT JOIN s ON n.k = s.k
SELECT r.id AS a, p.id AS x FROM r, n JOIN s ON n.g = s.g FULL JOIN r p ON p.k = s.k
SELECT r.id AS a, s.id AS x FROM r, LATERAL (SELECT r.id + 1 AS y) p JOIN (SELECT id, k AS y FROM s) s USING (y) -- duckdb: SELECT r.id, s.id FROM r JOIN s ON r.id + 1 = s.k
SELECT r.id AS x, n.id AS y FROM r FULL JOIN n ON NOT (r.k <> n.k) AND NOT (r.v < n.v)
