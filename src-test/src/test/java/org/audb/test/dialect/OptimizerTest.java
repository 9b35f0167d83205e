package org.audb.test.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.QueryTrees;
import org.audb.test.oracle.RandomTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The optimiser changes no guess, bound or multiplicity. */
class OptimizerTest {
  private static final RandomTables TABLES =
      new RandomTables(Domain.STANDARD, 3, 6, 0.4, true, true);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, x FROM (SELECT id, k, LOWER_BOUND(v) x FROM n) WHERE x > 1 AND k > 2",
        "SELECT id FROM (SELECT * FROM n WHERE v > 1) WHERE NOT CERTAINLY(v > 1)",
        "SELECT id FROM n WHERE v = 2 AND UPPER_BOUND(v) > 2 AND BEST_GUESS(v) IS NOT NULL",
        "SELECT r.id FROM r, n WHERE POSSIBLY(r.k = n.k) AND NOT CERTAINLY(r.k = n.k) AND r.v > 0",
        "SELECT r.id FROM r, n WHERE r.k = n.k AND LOWER_BOUND(r.k) < LOWER_BOUND(n.k)",
        "SELECT r.id FROM r LEFT JOIN n ON r.k = n.k WHERE POSSIBLY(n.v IS NULL) AND r.v > 1",
        "SELECT r.v FROM r RIGHT JOIN n ON r.k = n.k WHERE r.v IS NULL AND n.v > 1",
        "SELECT r.v FROM r FULL JOIN n ON r.k = n.k AND r.v > 0 WHERE n.v IS NULL",
        "SELECT r.id FROM r, s WHERE (r.k = s.k AND r.v > 1) OR (r.k = s.k AND s.v < 2)",
        "SELECT r.id FROM r LEFT JOIN s ON r.k = s.k WHERE r.id > 0 AND 6 / r.id > 1",
        "SELECT id FROM CERTAIN(SELECT id, v FROM r ORDER BY k LIMIT 2) WHERE v > 1",
        "SELECT id FROM GUESS(SELECT id, k, v FROM n WHERE k > 1) WHERE v > 1",
        "SELECT id, row_lb AS a FROM BOUNDS(SELECT id, v FROM n WHERE k > 1) WHERE v > 1",
        "SELECT id, row_ub AS a FROM BOUNDS(SELECT id FROM (SELECT id, RANK() OVER (ORDER BY k) FROM r))",
        "SELECT x FROM (SELECT UNCERTAIN(0, id, 9) x, id FROM GUESS(r)) WHERE x > 1 AND id > 0",
        "SELECT x FROM (SELECT g, ANY_OF(id) x FROM r GROUP BY g) WHERE g > 0 AND x > 1",
        "SELECT x FROM (SELECT id, IMPUTE(v) OVER () x FROM GUESS(n)) WHERE id > 1",
        "SELECT id FROM r WHERE v > 0 AND EXISTS (SELECT 1 FROM s, n WHERE s.k = n.k AND s.g = r.g)"
      })
  void onTheDialect(String sql) {
    compare(sql, 10, new Random(1));
  }

  /** A join has no key for the condition inside COALESCE, and so tries it on every pair. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "POSSIBLY(n.k = m.v)",
        "POSSIBLY(n.t > m.u AND n.d <= m.v)",
        "CERTAINLY(n.g = m.g)",
        "CERTAINLY(n.k BETWEEN m.v AND m.k + 1)"
      })
  void onKeysThatReadBounds(String condition) {
    String sql = "SELECT n.id AS x, m.id AS y FROM n FULL JOIN n m ON ";
    AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      Database database = TABLES.forQuery(sql + condition, random);
      assertThat(engine.run(database, sql + condition))
          .as("on%n%s", database)
          .isEqualTo(engine.run(database, sql + "COALESCE(" + condition + " = TRUE, FALSE)"));
    }
  }

  @Test
  void onRandomQueries() {
    Random random = new Random(2);
    for (int query = 0; query < 40; query++) {
      compare(QueryTrees.ofDepth(3, random).sql(), 2, random);
    }
  }

  private static void compare(String sql, int databases, Random random) {
    AuEngine on = AuEngine.inMemory(EngineOptions.DEFAULT);
    AuEngine off = AuEngine.inMemory(EngineOptions.DEFAULT.withOptimize(false));
    for (int round = 0; round < databases; round++) {
      Database database = TABLES.forQuery(sql, random);
      assertThat(on.run(database, sql))
          .as("%s on%n%s", sql, database)
          .isEqualTo(off.run(database, sql));
    }
  }
}
