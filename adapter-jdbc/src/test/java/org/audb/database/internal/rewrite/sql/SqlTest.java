package org.audb.database.internal.rewrite.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;

import java.util.List;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.junit.jupiter.api.Test;

class SqlTest {
  private static final StepColumn A = new StepColumn("a_1");
  private static final StepColumn B = new StepColumn("b_2");

  @Test
  void constantConditionsFold() {
    assertThat(Sql.and(TRUE, A, A)).isEqualTo(A);
    assertThat(Sql.and(A, FALSE)).isEqualTo(FALSE);
    assertThat(Sql.or(A, TRUE)).isEqualTo(TRUE);
    assertThat(Sql.or(List.of())).isEqualTo(FALSE);
    assertThat(Sql.not(Sql.not(A))).isEqualTo(A);
    assertThat(Sql.when(FALSE, A, B)).isEqualTo(B);
    assertThat(Sql.when(A, B, B)).isEqualTo(B);
  }

  @Test
  void certainCountsFold() {
    assertThat(Sql.times(ONE, A)).isEqualTo(A);
    assertThat(Sql.times(A, ZERO)).isEqualTo(ZERO);
    assertThat(Sql.plus(A, 0)).isEqualTo(A);
    assertThat(Sql.plus(A, -1)).isEqualTo(Sql.minus(A, ONE));
    assertThat(Sql.isPositive(Sql.flag(TRUE))).isEqualTo(TRUE);
  }

  @Test
  void aNameOrStringThatLooksLikeAColumnIsNone() {
    Expr call = Sql.call("CONCAT", Sql.text("a_1"), new Expr.TableColumn("a_1"), B);
    assertThat(call.columns()).containsExactly(B);
  }

  @Test
  void aWindowReadsItsPartitionAndOrder() {
    WindowClause window = WindowClause.ordered(List.of(A), List.of(OrderItem.descending(B)));
    assertThat(window.rowNumber().columns()).containsExactly(A, B);
  }
}
