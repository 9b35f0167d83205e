package org.audb.planner.internal.rel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.audb.core.internal.runtime.Budget;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AggregateOverJoinTest {
  /** Always true, but no index answers it, so the join lists its pairs. */
  private static final String PAIRWISE = " AND a.id + b.id >= 0";

  private static final String CALLS = "COUNT(b.v), SUM(b.v), MIN(b.v), MAX(b.k), AVG(b.v)";
  private static final List<String> QUERIES =
      List.of(
          "SELECT id, (SELECT COUNT(*) FROM t b WHERE %s) FROM t a WHERE v > -20",
          "SELECT id, (SELECT SUM(b.v * 2) FILTER (WHERE b.g > 0) FROM t b WHERE %s) FROM t a",
          "SELECT id, (SELECT ROUND(STDDEV(b.v), 6) FROM t b WHERE %s) FROM t a",
          "SELECT a.id, COUNT(*), " + CALLS + " FROM u a JOIN t b ON %s GROUP BY a.id",
          "SELECT a.id, " + CALLS + " FROM t b JOIN u a ON %s GROUP BY a.id",
          "SELECT a.id, " + CALLS + " FROM u a LEFT JOIN t b ON %s GROUP BY a.id");

  private final TestDatabase database = new TestDatabase();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b.id < a.id",
        "b.k >= a.k AND b.g = a.g",
        "b.v > a.v AND b.k BETWEEN a.k - 30 AND a.k"
      })
  void givesWhatThePairsDo(String condition) {
    database.table("t", "id g k v", rows(150, 0.2, true));
    database.table("u", "id g k v", rows(90, 0.2, false));
    for (String query : QUERIES) {
      List<String> expected = database.text(query.formatted(condition + PAIRWISE));
      if (query.contains("LEFT JOIN")) {
        // Listed pairs do not show that each left row has either a match or its padding.
        expected.replaceAll(line -> line.replace("guessed", "certain"));
      }
      assertThat(database.text(query.formatted(condition))).as(query).isEqualTo(expected);
    }
  }

  @Test
  void needsNoRoomForThePairs() {
    database.table("t", "id g k v", rows(3000, 0.01, true));
    database.table("u", "id g k v", rows(3000, 0.01, false));
    for (String query : QUERIES) {
      assertThat(size(query.formatted("b.id < a.id"))).isGreaterThan(2000);
    }
    assertThatThrownBy(() -> size("SELECT (SELECT MEDIAN(v) FROM t b WHERE b.id < a.id) FROM t a"))
        .hasMessageContaining("each row matches many");
  }

  @Test
  void rowWithoutAMatchRaisesNoError() {
    assertThat(
            database.text(
                "SELECT (SELECT SUM(6 / (3 - b.id)) FROM plain b WHERE b.id < a.id) AS x FROM plain a"))
        .containsExactly("x", "NULL", "3", "9");
  }

  private int size(String sql) {
    return database
        .engine
        .prepare(sql)
        .execute(List.of(), new Budget(Duration.ZERO, 8 << 20))
        .relation()
        .size();
  }

  private static String[] rows(int count, double doubt, boolean withCopies) {
    Random random = new Random(count);
    String[] copies = {" (0,0,1)", " (0,1,1)", " (1,2,3)"};
    String[] rows = new String[count];
    for (int id = 0; id < count; id++) {
      rows[id] =
          String.join(
                  " ",
                  "" + id,
                  cell(random.nextInt(4), 1, doubt, random),
                  cell(random.nextInt(200), 9, doubt, random),
                  cell(random.nextInt(-30, 70), 20, doubt, random))
              + (withCopies && random.nextDouble() < doubt ? copies[random.nextInt(3)] : "");
    }
    return rows;
  }

  private static String cell(int guess, int width, double doubt, Random random) {
    if (random.nextDouble() >= doubt) {
      return "" + guess;
    }
    String range = (guess - width) + "/" + guess + "/" + (guess + random.nextInt(width + 1));
    return switch (random.nextInt(8)) {
      case 0 -> range + "?";
      case 1 -> (guess - width) + "/" + guess + "/*";
      case 2 -> guess > 0 ? "NULL" : range;
      default -> range;
    };
  }
}
