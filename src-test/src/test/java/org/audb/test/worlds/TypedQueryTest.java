package org.audb.test.worlds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.TypedQueries;
import org.junit.jupiter.api.Test;

/**
 * The four promises on random queries over all types. Query n of a run comes from the seed {@code
 * oracle.seed + n} alone, and {@code oracle.queries} sets their number. Faults are printed as they
 * are found, each with the seed that repeats it.
 */
class TypedQueryTest {
  private static final int WORLDS = 12;
  private static final int REPORT_EVERY = 250;

  private final Oracle oracle = new Oracle().worlds(WORLDS, 0);
  private int withoutDuckDb;

  @Test
  void promisesHold() {
    long first = Long.getLong("oracle.seed", 1);
    int count = Integer.getInteger("oracle.queries", 100);
    List<Long> faulty = new ArrayList<>();
    for (int done = 1; done <= count; done++) {
      long seed = first + done - 1;
      try {
        check(seed);
      } catch (AssertionError fault) {
        faulty.add(seed);
        System.out.printf("FAULT at seed %d: %s%n%n", seed, fault.getMessage());
      }
      if (done % REPORT_EVERY == 0) {
        System.out.printf(
            "%d queries, %d faults, %d that DuckDB could not run%n",
            done, faulty.size(), withoutDuckDb);
      }
    }
    assertThat(faulty).as("the seeds of the faults").isEmpty();
    assertThat(withoutDuckDb)
        .as("queries that DuckDB could not run")
        .isLessThanOrEqualTo(1 + count / 20);
  }

  /** A LEAD of unbounded text, in a column whose guesses are all NULL. */
  @Test
  void aWindowNeedsNoTextToGuess() {
    check(2_019_015);
  }

  private void check(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Query query = TypedQueries.ofDepth(random.nextInt(1, 4), random);
    long tables = random.nextLong();
    try {
      oracle.checkOnce(query, new Random(tables));
    } catch (Oracle.NoSecondOpinion refused) {
      withoutDuckDb++;
      if (Boolean.getBoolean("oracle.verbose")) {
        System.out.println("At seed " + seed + ": " + refused.getCause().getMessage());
      }
      oracle.checkOnce(new Query(query.sql(), null), new Random(tables));
    }
  }
}
