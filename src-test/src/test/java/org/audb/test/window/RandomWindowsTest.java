package org.audb.test.window;

import java.util.Random;
import java.util.stream.LongStream;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.RandomTables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomWindowsTest {
  static LongStream seeds() {
    long first = 100_000 * Long.getLong("oracle.seed", 0);
    return LongStream.range(first, first + Integer.getInteger("window.queries", 120));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void certainDataGivesDuckDbsValues(long seed) {
    check(new Oracle(), new WindowQueries(seed, 20).next(), seed, 0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsHoldInEveryWorld(long seed) {
    new Oracle().databases(5).worlds(60, 0).check(ours(new WindowQueries(-seed - 1, 3).next()));
  }

  /** Long frames and many overlapping rows take other paths than small tables do. */
  @ParameterizedTest
  @MethodSource("seeds")
  void boundsHoldInSampledWorldsOfLargerTables(long seed) {
    Query query = ours(new WindowQueries(seed + 50_000, 20).next());
    check(new Oracle().worlds(8, 0), query, seed, seed % 2 == 0 ? 0.03 : 0.5);
  }

  private static Query ours(Query query) {
    return new Query(query.sql(), null);
  }

  private static void check(Oracle oracle, Query query, long seed, double doubt) {
    RandomTables tables = new RandomTables(Domain.STANDARD, 20, 120, doubt, false, seed % 3 == 0);
    oracle.check(query, tables.forQuery(query.sql(), new Random(seed)));
  }
}
