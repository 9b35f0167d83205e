package org.audb.dialect.internal.function;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** PLUS_MINUS and WITH_CHANCE, and the functions, hidden from SQL, that draw a world. */
public final class ChanceFunctions {
  static final SqlOperandTypeInference DOUBLES =
      (call, result, types) ->
          Arrays.fill(types, call.getTypeFactory().createSqlType(SqlTypeName.DOUBLE));

  public static final SqlFunction PLUS_MINUS =
      SqlBasicFunction.create(
              "PLUS_MINUS",
              ChanceFunctions::typeWithMargin,
              OperandTypes.NUMERIC_NUMERIC
                  .or(OperandTypes.DATETIME_INTERVAL)
                  .or(OperandTypes.family(SqlTypeFamily.DATE, SqlTypeFamily.INTEGER))
                  .or(OperandTypes.INTERVAL_SAME_SAME))
          .withOperandTypeInference(InferTypes.FIRST_KNOWN)
          .withDeterministic(false);

  public static final SqlFunction WITH_CHANCE =
      SqlBasicFunction.create("WITH_CHANCE", ReturnTypes.BOOLEAN_NULLABLE, OperandTypes.NUMERIC)
          .withOperandTypeInference(DOUBLES)
          .withDeterministic(false);

  /**
   * {@code $DRAW(value, key, site, name, flat)}: the value in the current world. The key tells rows
   * apart, and the site columns. Where {@code flat} is true, the guess is not the likeliest value.
   */
  public static final SqlOperator DRAW = hidden("$DRAW", ReturnTypes.ARG0);

  /** {@code $DRAW_TRUTH(value, key, site, probability)}: the same for a WITH_CHANCE. */
  public static final SqlOperator DRAW_TRUTH = hidden("$DRAW_TRUTH", ReturnTypes.ARG0);

  /** {@code $UNIFORM(key, site)}: a random number between 0 and 1 in the current world. */
  public static final SqlOperator UNIFORM = hidden("$UNIFORM", ReturnTypes.DOUBLE);

  /** {@code $KEY(value, ...)}: one key for several values. */
  public static final SqlOperator KEY = hidden("$KEY", ReturnTypes.BIGINT);

  /** {@code $GUESSLESS(text)}: whether PARSE_RANGE has to make up the guess. */
  public static final SqlOperator GUESSLESS = hidden("$GUESSLESS", ReturnTypes.BOOLEAN_NOT_NULL);

  /** {@code $DRAWN_OF(value, weight, uniform)}: an ANY_OF or IMPUTE in the current world. */
  public static final SqlAggFunction DRAWN_OF =
      SqlBasicAggFunction.create(
          "$DRAWN_OF",
          SqlKind.OTHER_FUNCTION,
          ReturnTypes.ARG0_NULLABLE_IF_EMPTY,
          OperandTypes.VARIADIC);

  private ChanceFunctions() {}

  /** Whether the function's first operand bounds its result. */
  public static boolean isDraw(SqlOperator operator) {
    return operator.equals(DRAW) || operator.equals(DRAW_TRUTH);
  }

  /** Whether an expression can differ from one drawn world to the next. */
  public static boolean readsWorld(RexNode node) {
    return ScalarFunctions.calls(node, operator -> isDraw(operator) || operator.equals(UNIFORM));
  }

  /**
   * A PLUS_MINUS of numbers as {@code x + UNCERTAIN(-m, 0, m)}. In {@link #asUncertain}, an {@code
   * x} that may be NULL would leave both ends open.
   */
  public static RexNode asSum(RexBuilder rex, RexCall call, RexNode value, RexNode margin) {
    RexNode error = asUncertain(rex, call, List.of(rex.makeExactLiteral(BigDecimal.ZERO), margin));
    return rex.makeCall(call.getType(), SqlStdOperatorTable.PLUS, List.of(value, error));
  }

  /** The UNCERTAIN that a PLUS_MINUS or a WITH_CHANCE stands for, over the given operands. */
  public static RexNode asUncertain(RexBuilder rex, RexCall call, List<RexNode> operands) {
    RexNode value = operands.get(0);
    List<RexNode> cells = new ArrayList<>();
    if (call.getOperator().equals(WITH_CHANCE)) {
      cells.add(compare(rex, SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, BigDecimal.ONE));
      cells.add(
          compare(rex, SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, new BigDecimal("0.5")));
      cells.add(compare(rex, SqlStdOperatorTable.GREATER_THAN, value, BigDecimal.ZERO));
    } else {
      boolean moment = SqlTypeUtil.isDatetime(value.getType());
      RelDataType end = rex.getTypeFactory().createTypeWithNullability(call.getType(), true);
      RexNode middle = rex.ensureType(call.getType(), value, true);
      List<RexNode> both =
          List.of(middle, moment ? asInterval(rex, operands.get(1)) : operands.get(1));
      cells.add(
          rex.makeCall(
              end, moment ? SqlStdOperatorTable.MINUS_DATE : SqlStdOperatorTable.MINUS, both));
      cells.add(middle);
      cells.add(
          rex.makeCall(
              end, moment ? SqlStdOperatorTable.DATETIME_PLUS : SqlStdOperatorTable.PLUS, both));
    }
    return rex.makeCall(call.getType(), ScalarFunctions.UNCERTAIN, cells);
  }

  /** A whole number beside a date counts days. */
  private static RexNode asInterval(RexBuilder rex, RexNode margin) {
    RexNode day =
        rex.makeIntervalLiteral(
            TimeUnit.DAY.multiplier,
            new SqlIntervalQualifier(TimeUnit.DAY, null, SqlParserPos.ZERO));
    return SqlTypeUtil.isNumeric(margin.getType())
        ? rex.makeCall(SqlStdOperatorTable.MULTIPLY, margin, day)
        : margin;
  }

  private static RexNode compare(
      RexBuilder rex, SqlOperator comparison, RexNode value, BigDecimal limit) {
    return rex.makeCall(comparison, value, rex.makeExactLiteral(limit));
  }

  /** The type of a sum, but NULL only where the value is. */
  private static RelDataType typeWithMargin(SqlOperatorBinding call) {
    RelDataTypeFactory factory = call.getTypeFactory();
    RelDataType value = call.getOperandType(0);
    RelDataType sum =
        SqlTypeUtil.isDatetime(value)
            ? DateArithmetic.typeOfShift(factory, value, call.collectOperandTypes())
            : Objects.requireNonNull(ReturnTypes.NULLABLE_SUM.inferReturnType(call));
    return factory.createTypeWithNullability(sum, value.isNullable());
  }

  private static SqlOperator hidden(String name, SqlReturnTypeInference type) {
    return SqlBasicFunction.create(name, type, OperandTypes.VARIADIC);
  }
}
