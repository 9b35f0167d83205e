package org.audb.dialect.internal.function;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/**
 * The first so many of a value, a fraction and whether the order descends.
 *
 * @param continuous whether there must be values between two values
 */
record PercentileOperands(int count, boolean continuous) implements SqlOperandTypeChecker {
  @Override
  public boolean checkOperandTypes(SqlCallBinding call, boolean throwOnFailure) {
    String name = call.getOperator().getName();
    if (count > 1
        && (SqlUtil.isNullLiteral(call.operand(1), true)
            || call.operand(1).getKind() == SqlKind.IDENTIFIER)) {
      throw new AuException(
          Category.INVALID_QUERY, "The fraction of " + name + " must be a constant from 0 to 1");
    }
    RelDataType value = call.getOperandType(0);
    boolean anyValue =
        !continuous || SqlTypeUtil.isDatetime(value) || SqlTypeUtil.isInterval(value);
    List<SqlTypeFamily> families =
        List.of(
            anyValue ? SqlTypeFamily.ANY : SqlTypeFamily.NUMERIC,
            SqlTypeFamily.NUMERIC,
            SqlTypeFamily.BOOLEAN);
    return OperandTypes.family(families.subList(0, count)).checkOperandTypes(call, throwOnFailure);
  }

  @Override
  public SqlOperandCountRange getOperandCountRange() {
    return SqlOperandCountRanges.of(count);
  }

  @Override
  public String getAllowedSignatures(SqlOperator operator, String name) {
    String value = continuous ? "<NUMERIC or DATETIME>" : "<ANY>";
    return switch (count) {
      case 1 -> "'" + name + "(" + value + ")'";
      case 2 -> "'" + name + "(" + value + ", <NUMERIC>)'";
      default -> "'" + name + "(<NUMERIC>) WITHIN GROUP (ORDER BY " + value + ")'";
    };
  }
}
