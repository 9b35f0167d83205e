package org.audb.test.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promises hold on each way from Calcite. Its own driver makes the second one alone. */
class CalciteWorldsTest {
  /** Standard SQL, which means the same to Calcite. */
  static Stream<String> standard() {
    return """
        SELECT COUNT(*) AS c, SUM(v) AS x, MIN(t) AS y, MAX(dt) AS z FROM n
        SELECT id, k, d, f, t, b, dt, ts, tm FROM n ORDER BY k DESC, id LIMIT 3
        SELECT id FROM n ORDER BY t NULLS FIRST, id LIMIT 2 OFFSET 1
        SELECT id FROM n WHERE v IN (0, 1, 3) OR k BETWEEN 1 AND 2 ORDER BY k + v, id
        SELECT id FROM (SELECT id, v FROM n ORDER BY k, id LIMIT 3) p ORDER BY v DESC, id LIMIT 2
        SELECT id, SUM(v) OVER (ORDER BY k, id ROWS 1 PRECEDING) AS x, SUM(v) OVER (ORDER BY k, id ROWS 2 PRECEDING) AS y FROM n
        SELECT id, COUNT(*) OVER (PARTITION BY g) AS x, RANK() OVER (ORDER BY d DESC) AS y FROM n
        SELECT id, AVG(f) OVER (PARTITION BY g ORDER BY k, id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) AS x FROM n
        SELECT id, LAG(id, 1, 7) OVER (ORDER BY k, id) AS x, LEAD(t) OVER (ORDER BY g, id) AS y FROM n
        SELECT id, MAX(v) OVER (ORDER BY k RANGE 1 PRECEDING) AS x, NTILE(2) OVER (ORDER BY k, id) AS y FROM r
        SELECT g, COUNT(*) AS c, SUM(d) AS x, AVG(f) AS y FROM n GROUP BY g HAVING COUNT(*) > 1
        SELECT g, COUNT(DISTINCT v) AS c FROM n GROUP BY g ORDER BY c DESC, g LIMIT 2
        SELECT g, k, SUM(v) FILTER (WHERE v > 0) AS x FROM n GROUP BY ROLLUP (g, k) HAVING COUNT(*) > 0
        SELECT r.id AS x, n.id AS y FROM r FULL JOIN n ON r.k = n.k
        SELECT r.id AS x, n.v AS y FROM r LEFT JOIN n ON r.g = n.g AND r.v < n.v
        SELECT id FROM r WHERE k NOT IN (SELECT k FROM n)
        SELECT id FROM r WHERE EXISTS (SELECT 1 FROM n WHERE n.g = r.g AND n.v > r.v)
        SELECT id, (SELECT COUNT(*) FROM n WHERE n.g = r.g) AS x FROM r
        SELECT r.id AS x, p.id AS y FROM r, LATERAL (SELECT id FROM n WHERE n.g = r.g ORDER BY v, id LIMIT 1) p
        SELECT g FROM n UNION SELECT v FROM r
        SELECT g FROM n EXCEPT ALL SELECT g FROM r
        SELECT g, k FROM n INTERSECT SELECT g, k FROM r
        """
        .lines();
  }

  static IntStream seeds() {
    int first = 1000 * Integer.getInteger("oracle.seed", 0);
    return IntStream.range(first, first + 15 * Integer.getInteger("oracle.effort", 1));
  }

  @ParameterizedTest
  @MethodSource("standard")
  void holdThroughAuPrepare(String sql) {
    new Oracle().engine(CalciteEngines.prepare()).databases(4).worlds(30, 1).check(sql);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void holdThroughAuPrepareOnRandomQueries(int seed) {
    new Oracle()
        .engine(CalciteEngines.prepare())
        .databases(4)
        .worlds(30, 0)
        .check(QueryTrees.ofDepth(3, new Random(seed)));
  }

  /** Calcite declares each of these NOT NULL. */
  static Stream<String> mistyped() {
    return """
        SELECT id, LAG(v, 1, 7) OVER (ORDER BY k, id) + 1 AS x FROM n
        SELECT MAX(x) AS y FROM (SELECT g, LEAD(v, 1, 0) OVER (ORDER BY id) AS x FROM n) p GROUP BY g
        SELECT g, VAR_SAMP(f) AS x FROM r GROUP BY g
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource({"standard", "mistyped"})
  void holdForABuiltPlan(String sql) {
    new Oracle().engine(CalciteEngines.builtPlan()).databases(4).worlds(30, 1).check(sql);
  }

  @ParameterizedTest
  @MethodSource("standard")
  void theStockDriverGivesTheGuessWorld(String sql) {
    Random random = new Random(sql.hashCode() + Long.getLong("oracle.seed", 0));
    for (int run = 0; run < 2; run++) {
      Database database =
          new RandomTables(Domain.STANDARD, 3, 8, 0.5, true, true).forQuery(sql, random);
      List<AuRow> rows = CalciteEngines.stock().run(database, sql).rows();
      List<List<Object>> expected = DuckDb.answer(database.guessWorld(), sql);
      assertThat(Assignment.obstacle(rows, expected)).as("%s on%n%s", rows, database).isNull();
      for (int row = 0; sql.matches(".*ORDER BY [^)]*") && row < rows.size(); row++) {
        assertThat(Assignment.obstacle(rows.subList(row, row + 1), expected.subList(row, row + 1)))
            .isNull();
      }
    }
  }
}
