package org.audb.dialect.internal.worlds;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;

/**
 * With a level, a drawn number is a DOUBLE where the query was typed for an exact one. What is
 * computed from it becomes a DOUBLE too, and where only a whole number will do, it is rounded.
 */
final class Retyping {
  private Retyping() {}

  static boolean turnedReal(RelDataType before, RelDataType after) {
    return SqlTypeUtil.isExactNumeric(before) && SqlTypeUtil.isApproximateNumeric(after);
  }

  /** DOUBLE, as nullable as the model. */
  static RelDataType real(RexBuilder rex, RelDataType model) {
    RelDataTypeFactory factory = rex.getTypeFactory();
    return factory.createTypeWithNullability(
        factory.createSqlType(SqlTypeName.DOUBLE), model.isNullable());
  }

  /** The call over other operands. */
  static RexNode call(RexBuilder rex, RexCall call, List<RexNode> operands) {
    RelDataType type = call.getType();
    if (!anyTurnedReal(call.getOperands(), operands)) {
      return call.clone(type, operands);
    }
    if (call.isA(Set.of(SqlKind.CAST, SqlKind.SAFE_CAST, SqlKind.CAST_NOT_NULL))) {
      return losesNothing(call.getOperands().get(0).getType(), type)
          ? rex.ensureType(real(rex, type), operands.get(0), false)
          : call.clone(type, operands);
    }
    if (call.isA(SqlKind.ROW)) {
      return rex.makeCall(call.getOperator(), operands);
    }
    if (SqlTypeUtil.isApproximateNumeric(type) || SqlTypeUtil.isBoolean(type)) {
      return call.clone(type, operands);
    }
    return followsOperands(rex, call.getOperator(), type, operands)
        ? call.clone(real(rex, type), operands)
        : call.clone(type, rounded(rex, call.getOperands(), operands));
  }

  /** Whether a function that gave an exact number gives a DOUBLE for these operands. */
  static boolean followsOperands(
      RexBuilder rex, SqlOperator function, RelDataType type, List<RexNode> operands) {
    return SqlTypeUtil.isExactNumeric(type)
        && !needsWholeNumbers(function)
        && (function.getKind() == SqlKind.CASE
            || (function.getReturnTypeInference() != null
                && turnedReal(type, rex.deriveReturnType(function, operands))));
  }

  /** These take their type from their operands, but have no meaning for a fraction. */
  static boolean needsWholeNumbers(SqlOperator function) {
    return function.getName().matches("BIT.*|.*SHIFT|[&|^~]|<<|>>|SERIES_LAST");
  }

  static boolean anyTurnedReal(List<RexNode> before, List<RexNode> after) {
    return IntStream.range(0, before.size())
        .anyMatch(index -> turnedReal(before.get(index).getType(), after.get(index).getType()));
  }

  /** The operand in its former type, if it has become a DOUBLE. */
  static RexNode rounded(RexBuilder rex, RelDataType before, RexNode operand) {
    if (!turnedReal(before, operand.getType())) {
      return operand;
    }
    RexNode whole =
        SqlTypeUtil.isIntType(before)
            ? rex.makeCall(operand.getType(), SqlStdOperatorTable.ROUND, List.of(operand))
            : operand;
    return rex.makeAbstractCast(before, whole, false);
  }

  private static List<RexNode> rounded(RexBuilder rex, List<RexNode> before, List<RexNode> after) {
    return IntStream.range(0, before.size())
        .mapToObj(index -> rounded(rex, before.get(index).getType(), after.get(index)))
        .toList();
  }

  /** Such a cast only brought two exact numbers to one type, and must not round the draw. */
  private static boolean losesNothing(RelDataType from, RelDataType to) {
    return SqlTypeUtil.isExactNumeric(to)
        && to.getScale() >= from.getScale()
        && (to.getPrecision() == ValueType.MAX_DECIMAL_DIGITS
            || to.getPrecision() - to.getScale() >= from.getPrecision() - from.getScale());
  }
}
