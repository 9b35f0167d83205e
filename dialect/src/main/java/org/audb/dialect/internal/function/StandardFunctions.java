package org.audb.dialect.internal.function;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.audb.core.internal.value.ValueType;

/** Where the dialect departs from Calcite's own scalar functions. */
public final class StandardFunctions {
  /**
   * Calcite's conversions, but for those of dates, and of GREATEST and LEAST, which would become a
   * CASE with loose bounds.
   */
  public static final SqlRexConvertletTable CONVERTLETS =
      call ->
          switch (call.getKind()) {
            case GREATEST, LEAST -> StandardFunctions::keep;
            case CAST -> StandardFunctions::cast;
            case PLUS, MINUS -> DateArithmetic::shift;
            case TIMESTAMP_DIFF -> DateArithmetic::difference;
            default -> StandardConvertletTable.INSTANCE.get(call);
          };

  private StandardFunctions() {}

  /** Functions with another result type, which hide Calcite's of the same name. */
  public static List<SqlOperator> retyped() {
    return List.of(
        DateArithmetic.DIFFERENCE,
        extreme(SqlKind.GREATEST),
        extreme(SqlKind.LEAST),
        rounding(SqlStdOperatorTable.ROUND),
        rounding(SqlStdOperatorTable.TRUNCATE),
        rounding(SqlLibraryOperators.TRUNC_BIG_QUERY),
        nullableText(SqlLibraryOperators.LPAD),
        nullableText(SqlLibraryOperators.RPAD),
        nullableText(SqlLibraryOperators.DAYNAME),
        nullableText(SqlLibraryOperators.MONTHNAME));
  }

  private static RexNode keep(SqlRexContext context, SqlCall call) {
    RexBuilder rex = context.getRexBuilder();
    List<RexNode> operands =
        call.getOperandList().stream().map(context::convertExpression).toList();
    RelDataType type = rex.deriveReturnType(call.getOperator(), operands);
    return rex.makeCall(
        type,
        call.getOperator(),
        operands.stream()
            .map(
                operand ->
                    SqlTypeUtil.isDatetime(type) ? rex.ensureType(type, operand, true) : operand)
            .toList());
  }

  /** Only a cast that the query spells out keeps its place in the text, so plans can tell. */
  private static RexNode cast(SqlRexContext context, SqlCall call) {
    RexNode plain =
        requireNonNull(StandardConvertletTable.INSTANCE.get(call)).convertCall(context, call);
    return plain instanceof RexCall cast
            && cast.getParserPosition().equals(call.getParserPosition())
            && call.operand(1).getParserPosition().equals(SqlParserPos.ZERO)
        ? context.getRexBuilder().makeCall(cast.getType(), cast.getOperator(), cast.getOperands())
        : plain;
  }

  private static SqlOperator extreme(SqlKind kind) {
    return SqlBasicFunction.create(
        kind,
        ReturnTypes.cascade(ExtremeOperands::resultType, SqlTypeTransforms.TO_NULLABLE),
        new ExtremeOperands());
  }

  /** Calcite declares these NOT NULL, though NULL goes through them. */
  private static SqlOperator nullableText(SqlFunction function) {
    return ((SqlBasicFunction) function).withReturnTypeInference(ReturnTypes.VARCHAR_NULLABLE);
  }

  private static SqlOperator rounding(SqlFunction function) {
    return ((SqlBasicFunction) function)
        .withReturnTypeInference(
            ReturnTypes.cascade(StandardFunctions::roundedType, SqlTypeTransforms.TO_NULLABLE));
  }

  /** A rounded decimal loses the places that were asked away, and may gain a digit in front. */
  private static RelDataType roundedType(SqlOperatorBinding call) {
    RelDataType type = call.getOperandType(0);
    if (type.getSqlTypeName() != SqlTypeName.DECIMAL) {
      return type;
    }
    int scale = call.getOperandCount() == 1 ? 0 : type.getScale();
    if (call.getOperandCount() > 1
        && call.isOperandLiteral(1, false)
        && !call.isOperandNull(1, true)
        && SqlTypeUtil.isIntType(call.getOperandType(1))) {
      BigDecimal places = requireNonNull(call.getOperandLiteralValue(1, BigDecimal.class));
      scale = places.max(BigDecimal.ZERO).min(BigDecimal.valueOf(scale)).intValue();
    }
    int digits = type.getPrecision() - type.getScale() + 1 + scale;
    return call.getTypeFactory()
        .createSqlType(SqlTypeName.DECIMAL, Math.min(digits, ValueType.MAX_DECIMAL_DIGITS), scale);
  }
}
