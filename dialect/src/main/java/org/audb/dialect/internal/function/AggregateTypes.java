package org.audb.dialect.internal.function;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransform;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** The result types of aggregates. */
final class AggregateTypes {
  /** NULL where no row counts. A row does not if any of its first so many operands is NULL. */
  static SqlTypeTransform nullWithoutRows(int operands) {
    return (call, type) -> {
      boolean nullable =
          call.hasEmptyGroup()
              || call.hasFilter()
              || call.collectOperandTypes().stream()
                  .limit(operands)
                  .anyMatch(RelDataType::isNullable);
      return call.getTypeFactory().createTypeWithNullability(type, nullable);
    };
  }

  /** A value between those of the first operand: a DOUBLE for numbers, a TIMESTAMP for dates. */
  static SqlReturnTypeInference interpolated() {
    SqlReturnTypeInference between = AggregateTypes::between;
    return between.andThen(nullWithoutRows(1));
  }

  private AggregateTypes() {}

  private static RelDataType between(SqlOperatorBinding call) {
    RelDataType value = call.getOperandType(0);
    RelDataTypeFactory factory = call.getTypeFactory();
    if (SqlTypeUtil.isDate(value)) {
      return factory.createSqlType(SqlTypeName.TIMESTAMP);
    }
    if (SqlTypeUtil.isDatetime(value)) {
      return factory.createSqlType(value.getSqlTypeName());
    }
    return SqlTypeUtil.isInterval(value) ? value : factory.createSqlType(SqlTypeName.DOUBLE);
  }
}
