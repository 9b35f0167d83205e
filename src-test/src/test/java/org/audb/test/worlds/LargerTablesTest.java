package org.audb.test.worlds;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.RandomTables;

/** Sampled worlds of tables that are large enough for heaps, indexes and sweeps to matter. */
class LargerTablesTest {
  private static final List<Domain> DOMAINS =
      List.of(
          Domain.integers("g", 0, 7), Domain.integers("k", 0, 150), Domain.integers("v", -30, 60));

  @Property(tries = 24, seed = "1", shrinking = ShrinkingMode.OFF)
  void promisesHold(@ForAll("queries") String line, @ForAll long seed) {
    Random random = new Random(seed);
    Query query = Query.parse(line);
    double doubt = random.nextDouble(0.02, 0.4);
    RandomTables tables =
        new RandomTables(DOMAINS, 60, 160, doubt, random.nextBoolean(), random.nextBoolean());
    new Oracle().seed(seed).worlds(12, 1).check(query, tables.forQuery(query.sql(), random));
  }

  @Provide
  Arbitrary<String> queries() {
    return Arbitraries.of(
        """
        SELECT id, v FROM n ORDER BY g DESC, k, id
        SELECT id, v FROM n ORDER BY k DESC NULLS LAST, id LIMIT 12 OFFSET 3
        SELECT id, SUM(v) OVER (ORDER BY k, id ROWS BETWEEN 9 PRECEDING AND 2 FOLLOWING) AS x FROM n
        SELECT id, AVG(v) OVER (PARTITION BY g ORDER BY k, id ROWS 3 PRECEDING) AS x FROM n
        SELECT id, MIN(v) OVER (ORDER BY k, id ROWS BETWEEN 7 PRECEDING AND 4 PRECEDING) AS x FROM n
        SELECT id, RANK() OVER (PARTITION BY g ORDER BY k) AS x, SUM(v) OVER (ORDER BY k) AS y FROM n
        SELECT id, MAX(v) OVER (ORDER BY k RANGE BETWEEN 5 PRECEDING AND 3 FOLLOWING) AS x FROM n
        SELECT k, COUNT(*) AS c, SUM(v) AS x, AVG(v) AS y, MIN(v) AS z FROM n GROUP BY k
        SELECT g, COUNT(DISTINCT v) AS c FROM n GROUP BY g ORDER BY c DESC, g LIMIT 3
        SELECT r.id AS x, n.id AS y FROM r FULL JOIN n ON r.k = n.k AND r.v < n.v
        SELECT id FROM r WHERE NOT EXISTS (SELECT 1 FROM n WHERE n.k = r.k)
        SELECT k FROM r EXCEPT ALL SELECT k FROM n
        """
            .lines()
            .toList());
  }
}
