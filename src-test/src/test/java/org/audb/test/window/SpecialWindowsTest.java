package org.audb.test.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.test.oracle.AuEngine;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.RandomTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialWindowsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, MEDIAN(v) OVER (ORDER BY k, id ROWS 2 PRECEDING) AS x FROM n",
        "SELECT id, MEDIAN(v) OVER (PARTITION BY g) AS x FROM n",
        "SELECT id, RANK() OVER (ORDER BY k) IN (SELECT k FROM s) AS x FROM r",
        "SELECT id FROM r QUALIFY SUM((SELECT MAX(g) FROM s)) OVER () > ALL (SELECT k FROM s)",
        "SELECT id, EXISTS (SELECT 1 FROM s WHERE s.k = p.x) AS y, x"
            + " FROM (SELECT id, RANK() OVER (ORDER BY k) + 1 AS x FROM r) p",
        "SELECT id, (SELECT COUNT(*) FROM (SELECT RANK() OVER (ORDER BY k) IN (SELECT g FROM n)"
            + " AS x FROM s WHERE s.g = r.g) WHERE x) AS y FROM r",
        "SELECT id, MEDIAN(v) OVER (ORDER BY k GROUPS 1 PRECEDING EXCLUDE TIES) AS x FROM r",
        "SELECT id, VAR_POP(v + 1700000000000000000) OVER () AS x FROM r -- no duckdb",
        "SELECT id, NTILE(g) OVER (ORDER BY k) AS x FROM r WHERE g * v > 0 -- no duckdb",
        "SELECT id FROM (SELECT * FROM r WHERE v > 0 ORDER BY id) ORDER BY id / 9 -- no duckdb",
        "SELECT id, MODE(v) OVER (ORDER BY k) AS x FROM r -- no duckdb",
        "SELECT id, LAG(v) OVER () AS x FROM (SELECT * FROM r ORDER BY k, id) -- no duckdb",
        "SELECT id FROM (SELECT * FROM r ORDER BY k, id) WHERE g > 0 LIMIT 2 -- no duckdb",
        "SELECT id, SUM(v) OVER (ORDER BY k ROWS 1 PRECEDING) AS x FROM r -- no duckdb",
        "SELECT id, COUNT(*) OVER (ORDER BY ts RANGE BETWEEN INTERVAL '1' MONTH FOLLOWING"
            + " AND INTERVAL '2' MONTH FOLLOWING) AS x FROM n -- no duckdb",
        "SELECT id, SUM(v) OVER (ORDER BY e RANGE BETWEEN 1e-20 FOLLOWING AND 1 FOLLOWING) AS x"
            + " FROM n -- no duckdb",
        "SELECT id, SUM(v) OVER (ORDER BY tm RANGE INTERVAL '11' HOUR PRECEDING) AS x FROM n"
            + " -- no duckdb",
      })
  void boundsHold(String line) {
    new Oracle().databases(20).check(line);
  }

  /** More rows than one batch holds, and than one thread is given. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SUM(v) OVER (PARTITION BY id % 5000 ORDER BY k, id ROWS 2 PRECEDING)",
        "SUM(v) OVER (ORDER BY id + k, id ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING)",
      })
  void boundsHoldInLargeTables(String call) {
    Query query = Query.of("SELECT id, " + call + " AS x FROM r");
    RandomTables tables = new RandomTables(Domain.STANDARD, 66_000, 66_000, 0.05, false, false);
    new Oracle().worlds(1, 0).check(query, tables.forQuery(query.sql(), new Random(1)));
  }

  @Test
  void topKOfEachGroupChangesNoBound() {
    AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
    for (int seed = 0; seed < 40; seed++) {
      String ranked =
          "SELECT * FROM (SELECT id, %s() OVER (PARTITION BY id %% 3 ORDER BY v DESC, k) AS p FROM n)"
              .formatted(seed % 2 == 0 ? "RANK" : "ROW_NUMBER");
      Database tables =
          new RandomTables(Domain.STANDARD, 10, 150, 0.1, true, seed % 4 == 0)
              .forQuery(ranked, new Random(seed));
      assertThat(engine.run(tables, ranked + " WHERE p <= 3"))
          .isEqualTo(engine.run(tables, ranked + " WHERE p + 0 <= 3"));
    }
  }
}
