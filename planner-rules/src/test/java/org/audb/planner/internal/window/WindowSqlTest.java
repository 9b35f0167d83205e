package org.audb.planner.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.runtime.AuException;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowSqlTest {
  private final TestDatabase database = new TestDatabase();

  WindowSqlTest() {
    database.table("t", "id g x", "1 a 10", "2 b 20", "3 a 30", "4 a NULL");
  }

  @Test
  void doubtStaysLocal() {
    String[] rows =
        IntStream.range(0, 1000)
            .mapToObj(id -> id + " " + (id * 7 % 13) + (id == 0 ? " (0,1,1)" : ""))
            .toArray(String[]::new);
    database.table("series", "id v", rows);
    List<String> lines =
        database.text(
            "SELECT LAG(v) OVER (ORDER BY id) AS a, SUM(v) OVER (ORDER BY id ROWS 2 PRECEDING) AS b"
                + " FROM series WHERE id >= 0");
    assertThat(lines).hasSize(1001);
    assertThat(lines.get(2)).isEqualTo("[0/0/0]? 7 certain");
    assertThat(lines.subList(4, 1001)).allMatch(line -> line.matches("\\d+ \\d+ certain"));
  }

  @Test
  void aSlidingSumKeepsNoFarRowWithoutTheNearerOne() {
    // The last frame holds the 0 only beside the 100, so its sum is never below 50 + 50.
    database.table("u", "k v", "1 0", "2 100", "0/0/9 50", "0/0/9 50", "3 0");
    assertThat(database.text("SELECT SUM(v) OVER (ORDER BY k ROWS 2 PRECEDING) AS s FROM u"))
        .endsWith("[100/100/150] certain");
  }

  @Test
  void aSlidingDoubleSumRecoversFromAHugeValue() {
    assertThat(
            database.text(
                "SELECT SUM(x) OVER (ORDER BY i ROWS 1 PRECEDING) = 3e-9 + 2e-9 AS s"
                    + " FROM (VALUES (1, 1e300), (2, 2e-9), (3, 3e-9)) AS v (i, x)"))
        .containsExactly("s", "false", "false", "true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT SUM(SUM(x)) OVER (ORDER BY g) FROM t GROUP BY g                    | 40, 60
          SELECT SUM(SUM(x)) FILTER (WHERE COUNT(*) > 1) OVER () FROM t GROUP BY g  | 40, 40
          SELECT LAG(MAX(x)) IGNORE NULLS OVER (ORDER BY g) FROM t GROUP BY g       | NULL, 30
          SELECT RANK() OVER w FROM t GROUP BY g WINDOW w AS (ORDER BY SUM(x))      | 2, 1
          SELECT RANK() OVER w FROM t WINDOW w AS (ORDER BY g ROWS 1 PRECEDING)     | 1, 4, 1, 1
          SELECT SUM(x) OVER (w ORDER BY id GROUPS 1 PRECEDING) FROM t WINDOW w AS (PARTITION BY g) | 10, 20, 40, 30
          SELECT ROW_NUMBER() OVER () FROM (SELECT * FROM t ORDER BY id DESC)       | 1, 2, 3, 4
          SELECT LAG(g, 1, 'none') OVER () FROM t                                   | none, a, b, a
          SELECT LAG(id, 1, 0.5) OVER (ORDER BY id) FROM t                          | 0.5, 1.0, 2.0, 3.0
          SELECT LAG(id, 1, NULL) OVER (ORDER BY id) FROM t                         | NULL, 1, 2, 3
          SELECT LAG(x, 0) IGNORE NULLS OVER (ORDER BY id) FROM t                   | 10, 20, 30, NULL
          SELECT COUNT(*) FILTER (WHERE g = 'a') OVER (ORDER BY id) FROM t          | 1, 1, 2, 3
          SELECT SUM(x) OVER (ORDER BY id ROWS 99999999999 PRECEDING) FROM t        | 10, 30, 60, 60
          SELECT SUM(x) OVER (ORDER BY id RANGE 1.5 PRECEDING) FROM t               | 10, 30, 50, 30
          SELECT SUM(x) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 2 PRECEDING) FROM t | NULL, NULL, NULL, NULL
          SELECT SUM(x) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW) FROM t | 50, 40, 30, 60
          SELECT SUM((SELECT MAX(id) FROM t)) OVER () FROM t WHERE id < 3           | 8, 8
          SELECT DISTINCT SUM(x) OVER (PARTITION BY g) AS s FROM t ORDER BY s DESC  | 40, 20
          SELECT id FROM t WINDOW v AS (ORDER BY id DESC), w AS (v), u AS (v) QUALIFY RANK() OVER w < 3 ORDER BY RANK() OVER u | 4, 3
          SELECT MEDIAN(x) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t               | 10.0, 15.0, 25.0, 30.0
          SELECT LISTAGG(g, '') OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) FROM t | NULL, a, ab, ba
          SELECT BIT_OR(id) OVER (PARTITION BY g) FROM t                            | 7, 2, 7, 7
          SELECT BOOL_AND(x < 30) OVER (ORDER BY id) FROM t                         | true, true, false, false
          SELECT id FROM t QUALIFY RANK() OVER (ORDER BY g) <= 1                    | 1, 3, 4
          SELECT id FROM t ORDER BY ROW_NUMBER() OVER (ORDER BY id DESC)            | 4, 3, 2, 1
          SELECT DISTINCT COUNT(*) OVER (PARTITION BY g) FROM t ORDER BY 1          | 1, 3
          """)
  void ordinaryTablesGiveOrdinaryAnswers(String sql, String values) {
    assertThat(String.join(", ", database.bounds(sql).stream().skip(1).toList())).isEqualTo(values);
  }

  @Test
  void imputeAndAnyOfMakeRanges() {
    assertThat(database.text("SELECT IMPUTE(x) OVER (PARTITION BY g) AS y FROM t"))
        .containsExactly("y row", "10 certain", "20 certain", "30 certain", "[10/10/30] certain");
    assertThat(database.text("SELECT ANY_OF(x) OVER (PARTITION BY g) AS y FROM t WHERE id > 1"))
        .containsExactly("y row", "20 certain", "30 certain", "30 certain");
    assertThat(database.text("SELECT ANY_OF(x) OVER () AS y FROM t"))
        .contains("[10/10/30] certain");
  }

  @Test
  void offsetsAndLimitsCanBeParameters() {
    assertThat(
            database.text(
                "SELECT SUM(x) OVER (ORDER BY id ROWS ? PRECEDING) AS s,"
                    + " LAG(x, ?, ?) OVER (ORDER BY id) AS l, NTILE(?) OVER (ORDER BY id) AS n"
                    + " FROM t ORDER BY id LIMIT ? OFFSET ?",
                1L,
                2L,
                -1L,
                2L,
                2L,
                1L))
        .containsExactly("s l n", "30 -1 1", "50 10 2");
  }

  @Test
  void plansShowTheUncertainOperators() {
    assertThat(plan("SELECT SUM(sales) OVER (ORDER BY term) AS s FROM sales ORDER BY s LIMIT 2"))
        .contains("UncertainSort", "fetch=[2]", "UncertainWindow");
    assertThat(plan("SELECT id FROM r QUALIFY ROW_NUMBER() OVER (PARTITION BY g ORDER BY v) <= 2"))
        .contains("top=[2");
    assertThat(plan("SELECT * FROM (SELECT id, RANK() OVER (ORDER BY v) AS p FROM r) WHERE 3 > p"))
        .contains("top=[3");
    assertThat(plan("SELECT COUNT(*) OVER () FROM r QUALIFY RANK() OVER (ORDER BY v) <= 2"))
        .doesNotContain("top=");
    assertThat(plan("SELECT id FROM (SELECT * FROM r ORDER BY v) LIMIT 1"))
        .containsOnlyOnce("UncertainSort");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NTILE(0) OVER (ORDER BY id)                       | tiles of NTILE must be positive
          NTH_VALUE(v, 0) OVER (ORDER BY id)                | NTH_VALUE must be positive
          SUM(v) OVER (ORDER BY id ROWS id PRECEDING)       | must be a constant
          SUM(v) OVER (ORDER BY id RANGE -1 PRECEDING)      | must be zero or more
          SUM(v) OVER (GROUPS 1 PRECEDING)                  | needs an ORDER BY
          SUM(v) IGNORE NULLS OVER ()                       | not with SUM
          LAG(v) FILTER (WHERE id > 1) OVER ()              | FILTER is not supported with LAG
          LAG(v, 1, DATE '2020-01-01') OVER ()              | does not go with
          IMPUTE(v) OVER (ORDER BY id)                      | takes no ORDER BY
          ABS(v) OVER ()                                    | cannot take OVER
          BIT_OR(v) OVER ()                                 | BIT_OR is not supported over uncertain data
          """)
  void faultsAreNamed(String call, String message) {
    assertThatThrownBy(() -> database.text("SELECT " + call + " FROM r"), call)
        .isInstanceOf(AuException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RANK() OVER (ORDER BY v)                     | prefix counts
          SUM(v) OVER (ORDER BY id)                    | prefix sums
          MAX(v) OVER (ORDER BY id ROWS 32 PRECEDING)  | connected heap, best runs
          AVG(v) OVER (ORDER BY id ROWS 33 PRECEDING)  | sliding pool, best runs
          MEDIAN(v) OVER (ORDER BY id)                 | order statistics
          MODE(v) OVER (ORDER BY id)                   | frames written out
          """)
  void explainNamesTheStrategy(String call, String strategy) {
    assertThat(plan("SELECT " + call + " FROM r")).contains("strategy#0=[" + strategy + "]");
  }

  private String plan(String sql) {
    return String.join("\n", database.text("EXPLAIN PLAN FOR " + sql));
  }
}
