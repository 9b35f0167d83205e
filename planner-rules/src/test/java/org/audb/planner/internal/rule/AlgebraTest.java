package org.audb.planner.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.Test;

/** Answers worked out by hand, where soundness alone would allow looser ones. */
class AlgebraTest {
  private final TestDatabase database = new TestDatabase();

  @Test
  void rangesStandForTheKeysThatAreNoGuess() {
    database.table("t", "k v", "1 10", "1/2/4 1", "1/2/4 2", "1/1/2 5", "7/NULL/7? 3");
    assertThat(rows("SELECT k, COUNT(*) AS n, SUM(v) AS s FROM t GROUP BY k"))
        .containsExactly(
            "1 [1/2/4] [10/15/18] certain",
            "2 [1/2/3] [1/3/8] guessed",
            "NULL 1 3 guessed",
            "[1/2/4] [1/1/3] [1/1/8] (0,0,2)",
            "7 1 3 possible");
  }

  @Test
  void aMeanTakesOnlyTheOptionalRowsThatMoveIt() {
    database.table("t", "v", "10", "0 (0,1,1)", "8 (0,1,1)", "12 (0,0,2)", "40 (0,0,1)");
    assertThat(rows("SELECT AVG(v) AS a FROM t")).containsExactly("[5.0/6.0/25.0] certain");
  }

  @Test
  void distinctValuesAreCappedByTheirRanges() {
    database.table("t", "v", "1/1/2", "1/2/2", "1/2/2", "2", "5/5/6", "6/7/9");
    assertThat(rows("SELECT COUNT(DISTINCT v) AS n FROM t")).containsExactly("[2/4/4] certain");
  }

  @Test
  void anyOfGuessesTheMostFrequentValue() {
    database.table(
        "t", "g v", "1 9", "1 4", "1 9", "1 12", "2 5", "2 3", "3 7", "3 NULL", "4 NULL");
    assertThat(rows("SELECT g, ANY_OF(v) AS v FROM t GROUP BY g"))
        .containsExactly(
            "1 [4/9/12] certain", "2 [3/3/5] certain", "3 7 certain", "4 NULL certain");
  }

  @Test
  void anyOfCountsCopiesAndCoversOptionalRows() {
    database.table("t", "v", "2/3/4 (0,1,1)", "6 (0,2,2)", "9 (0,0,5)");
    assertThat(rows("SELECT ANY_OF(v) AS v FROM t")).containsExactly("[2/6/9]? certain");
  }

  @Test
  void anOuterJoinPadsAfterTheMatches() {
    database.table("t", "k", "2", "3/4/4", "8");
    assertThat(rows("SELECT t.k, p.id FROM t FULL JOIN plain p ON t.k = p.id"))
        .containsExactly(
            "2 2 certain",
            "[3/4/4] 3 possible",
            "[3/4/4] NULL guessed",
            "8 NULL certain",
            "NULL 1 certain",
            "NULL 3 guessed");
  }

  @Test
  void aCorrelatedAggregateKeepsItsRowCertain() {
    assertThat(rows("SELECT (SELECT COUNT(*) FROM plain WHERE id <= sales - 1) AS n FROM sales"))
        .containsExactly("[1/1/2] certain", "[1/2/2] certain", "3 certain", "3 certain");
  }

  @Test
  void notInFailsWhetherAValueMatchesOrIsNull() {
    database.table("t", "k", "2/NULL/2?");
    assertThat(rows("SELECT id FROM plain WHERE id NOT IN (SELECT k FROM t)"))
        .containsExactly("1 possible", "3 possible");
  }

  @Test
  void aSubqueryOfSeveralRowsIsNoValue() {
    assertFails("SELECT (SELECT id FROM plain) FROM sales", Category.CARDINALITY, "more than one");
    assertThat(rows("SELECT (SELECT id FROM plain) FROM plain WHERE id > 9")).isEmpty();
  }

  @Test
  void aCaseGuardsItsSubqueries() {
    String several = "(SELECT q.id FROM plain q WHERE q.id <= p.id)";
    String dividing = "(SELECT SUM(q.id / (p.id - 1)) FROM plain q)";
    assertThat(
            rows(
                "SELECT CASE WHEN id = 1 THEN "
                    + several
                    + " ELSE "
                    + dividing
                    + " END FROM plain p"))
        .containsExactly("1", "6", "2");
  }

  @Test
  void anAggregateOfOuterColumnsAloneIsRefused() {
    assertFails(
        "SELECT (SELECT SUM(r.v) FROM plain) FROM r", Category.UNSUPPORTED, "outer columns");
  }

  @Test
  void aSubqueryAboveAGroupSeesOnlyItsKeys() {
    assertFails(
        "SELECT g, (SELECT MAX(id) FROM plain WHERE id = r.id) FROM r GROUP BY g",
        Category.INVALID_QUERY,
        "not being grouped");
  }

  @Test
  void anAggregateWithoutARuleNeedsCertainInput() {
    assertThat(rows("SELECT BIT_OR(id) AS b, SUM(v) AS s FROM r WHERE id = 1"))
        .containsExactly("1 [1/2/3] certain");
    assertFails("SELECT BIT_OR(sales) FROM sales", Category.UNSUPPORTED, "BIT_OR");
    assertFails("SELECT LISTAGG(g) FROM r", Category.UNSUPPORTED, "LISTAGG");
  }

  @Test
  void aggregatesWithAndWithoutARuleShareGroupingSets() {
    assertThat(
            rows("SELECT name, BIT_OR(id) AS b, COUNT(*) AS n FROM plain GROUP BY ROLLUP (name)"))
        .containsExactly("ash 1 1", "birch 2 1", "NULL 3 1", "NULL 3 3");
  }

  @Test
  void commaJoinsAvoidCrossProducts() {
    String sql = "SELECT 1 FROM r, sales, plain WHERE r.id = plain.id AND sales.term = plain.id";
    assertThat(String.join("\n", database.text("EXPLAIN PLAN FOR " + sql)))
        .contains("UncertainJoin")
        .doesNotContain("condition=[true]");
  }

  @Test
  void aTestThatCanFailWaitsForItsJoin() {
    database.table("t", "id d", "1 2", "9 0");
    assertThat(rows("SELECT t.id FROM t JOIN plain p ON t.id = p.id WHERE 4 / d = 2"))
        .containsExactly("1");
  }

  @Test
  void multiplicitiesThatOverflowAreAnError() {
    database.table("t", "k", "1 (0,1,9000000000)");
    assertFails("SELECT a.k FROM t a, t b", Category.OVERFLOW, "multiplicity");
  }

  private List<String> rows(String sql) {
    List<String> lines = database.text(sql);
    return lines.subList(1, lines.size());
  }

  private void assertFails(String sql, Category category, String words) {
    assertThatThrownBy(() -> database.text(sql))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            AuException.class, e -> assertThat(e.category()).isEqualTo(category));
  }
}
