package org.audb.core.internal.fold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;

/** Stored columns as a database has them: each with a type of its own. */
class FoldingTest {
  private static AuValue fold(String names, Column... stored) {
    Layout layout = Layout.of(List.of(names.split(",")));
    return Folding.fold(layout, List.of(stored), (row, column) -> "cell " + row + "/" + column)
        .relation()
        .column(0)
        .value(0);
  }

  private static Column integer(Integer value) {
    return Column.constant(ValueType.INTEGER, value, 1);
  }

  @Test
  void widensToTheTypeThatHoldsAll() {
    Column lb = Column.constant(ValueType.decimal(1), 0.5, 1);
    assertThat(fold("x,x_lb,x_ub", integer(1), lb, integer(null)))
        .isEqualTo(new AuValue(new BigDecimal("0.5"), new BigDecimal("1.0"), null, false));
  }

  @Test
  void anInfiniteBoundIsNoBound() {
    Column lb = Column.constant(ValueType.DOUBLE, Double.NEGATIVE_INFINITY, 1);
    assertThat(fold("x,x_lb,x_ub", integer(1), lb, integer(2)))
        .isEqualTo(new AuValue(null, 1.0, 2.0, false));
  }

  @Test
  void roundsAMidpointDownAndTakesBitsForFlags() {
    assertThat(fold("x_lb,x_ub,x_maybe_null", integer(-2), integer(-1), integer(0)))
        .isEqualTo(new AuValue(-2L, -2L, -1L, false));
    assertThat(fold("x_lb,x_ub,x_maybe_null", integer(1), integer(2), integer(1)))
        .isEqualTo(new AuValue(1L, null, 2L, true));
  }

  @Test
  void refusesBoundsOfAnotherKind() {
    assertThatThrownBy(() -> fold("x_lb,x_ub", integer(1), Column.constant(ValueType.TEXT, "2", 1)))
        .hasMessageContaining("INTEGER and VARCHAR");
  }
}
