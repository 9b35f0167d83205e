package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexLiteral;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.CalciteValues;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Operator;
import org.jspecify.annotations.Nullable;

/** Rows of literals. */
public final class UncertainValues extends Values implements UncertainRel {
  public UncertainValues(RelTraitSet traits, Values values) {
    super(values.getCluster(), values.getRowType(), values.getTuples(), traits);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainValues(traits, this);
  }

  @Override
  public Operator compile() {
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : getRowType().getFieldList()) {
      ValueType type = SqlTypes.toValueType(field.getType());
      ColumnBuilder column = new ColumnBuilder(type);
      for (List<RexLiteral> tuple : tuples) {
        column.addCertain(
            CalciteValues.fromCalcite(type, value(type, tuple.get(field.getIndex()))));
      }
      columns.add(column.build());
    }
    AuRelation rows = new AuRelation(columns, Multiplicities.ones(tuples.size()));
    return execution -> rows;
  }

  private static @Nullable Object value(ValueType type, RexLiteral literal) {
    return switch (type.kind()) {
      case TEXT -> literal.getValueAs(String.class);
      case DATE, TIME, TIMESTAMP -> literal.getValue2();
      default -> literal.getValue3();
    };
  }
}
