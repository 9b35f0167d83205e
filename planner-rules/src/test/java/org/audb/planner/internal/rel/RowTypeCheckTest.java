package org.audb.planner.internal.rel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.sql.Translator;
import org.audb.planner.internal.exec.Execution;
import org.junit.jupiter.api.Test;

/** An operator that is declared to give one DECIMAL(5, 2) NOT NULL, and gives something else. */
class RowTypeCheckTest {
  private static final ValueType CENTS = ValueType.decimal(2);
  private static final BigDecimal ONE = new BigDecimal("1.00");

  private final Execution execution =
      new Execution(Budget.unlimited(), List.of(), DataContexts.EMPTY, Map.of());

  @Test
  void passesWhatWasDeclared() {
    assertThat(run(Column.constant(CENTS, ONE, 1)).column(0).value(0).guess()).isEqualTo(ONE);
  }

  @Test
  void refusesAnotherTypeOrScale() {
    assertThatThrownBy(() -> run(Column.constant(ValueType.DOUBLE, 1.0, 1)))
        .hasMessageContaining("LogicalValues computed DOUBLE values");
    assertThatThrownBy(() -> run(Column.constant(ValueType.decimal(3), ONE, 1)))
        .hasMessageContaining("column price");
  }

  @Test
  void refusesAMissingColumn() {
    assertThatThrownBy(this::run).hasMessageContaining("0 columns, not 1");
  }

  @Test
  void refusesAPossibleNullUnlessAValueHasFailed() {
    ColumnBuilder builder = new ColumnBuilder(CENTS);
    builder.add(new AuValue(ONE, ONE, ONE, true));
    Column maybeNull = builder.build();
    assertThatThrownBy(() -> run(maybeNull)).hasMessageContaining("NOT NULL column price");
    execution.remarks().noteUndeclaredNull();
    assertThat(run(maybeNull).column(0).isMaybeNull(0)).isTrue();
  }

  @Test
  void refusesACertainNull() {
    assertThatThrownBy(() -> run(Column.constant(CENTS, null, 1)))
        .hasMessageContaining("NOT NULL column price");
  }

  private AuRelation run(Column... columns) {
    RelOptCluster cluster = Translator.newCluster();
    RelDataType row =
        cluster.getTypeFactory().builder().add("price", SqlTypeName.DECIMAL, 5, 2).build();
    AuRelation rows = new AuRelation(List.of(columns), Multiplicities.ones(1));
    return new RowTypeCheck(LogicalValues.createEmpty(cluster, row), ignored -> rows)
        .run(execution);
  }
}
