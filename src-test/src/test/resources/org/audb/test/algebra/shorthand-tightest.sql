SELECT id, v FROM r SEMI JOIN (VALUES 2, 5) AS z (k) USING (k) -- no duckdb
SELECT id, v FROM r ANTI JOIN (VALUES 3) AS z (k) USING (k) -- no duckdb
SELECT id % 2 AS part, SUM(v) AS x FROM r GROUP BY ALL
SELECT id, v * 2 AS y, y + k AS z FROM r
SELECT id FROM (SELECT DISTINCT ON (id % 2) id FROM r ORDER BY id % 2, k, id)
SELECT id FROM r ORDER BY k FETCH FIRST 2 ROWS WITH TIES -- no duckdb
SELECT id * 10 + i AS name FROM r, generate_series(1, k) AS z (i)
