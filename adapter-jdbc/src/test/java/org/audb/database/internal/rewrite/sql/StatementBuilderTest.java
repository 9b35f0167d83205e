package org.audb.database.internal.rewrite.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class StatementBuilderTest {
  private final StatementBuilder script = new StatementBuilder(Target.find("duckdb"));

  @Test
  void aColumnThatNothingNeedsIsLeftOut() {
    StepRows rows = script.table(List.of("t"));
    Expr used = rows.take("used", script.stored("used"));
    rows.column("twice", Sql.times(rows.take("idle", script.stored("idle")), Sql.TWO));
    assertThat(select(rows, used).sql()).contains("t.\"used\"").doesNotContain("idle", "twice");
  }

  @Test
  void aStatementGrowsWithItsColumnsAndNotWithTheirUses() {
    StepRows rows = script.table(List.of("t"));
    Expr value = rows.take("x", script.stored("x"));
    for (int step = 0; step < 40; step++) {
      value = rows.column("double", Sql.plus(value, value));
    }
    PlainStatement statement = select(rows, value);
    assertThat(statement.steps()).hasSize(41);
    assertThat(statement.sql()).hasSizeLessThan(5000);
  }

  @Test
  void equalExpressionsShareAColumn() {
    StepRows rows = script.table(List.of("t"));
    Expr x = rows.take("x", script.stored("x"));
    assertThat(rows.column("first", Sql.plus(x, 1)))
        .isEqualTo(rows.column("other", Sql.plus(x, 1)));
  }

  @Test
  void noStepHidesATable() {
    StepRows rows = script.table(List.of("AU1_table"));
    assertThat(select(rows, rows.take("x", script.stored("x"))).steps().get(0).name())
        .isEqualTo("aux1_table");
  }

  @Test
  void aGroupShowsOnlyItsKeys() {
    StepRows rows = script.table(List.of("t"));
    Expr key = rows.take("key", script.stored("k"));
    Expr other = rows.take("other", script.stored("v"));
    StepRows groups = rows.group("groups", List.of(key)).filter("some", Sql.isNull(other));
    assertThatThrownBy(() -> select(groups, key)).hasMessageContaining("out of reach");
  }

  private PlainStatement select(StepRows rows, Expr value) {
    return script.select(rows, List.of(value), List.of("result"), List.of());
  }
}
