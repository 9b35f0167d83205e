package org.audb.test.worlds;

import java.util.List;
import java.util.stream.Stream;
import org.audb.test.oracle.Oracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The four promises for each operator. A query with {@code $} runs with a key of every type. */
class QueryListTest {
  private static final List<String> KEYS = List.of("k", "d", "h", "f", "t", "b", "dt", "ts", "tm");

  static Stream<String> tightest() {
    return expand(
        """
        SELECT id FROM n ORDER BY $ -- duckdb: SELECT id FROM n ORDER BY $, id
        SELECT id FROM n ORDER BY k DESC NULLS LAST, g NULLS FIRST, id
        SELECT id FROM r ORDER BY k + v DESC, id LIMIT 2
        SELECT id, ROW_NUMBER() OVER (ORDER BY k DESC, id) AS x FROM n
        SELECT 1 AS id, SUM(v) AS x, COUNT(v) AS y, MIN(v) AS z, MAX(v) AS w, AVG(v) AS a FROM n
        """);
  }

  static Stream<String> sound() {
    return expand(
        """
        SELECT id, $ FROM n ORDER BY $ DESC, id LIMIT 2 OFFSET 1
        SELECT id FROM (SELECT id, v FROM n ORDER BY k, id LIMIT 3) p ORDER BY v DESC, id LIMIT 2
        SELECT id FROM n WHERE v > 1 ORDER BY g, k DESC, id
        SELECT id, SUM(v) OVER (ORDER BY $, id ROWS 1 PRECEDING) AS x FROM n
        SELECT id, COUNT(*) OVER (PARTITION BY $) AS x, RANK() OVER (ORDER BY $ DESC) AS y FROM n
        SELECT id, MAX($) OVER (ORDER BY g, id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) AS x FROM n
        SELECT id, SUM(d) OVER w AS x, AVG(f) OVER w AS y, SUM(h) OVER w AS z FROM n WINDOW w AS (ORDER BY g, id ROWS 2 PRECEDING)
        SELECT id, AVG(v) OVER (PARTITION BY g ORDER BY k, id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) AS x FROM n
        SELECT id, MIN(v) OVER (ORDER BY k, id ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING) AS x FROM n
        SELECT id, SUM(v) OVER (ORDER BY k, id ROWS BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING) AS x FROM n
        SELECT id, SUM(v) OVER (PARTITION BY g ORDER BY k DESC) AS x, COUNT(v) OVER () AS y FROM n
        SELECT id FROM n QUALIFY ROW_NUMBER() OVER (PARTITION BY g ORDER BY k, id) = 1
        SELECT $, COUNT(*) AS c, SUM(v) AS x FROM n GROUP BY $
        SELECT g, MIN($) AS x, COUNT(DISTINCT $) AS y FROM n GROUP BY g
        SELECT g, SUM(d) AS x, AVG(f) AS y, SUM(h) AS z FROM n GROUP BY g HAVING COUNT(*) > 1
        SELECT g, k, SUM(v) FILTER (WHERE v > 0) AS x FROM n GROUP BY ROLLUP (g, k)
        SELECT g, COUNT(*) AS c FROM n GROUP BY g ORDER BY c DESC, g LIMIT 2
        SELECT g, SUM(SUM(v)) OVER (ORDER BY g ROWS 1 PRECEDING) AS x FROM n GROUP BY g
        SELECT DISTINCT g, k FROM n
        SELECT r.id AS x, n.id AS y FROM r FULL JOIN n ON r.$ = n.$
        SELECT r.id AS x, n.v AS y FROM r LEFT JOIN n ON r.g = n.g AND r.v < n.v
        SELECT r.id AS x, n.id AS y FROM r JOIN n ON r.k BETWEEN n.k AND n.k + 1
        SELECT p.id AS x, q.id AS y FROM n p JOIN n q ON p.k IS NOT DISTINCT FROM q.k
        SELECT r.id AS x, n.id AS y FROM r JOIN n ON r.d = n.v
        SELECT id FROM r WHERE $ NOT IN (SELECT $ FROM n)
        SELECT id, k IN (SELECT k FROM r) AS x FROM n
        SELECT id FROM r WHERE EXISTS (SELECT 1 FROM n WHERE n.g = r.g AND n.v > r.v)
        SELECT id, (SELECT COUNT(*) FROM n WHERE n.g = r.g) AS x FROM r
        SELECT id FROM r WHERE v > (SELECT AVG(v) FROM n)
        WITH p AS (SELECT g, v FROM n WHERE v > 0) SELECT g FROM p UNION SELECT v FROM p
        SELECT $ FROM n EXCEPT SELECT $ FROM r
        SELECT g FROM n EXCEPT ALL SELECT g FROM r
        SELECT g, k FROM n INTERSECT SELECT g, k FROM r
        SELECT g FROM n INTERSECT ALL SELECT g FROM r
        SELECT d AS x FROM n UNION ALL SELECT v FROM r
        """);
  }

  @ParameterizedTest
  @MethodSource
  void tightest(String line) {
    new Oracle().expectTightest().databases(5).worlds(60, 1).check(line);
  }

  @ParameterizedTest
  @MethodSource
  void sound(String line) {
    new Oracle().databases(4).worlds(60, 1).check(line);
  }

  private static Stream<String> expand(String lines) {
    return lines
        .lines()
        .flatMap(line -> KEYS.stream().map(key -> line.replace("$", key)))
        .distinct();
  }
}
