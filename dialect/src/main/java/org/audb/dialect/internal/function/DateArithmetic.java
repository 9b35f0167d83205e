package org.audb.dialect.internal.function;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Types and converts the sums and differences of dates in which Calcite would lose time. */
public final class DateArithmetic {
  /** Calcite's is an INTEGER, and counts milliseconds in whole seconds. */
  static final SqlOperator DIFFERENCE =
      SqlBasicFunction.create(
              "TIMESTAMPDIFF",
              ReturnTypes.BIGINT_NULLABLE,
              Objects.requireNonNull(SqlStdOperatorTable.TIMESTAMP_DIFF.getOperandTypeChecker()),
              SqlFunctionCategory.TIMEDATE)
          .withKind(SqlKind.TIMESTAMP_DIFF);

  private DateArithmetic() {}

  /** The type of a sum or difference: a DATE that moves by less than days is a TIMESTAMP. */
  public static RelDataType typeOfShift(
      RelDataTypeFactory factory, RelDataType result, List<RelDataType> operands) {
    boolean hasTime =
        result.getSqlTypeName() == SqlTypeName.DATE
            && operands.stream().anyMatch(DateArithmetic::isFinerThanDays);
    return hasTime ? like(factory, result, SqlTypeName.TIMESTAMP) : result;
  }

  static boolean hasDay(SqlTypeName type) {
    return type == SqlTypeName.DATE || type == SqlTypeName.TIMESTAMP;
  }

  static RexNode shift(SqlRexContext context, SqlCall call) {
    if (call.getOperator() instanceof DateOperator own) {
      return own.convert(context, call);
    }
    RexNode plain =
        Objects.requireNonNull(StandardConvertletTable.INSTANCE.get(call))
            .convertCall(context, call);
    if (!(plain instanceof RexCall sum)) {
      return plain;
    }
    RexBuilder rex = context.getRexBuilder();
    List<RelDataType> types = sum.getOperands().stream().map(RexNode::getType).toList();
    RelDataType type = typeOfShift(rex.getTypeFactory(), sum.getType(), types);
    if (type.equals(sum.getType())) {
      return sum;
    }
    return sum.clone(
        type,
        sum.getOperands().stream()
            .map(
                part ->
                    SqlTypeUtil.isDate(part.getType()) ? rex.ensureType(type, part, true) : part)
            .toList());
  }

  static RexNode difference(SqlRexContext context, SqlCall call) {
    SqlIntervalQualifier written = call.operand(0);
    TimeUnit unit = context.getValidator().validateTimeFrame(written).unit();
    if (unit == null || unit.multiplier == null || unit == TimeUnit.ISOYEAR) {
      throw new AuException(Category.INVALID_QUERY, "TIMESTAMPDIFF cannot count in " + written);
    }
    RexBuilder rex = context.getRexBuilder();
    RelDataTypeFactory factory = rex.getTypeFactory();
    RelDataType result = context.getValidator().getValidatedNodeType(call);
    RelDataType interval =
        factory.createSqlIntervalType(
            new SqlIntervalQualifier(
                unit.yearMonth ? TimeUnit.MONTH : TimeUnit.SECOND, null, call.getParserPosition()));
    RexNode span =
        rex.makeCall(
            factory.createTypeWithNullability(interval, result.isNullable()),
            SqlStdOperatorTable.MINUS_DATE,
            List.of(
                context.convertExpression(call.operand(2)),
                context.convertExpression(call.operand(1))));
    RexNode steps = rex.makeCall(result, SqlStdOperatorTable.REINTERPRET, List.of(span));
    return rex.multiplyDivide(steps, BigDecimal.ONE, unit.multiplier);
  }

  private static boolean isFinerThanDays(RelDataType type) {
    return SqlTypeName.DAY_INTERVAL_TYPES.contains(type.getSqlTypeName())
        && type.getSqlTypeName() != SqlTypeName.INTERVAL_DAY;
  }

  private static RelDataType like(RelDataTypeFactory factory, RelDataType model, SqlTypeName name) {
    return factory.createTypeWithNullability(factory.createSqlType(name), model.isNullable());
  }
}
