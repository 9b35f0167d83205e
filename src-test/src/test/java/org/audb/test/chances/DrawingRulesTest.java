package org.audb.test.chances;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of value is drawn as the manual says, and once in a world. */
class DrawingRulesTest extends ChancesFolder {
  @Test
  void aWholeNumberIsTriangularAndRounded() throws Exception {
    table("t", "x;[0/1/2]");
    assertChances("SELECT DISTINCT x FROM t", Map.of("0", 0.125, "1", 0.75, "2", 0.125));
    assertChances("SELECT DISTINCT UNCERTAIN(0, 0, 1)", Map.of("0", 0.75, "1", 0.25));
    assertThat(warnings).isEmpty();
  }

  @Test
  void soAreDatesAndHugeDecimalsWhateverTheLevel() throws Exception {
    table("t", "d,h;[2024-01-01/2024-01-02/2024-01-03],[0/0/40000000000000000000000]");
    Map<String, Double> days = Map.of("2024-01-01", 0.125, "2024-01-02", 0.75, "2024-01-03", 0.125);
    assertChances("SELECT DISTINCT d FROM t", days);
    assertChances("(SELECT DISTINCT d FROM t), level => 0.5", days);
    assertChances("SELECT DISTINCT h > 2e22 FROM t", Map.of("true", 0.25, "false", 0.75));
  }

  @Test
  void withALevelEachSideIsNormalWithItsOwnSpread() throws Exception {
    table("t", "x;[9/10/14]");
    assertChances(
        "(SELECT DISTINCT CASE WHEN x < 9 THEN 'a' WHEN x < 10 THEN 'b' WHEN x < 12 THEN 'c'"
            + " WHEN x < 14 THEN 'd' ELSE 'e' END FROM t), level => 0.9",
        Map.of("a", 0.05, "b", 0.45, "c", 0.2946, "d", 0.1554, "e", 0.05));
    assertChances(
        "(SELECT DISTINCT COUNT(*) FROM t, GENERATE_SERIES(9, LEAST(GREATEST(x, 9), 10))), level => 0.9",
        Map.of("1", 0.5, "2", 0.5));
    assertChances("(SELECT DISTINCT (x & 1) < 2 FROM t), level => 0.9", Map.of("true", 1.0));
    query(
        "SELECT * FROM WORLDS((SELECT x, x / 2 AS h, CAST(x AS SMALLINT) AS s, COUNT(*) OVER () AS n,"
            + " SUBSTRING('abc', 1, x) AS w FROM t WHERE x > 0), level => 0.9, worlds => 9)");
    assertThat(types)
        .containsExactly("BIGINT", "DOUBLE", "DOUBLE", "SMALLINT", "BIGINT", "VARCHAR");
  }

  @Test
  void aTextWithoutAGuessIsUniform() throws Exception {
    table("t", "id,text;1,10-20;2,15 [10-20];3,hidden");
    String low = "SELECT id FROM t WHERE PARSE_RANGE(text, 0, 100) < 12";
    assertChances(low, Map.of("1", 0.2, "2", 0.08, "3", 0.12));
    assertChances("(" + low + "), level => 0.9", Map.of("1", 0.2, "2", 0.1618, "3", 0.12));
  }

  @Test
  void anyOfGoesByFrequencyOrWeight() throws Exception {
    table("t", "g,x,w;1,a,1;1,a,0;1,b,3;1,,9;2,c,0;2,d,;2,d,0");
    String pick = "SELECT DISTINCT x FROM (SELECT %s AS x FROM t GROUP BY g)";
    double third = 1.0 / 3;
    assertChances(
        pick.formatted("ANY_OF(x)"),
        Map.of("a", 2 * third, "b", third, "c", third, "d", 2 * third));
    assertChances(
        pick.formatted("ANY_OF(x, w)"), Map.of("a", 0.25, "b", 0.75, "c", third, "d", 2 * third));
    assertChances(
        pick.formatted("ANY_OF(DISTINCT x)"), Map.of("a", 0.5, "b", 0.5, "c", 0.5, "d", 0.5));
    assertChances("SELECT DISTINCT ANY_OF(x, w) FILTER (WHERE w < 3) FROM t", Map.of("a", 1.0));
  }

  @Test
  void eachRowPicksItsOwnValueOfAFrame() throws Exception {
    table("t", "id,x,w;1,10,1;2,,1;3,20,3;4,,1");
    assertChances(
        "SELECT DISTINCT SUM(y) FROM (SELECT IMPUTE(x) OVER () AS y FROM t)",
        Map.of("50", 0.25, "60", 0.5, "70", 0.25));
    assertChances(
        "SELECT id FROM t QUALIFY ANY_OF(x, w) OVER (ORDER BY id ROWS 2 PRECEDING) = 10",
        Map.of("1", 1.0, "2", 1.0, "3", 0.25));
    assertChances(
        "SELECT id FROM t QUALIFY ANY_OF(x) OVER (ORDER BY id GROUPS BETWEEN 2 PRECEDING AND"
            + " 2 FOLLOWING EXCLUDE GROUP) = 10",
        Map.of("2", 0.5, "3", 1.0));
  }

  @Test
  void whatHasNoOddsGetsEvenOnesAndAWarning() throws Exception {
    table("t", "s,n;['a'/'b'/'d'],[1/1/1]?");
    table("u", "id,row_lb,row_sg,row_ub;1,0,1,3");
    double third = 1.0 / 3;
    assertChances("SELECT DISTINCT s FROM t", Map.of("a", third, "b", third, "d", third));
    assertThat(warnings).singleElement().asString().contains("'s'", "even odds");
    assertChances("SELECT DISTINCT n FROM t", Map.of("1", 0.5, "null", 0.5));
    assertThat(warnings).singleElement().asString().contains("'n'", "NULL");
    assertChances("SELECT DISTINCT COUNT(*) FROM u", Map.of("0", third, "1", third, "3", third));
    assertThat(warnings).singleElement().asString().contains("rows of 'u'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a.x - b.x FROM t a JOIN T b ON a.id = b.id WHERE b.id > 1",
        "SELECT x - (SELECT MAX(b.x) FROM t b WHERE b.id = a.id) FROM t a",
        "SELECT a.y - b.y FROM v a JOIN v b ON a.id = b.id WHERE b.id > 1",
        "SELECT y - (SELECT MAX(b.y) FROM v b WHERE b.id = a.id) FROM v a",
        "SELECT d FROM (SELECT PLUS_MINUS(x, 9) AS y, y - y AS d FROM t)",
        "SELECT LEAST(y - 60, 0) FROM (SELECT PLUS_MINUS(x, 9) AS y FROM t WHERE y > 60)",
        "SELECT y - 1 FROM (SELECT IMPUTE(NULLIF(id, 2)) OVER () AS y FROM t QUALIFY y = 1)",
        "SELECT y - 1 FROM (SELECT ANY_OF(id) AS y FROM t HAVING y = 1)",
        "SELECT y - y FROM (SELECT UNCERTAIN(0, 50, 99) AS y FROM t)",
        "SELECT COALESCE(CASE WHEN WITH_CHANCE(0.5) THEN 0 END, 0) FROM t",
        "WITH w AS (SELECT id FROM t WHERE WITH_CHANCE(0.5))"
            + " SELECT (SELECT SUM(id) FROM w) - (SELECT SUM(id) FROM w WHERE id > 0)",
        "WITH w AS (SELECT id / 2 AS g, ANY_OF(id) AS y FROM t GROUP BY id / 2)"
            + " SELECT a.y - b.y FROM w a JOIN w b ON a.g = b.g WHERE a.g = 1",
        "WITH w AS (SELECT id, IMPUTE(NULLIF(id, 2)) OVER () AS y FROM t)"
            + " SELECT a.y - b.y FROM w a, w b WHERE a.id = b.id",
        "WITH w AS (SELECT a.id, PLUS_MINUS(b.x, 9) AS y FROM t a LEFT JOIN t b ON a.x < b.x)"
            + " SELECT (SELECT SUM(y) FROM w) - (SELECT SUM(y) FROM w WHERE id > 0)",
      })
  void everyReadingAgrees(String difference) throws Exception {
    table("t", "id,x;1,50 ± 20;2,60 ± 20;3,70 ± 20");
    Files.writeString(folder.resolve("v.sql"), "SELECT id, PLUS_MINUS(x, 30) AS y FROM t");
    for (String options : List.of("", ", level => 0.9")) {
      String worlds = "WORLDS((" + difference + "), worlds => 60" + options + ")";
      assertThat(number("SELECT MAX(ABS(d)) FROM " + worlds + " AS w (world, d)")).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT WITH_CHANCE(0.5) AS a, WITH_CHANCE(0.5) AS b",
        "SELECT a, b FROM (SELECT WITH_CHANCE(0.5) AS a), (SELECT WITH_CHANCE(0.5) AS b)",
        "SELECT RAND() < 0.5 AS a, FALSE AS b",
        "SELECT v.c AS a, w.c AS b FROM v, w",
        "SELECT MIN(c) AS a, MAX(c) AS b FROM (SELECT WITH_CHANCE(0.5) AS c FROM t)",
        "SELECT MIN(c) AS a, MAX(c) AS b FROM t, LATERAL (SELECT WITH_CHANCE(t.p) AS c)",
        "SELECT MIN(c) AS a, MAX(c) AS b FROM (SELECT (SELECT WITH_CHANCE(t.p)) AS c FROM t)",
        "SELECT COUNT(*) = 1 AS a, FALSE AS b FROM t JOIN (VALUES (1)) ON WITH_CHANCE(p)",
        "SELECT PLUS_MINUS(p, 1e0) > PLUS_MINUS(p, 1e0) AS a, FALSE AS b FROM t WHERE id = 1",
        "SELECT COUNT(*) = 1 AS a, FALSE AS b FROM t"
            + " WHERE id = 1 AND PLUS_MINUS(p, 1e0) > PLUS_MINUS(p, 1e0)",
      })
  void twoCellsAreIndependent(String pair) throws Exception {
    table("t", "id,p;1,0.5;2,0.5");
    Files.writeString(folder.resolve("v.sql"), "SELECT WITH_CHANCE(0.5) AS c");
    Files.writeString(folder.resolve("w.sql"), "SELECT WITH_CHANCE(0.5) AS c");
    String differ = "SELECT AVG(CAST(a <> b AS INT)) FROM WORLDS((" + pair + "), worlds => 1000)";
    assertThat(number(differ)).isCloseTo(0.5, within(pair.contains("RAND") ? 0.2 : 0.06));
  }

  @Test
  void boundsAreReadBeforeDrawingOrRefused() throws Exception {
    table("t", "id,x,x_lb,x_ub;1,5,4,inf;2,7,6,8;3,3,0,7");
    assertChances("SELECT id FROM t WHERE CERTAINLY(x > 3)", Map.of("1", 1.0, "2", 1.0));
    assertChances(
        "SELECT id FROM (SELECT a.id, b.x + 1 AS y FROM t a JOIN t b USING (id))"
            + " WHERE UPPER_BOUND(y) = 9 AND y > 8",
        Map.of("2", 0.125));
    assertChances(
        "SELECT id FROM t WHERE"
            + " UNCERTAIN(LOWER_BOUND(x), BEST_GUESS(x), COALESCE(UPPER_BOUND(x), 6)) = 5 AND id = 1",
        Map.of("1", 0.75));
    assertChances("SELECT DISTINCT COUNT(*) FROM t", Map.of("3", 1.0));
    assertChances("SELECT id FROM BOUNDS(t) WHERE x_ub = 8", Map.of("2", 1.0));
    Map.of(
            "SELECT id FROM t WHERE x > 6", "'x' has no upper bound",
            "SELECT UPPER_BOUND(SUM(x)) FROM t", "UPPER_BOUND",
            "SELECT LOWER_BOUND(RANK() OVER (ORDER BY x)) FROM t", "LOWER_BOUND",
            "SELECT (SELECT POSSIBLY(y > 1) FROM (SELECT t.x AS y)) FROM t", "POSSIBLY",
            "SELECT id FROM CERTAIN(t)", "CERTAIN")
        .forEach(
            (sql, cause) ->
                assertThatThrownBy(() -> query("SELECT * FROM CHANCES(" + sql + ")"))
                    .hasMessageContaining(cause));
  }

  @Test
  void aGuardStillSparesItsRows() throws Exception {
    table("t", "id,d,text,x;1,0,1 2 3,[0/0/1];2,5,4-6,[2/3/4]");
    assertChances("SELECT id FROM t WHERE CASE WHEN x > 1 THEN 10 / d = 2 END", Map.of("2", 1.0));
    assertChances(
        "SELECT id FROM t WHERE CASE WHEN d > 0 THEN PARSE_RANGE(text, 0, 9) END > 5",
        Map.of("2", 0.5));
    assertThatThrownBy(() -> query("SELECT * FROM CHANCES(SELECT 1 / (x - 4) FROM t)"))
        .hasMessageContaining("in drawn world");
    assertThatThrownBy(
            () -> query("SELECT * FROM CHANCES((SELECT LN(x) FROM t WHERE id = 2), level => 0.1)"))
        .hasMessageContaining("in drawn world");
  }
}
