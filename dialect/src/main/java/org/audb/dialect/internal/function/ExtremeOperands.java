package org.audb.dialect.internal.function;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * What GREATEST and LEAST take: values of one kind. A DATE goes with a TIMESTAMP, and a text
 * literal is read as the date or time beside it.
 */
final class ExtremeOperands implements SqlOperandTypeChecker {
  static @Nullable RelDataType resultType(SqlOperatorBinding call) {
    RelDataType moment = momentType(call);
    return moment != null
        ? moment
        : call.getTypeFactory().leastRestrictive(call.collectOperandTypes());
  }

  @Override
  public boolean checkOperandTypes(SqlCallBinding call, boolean throwOnFailure) {
    if (momentType(call) != null) {
      return true;
    }
    if (!OperandTypes.SAME_VARIADIC.checkOperandTypes(call, throwOnFailure)) {
      return false;
    }
    boolean fits = resultType(call) != null;
    if (!fits && throwOnFailure) {
      throw call.newValidationSignatureError();
    }
    return fits;
  }

  @Override
  public SqlOperandCountRange getOperandCountRange() {
    return OperandTypes.SAME_VARIADIC.getOperandCountRange();
  }

  @Override
  public String getAllowedSignatures(SqlOperator operator, String name) {
    return OperandTypes.SAME_VARIADIC.getAllowedSignatures(operator, name);
  }

  /** Null unless the operands are dates and timestamps of differing types. */
  private static @Nullable RelDataType momentType(SqlOperatorBinding call) {
    List<SqlTypeName> moments = new ArrayList<>();
    boolean hasText = false;
    for (int index = 0; index < call.getOperandCount(); index++) {
      RelDataType type = call.getOperandType(index);
      if (DateArithmetic.hasDay(type.getSqlTypeName())) {
        moments.add(type.getSqlTypeName());
      } else if (SqlTypeUtil.isCharacter(type) && call.isOperandLiteral(index, false)) {
        hasText = true;
      } else if (!SqlTypeUtil.isNull(type)) {
        return null;
      }
    }
    boolean hasTime = moments.contains(SqlTypeName.TIMESTAMP);
    boolean mixed = hasText || (hasTime && moments.contains(SqlTypeName.DATE));
    RelDataTypeFactory factory = call.getTypeFactory();
    return mixed && !moments.isEmpty()
        ? factory.createSqlType(hasTime ? SqlTypeName.TIMESTAMP : SqlTypeName.DATE)
        : null;
  }
}
