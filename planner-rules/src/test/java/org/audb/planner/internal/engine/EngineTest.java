package org.audb.planner.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.Test;

class EngineTest {
  private final TestDatabase database = new TestDatabase();
  private final Engine engine = database.engine;

  @Test
  void aColumnIsNotTakenForAFunctionWithoutArguments() {
    database.table("grants", "pi user", "ash birch");
    assertThat(database.text("SELECT pi, user, PI() > 3 AS big FROM grants"))
        .containsExactly("pi user big", "ash birch true");
  }

  @Test
  void reusesAPlanButNeverItsRows() {
    database.table("t", "x", "1");
    PreparedQuery query = engine.prepare("SELECT * FROM t");
    database.table("t", "x", "2", "3");
    assertThat(engine.prepare("SELECT * FROM t")).isSameAs(query);
    assertThat(database.text("SELECT * FROM t")).containsExactly("x", "2", "3");
  }

  @Test
  void plansAgainWhenATableBecomesUncertain() {
    database.table("t", "x", "1");
    PreparedQuery query = engine.prepare("SELECT * FROM t");
    database.table("t", "x", "1/2/3");
    NamedRelation answer = query.execute(List.of(), Budget.unlimited());
    assertThat(answer.heading().fields().get(0).bounded()).isTrue();
    assertThat(database.text("SELECT * FROM t")).containsExactly("x row", "[1/2/3] certain");
  }

  @Test
  void noticesAChangedViewAndANameThatNowMeansAnotherTable() {
    database.view("v", "SELECT 1 AS x");
    database.root.add("t", RelationTable.of(TestDatabase.relation("y", "5")));
    assertThat(database.text("SELECT * FROM v, t")).containsExactly("x y", "1 5");
    database.view("v", "SELECT 2 AS x");
    assertThat(database.text("SELECT * FROM v, t")).containsExactly("x y", "2 5");
    database.table("t", "y", "6");
    assertThat(database.text("SELECT * FROM v, t")).containsExactly("x y", "2 6");
  }

  @Test
  void aBadTableSpoilsOnlyItself() {
    database.schema.add(
        "bad",
        new RelationTable() {
          @Override
          public NamedRelation load() {
            throw new AuException(Category.BAD_DATA, "line 3 is broken");
          }
        });
    assertThatThrownBy(() -> database.text("SELECT * FROM bad")).hasMessage("line 3 is broken");
    assertThatThrownBy(() -> database.text("SELECT * FROM bat")).hasMessageContaining("mean 'bad'");
    assertThat(database.text("SELECT COUNT(*) AS n FROM plain")).containsExactly("n", "3");
  }

  @Test
  void numbersParametersInTheOrderOfTheText() {
    String sql =
        "SELECT id + ? AS x FROM GUESS(SELECT * FROM r WHERE g <> ?) ORDER BY id LIMIT ? OFFSET ?";
    assertThat(engine.prepare(sql).parameterTypes().get(1).getSqlTypeName())
        .isEqualTo(SqlTypeName.VARCHAR);
    assertThat(database.text(sql, 10L, "b", 5L, 1L)).containsExactly("x", "12");
    assertThatThrownBy(() -> database.text(sql, 1L)).hasMessageContaining("has 4 ?");
  }

  @Test
  void typesAParameterFromTheValuesBesideIt() {
    assertThat(database.text("SELECT id FROM plain WHERE name LIKE '%' || ? || '%'", "ir"))
        .containsExactly("id", "2");
    assertThat(
            database.text(
                "SELECT COALESCE(name, ?) a FROM plain WHERE id > COALESCE(?, 2)", "none", null))
        .containsExactly("a", "none");
    assertThat(
            database.text(
                "SELECT UNCERTAIN(id - ?, id, ?) a FROM plain LIMIT ?", 1L, 9L, Long.MAX_VALUE))
        .contains("[0/1/9] certain", "[2/3/9] certain");
  }

  @Test
  void theClockIsInTheEnginesTimeZone() {
    String sql = "SELECT CURRENT_DATE";
    assertThat(in("Pacific/Kiritimati", sql).get(1)).isGreaterThan(in("Etc/GMT+12", sql).get(1));
  }

  @Test
  void threadsShareAPlan() {
    String sql = "SELECT SUM(v) + ? AS x FROM GUESS(r)";
    IntStream.range(0, 200)
        .parallel()
        .forEach(i -> assertThat(database.text(sql, (long) i)).containsExactly("x", "" + (7 + i)));
  }

  private List<String> in(String zone, String sql) {
    EngineOptions options = EngineOptions.DEFAULT.withTimeZone(ZoneId.of(zone));
    return TestDatabase.lines(
        new Engine(database.root, List.of(), AuRules.RULES, options), ResultForm.TEXT, sql);
  }
}
