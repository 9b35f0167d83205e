package org.audb.dialect.internal.function;

import static org.apache.calcite.sql.type.SqlTypeFamily.CHARACTER;
import static org.apache.calcite.sql.type.SqlTypeFamily.DATETIME;
import static org.apache.calcite.sql.type.SqlTypeFamily.INTEGER;

import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.audb.core.internal.expression.CalendarRules;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** The dialect's own functions of dates and times. */
final class MomentFunctions {
  private static final int SECONDS_DIGITS = 19;

  /** Calcite's becomes EXTRACT(DOW ...), which the dialect counts from 0. */
  static final SqlOperator DAYOFWEEK =
      function(
          "DAYOFWEEK",
          ReturnTypes.BIGINT_NULLABLE.andThen(MomentFunctions::needingDay),
          OperandTypes.DATETIME);

  static final SqlOperator EPOCH =
      function(
          "EPOCH",
          ReturnTypes.cascade(MomentFunctions::seconds, SqlTypeTransforms.TO_NULLABLE),
          OperandTypes.DATETIME.or(OperandTypes.INTERVAL));

  private MomentFunctions() {}

  static List<SqlOperator> operators() {
    SqlOperandTypeChecker texts = OperandTypes.family(CHARACTER, CHARACTER);
    SqlOperandTypeChecker formatted = OperandTypes.family(DATETIME, CHARACTER);
    SqlOperandTypeChecker counted = OperandTypes.family(CHARACTER, DATETIME, DATETIME);
    SqlReturnTypeInference count =
        ReturnTypes.BIGINT_NULLABLE.andThen(MomentFunctions::checkingUnit);
    return List.of(
        DAYOFWEEK,
        EPOCH,
        function("DATE_DIFF", count, counted),
        function("DATEDIFF", count, counted),
        function(
            "MAKE_DATE", ReturnTypes.DATE_NULLABLE, OperandTypes.family(INTEGER, INTEGER, INTEGER)),
        function(
            "STRFTIME",
            ReturnTypes.VARCHAR_NULLABLE,
            formatted.or(OperandTypes.family(CHARACTER, DATETIME))),
        function("STRPTIME", ReturnTypes.TIMESTAMP_NULLABLE, texts),
        function(
            "TRY_STRPTIME", ReturnTypes.TIMESTAMP.andThen(SqlTypeTransforms.FORCE_NULLABLE), texts),
        function("TO_CHAR", ReturnTypes.VARCHAR_NULLABLE, formatted),
        function("TO_DATE", ReturnTypes.DATE_NULLABLE, texts),
        function("TO_TIMESTAMP", ReturnTypes.TIMESTAMP_NULLABLE, OperandTypes.NUMERIC.or(texts)),
        function("PARSE_DATE", ReturnTypes.DATE_NULLABLE, texts),
        function("TIMESTAMP_SECONDS", ReturnTypes.TIMESTAMP_NULLABLE, OperandTypes.NUMERIC),
        function("TIMESTAMP_MILLIS", ReturnTypes.TIMESTAMP_NULLABLE, OperandTypes.NUMERIC));
  }

  private static SqlOperator function(
      String name, SqlReturnTypeInference type, SqlOperandTypeChecker operands) {
    return SqlBasicFunction.create(name, type, operands, SqlFunctionCategory.TIMEDATE);
  }

  private static boolean isTime(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.TIME;
  }

  private static RelDataType needingDay(SqlOperatorBinding call, RelDataType type) {
    if (isTime(call.getOperandType(0))) {
      throw new AuException(Category.INVALID_QUERY, "A TIME has no day of the week");
    }
    return type;
  }

  private static RelDataType seconds(SqlOperatorBinding call) {
    return call.getTypeFactory()
        .createSqlType(SqlTypeName.DECIMAL, SECONDS_DIGITS, CalendarRules.SECONDS.scale());
  }

  private static RelDataType checkingUnit(SqlOperatorBinding call, RelDataType type) {
    String name = call.getOperator().getName();
    if (!call.isOperandLiteral(0, false)) {
      throw new AuException(
          Category.INVALID_QUERY,
          name + " takes its unit first, in quotes, as in " + name + "('day', a, b)");
    }
    String unit = Objects.requireNonNullElse(call.getOperandLiteralValue(0, String.class), "");
    if (UnitNames.dateUnit(unit) == null) {
      throw new AuException(Category.INVALID_QUERY, name + " cannot count in '" + unit + "'");
    }
    if (isTime(call.getOperandType(1)) != isTime(call.getOperandType(2))) {
      throw new AuException(
          Category.INVALID_QUERY, name + " cannot count between a TIME and a date");
    }
    return type;
  }
}
