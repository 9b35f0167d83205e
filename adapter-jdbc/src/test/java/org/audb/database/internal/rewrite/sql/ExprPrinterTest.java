package org.audb.database.internal.rewrite.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.audb.database.internal.rewrite.sql.WindowClause.FrameClause;
import org.junit.jupiter.api.Test;

class ExprPrinterTest {
  private static final Expr A = new StepColumn("a_1");
  private static final Expr B = new StepColumn("b_2");

  @Test
  void operandsKeepTheirGrouping() {
    Expr difference = Sql.minus(A, Sql.minus(B, Sql.number(-2)));
    assertThat(print("duckdb", Sql.negative(difference))).isEqualTo("(- (a_1 - (b_2 - (-2))))");
    assertThat(print("duckdb", Sql.not(Sql.and(A, Sql.or(B, Sql.isNull(A))))))
        .isEqualTo("(NOT (a_1 AND (b_2 OR (a_1 IS NULL))))");
  }

  @Test
  void laterBranchesJoinTheFirst() {
    assertThat(print("spark", Sql.when(A, Sql.ONE, Sql.when(B, Sql.TWO))))
        .isEqualTo("CASE WHEN a_1 THEN 1 WHEN b_2 THEN 2 END");
  }

  @Test
  void eachEngineQuotesInItsOwnWay() {
    Expr test = Sql.equal(new Expr.TableColumn("x\"`y"), Sql.text("it's\\"));
    assertThat(print("duckdb", test)).isEqualTo("(t.\"x\"\"`y\" = 'it''s\\')");
    assertThat(print("postgresql", test)).isEqualTo("(t.\"x\"\"`y\" = E'it''s\\\\')");
    assertThat(print("spark", test)).isEqualTo("(t.`x\"``y` = 'it\\u0027s\\u005C')");
  }

  @Test
  void eachEngineHasItsOwnTypeNames() {
    Expr cast = Sql.cast(A, ValueType.DOUBLE);
    assertThat(print("postgresql", cast)).isEqualTo("CAST(a_1 AS DOUBLE PRECISION)");
    assertThat(print("duckdb", cast)).isEqualTo("CAST(a_1 AS DOUBLE)");
  }

  @Test
  void aWindowSaysWhereNullsGo() {
    FrameClause frame = new FrameClause(true, -FrameClause.UNBOUNDED, 2);
    WindowClause window = new WindowClause(List.of(A), List.of(OrderItem.descending(B)), frame);
    assertThat(print("duckdb", window.apply(Sql.call("MIN", A))))
        .isEqualTo(
            "MIN(a_1) OVER (PARTITION BY a_1 ORDER BY b_2 DESC NULLS FIRST"
                + " ROWS BETWEEN UNBOUNDED PRECEDING AND 2 FOLLOWING)");
  }

  @Test
  void textThatNoEngineCanQuoteIsRefused() {
    assertThatThrownBy(() -> print("postgresql", Sql.text("a\0b"))).hasMessageContaining("U+0000");
  }

  private static String print(String dialect, Expr expression) {
    return new ExprPrinter(Target.find(dialect)).print(expression);
  }
}
