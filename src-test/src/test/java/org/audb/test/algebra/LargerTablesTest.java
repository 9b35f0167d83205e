package org.audb.test.algebra;

import java.util.Random;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.RandomTables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sampled worlds of tables that are large enough for the indexes to have several levels. */
class LargerTablesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT k, v, COUNT(*) AS c, SUM(d) AS a, AVG(d) AS m, MAX(t) AS x FROM n GROUP BY k, v",
        "SELECT f, g, COUNT(DISTINCT v) AS c, VAR_POP(v) AS a, MEDIAN(v) AS x FROM n GROUP BY f, g",
        "SELECT k, t FROM n EXCEPT ALL SELECT k, t FROM r",
        "SELECT r.id, n.id AS x FROM r FULL JOIN n ON r.k = n.k AND r.t = n.t AND r.v < n.v",
        "SELECT id, (k, v) IN (SELECT k, v FROM n) AS x FROM r -- no duckdb",
        "SELECT id FROM r WHERE NOT EXISTS (SELECT 1 FROM n WHERE n.g = r.g AND n.v * r.v = 6)"
      })
  void keepsThePromises(String line) {
    Query query = Query.parse(line);
    for (double doubt : new double[] {0.03, 0.3}) {
      RandomTables tables = new RandomTables(Domain.STANDARD, 60, 90, doubt, true, true);
      new Oracle().worlds(8, 0).check(query, tables.forQuery(query.sql(), new Random(1)));
    }
  }
}
