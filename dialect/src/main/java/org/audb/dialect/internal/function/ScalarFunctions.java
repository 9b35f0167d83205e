package org.audb.dialect.internal.function;

import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.DialectTypeFactory;

/**
 * The scalar functions that the dialect adds. None is a function of the values in one world, so all
 * are declared not deterministic, which keeps Calcite from folding, merging or moving them.
 */
public final class ScalarFunctions {
  public static final SqlFunction UNCERTAIN =
      function(
              "UNCERTAIN",
              ReturnTypes.LEAST_RESTRICTIVE
                  .andThen(ScalarFunctions::withRoomForMidpoint)
                  .andThen(SqlTypeTransforms.TO_NULLABLE_ALL),
              OperandTypes.SAME_SAME_SAME)
          .withOperandTypeInference(InferTypes.FIRST_KNOWN);

  public static final SqlFunction PARSE_RANGE =
      function(
          "PARSE_RANGE",
          ScalarFunctions::rangeType,
          OperandTypes.family(
              SqlTypeFamily.CHARACTER, SqlTypeFamily.NUMERIC, SqlTypeFamily.NUMERIC));

  public static final SqlFunction LOWER_BOUND =
      function("LOWER_BOUND", ReturnTypes.ARG0_FORCE_NULLABLE, OperandTypes.ANY);
  public static final SqlFunction BEST_GUESS =
      function("BEST_GUESS", ReturnTypes.ARG0, OperandTypes.ANY);
  public static final SqlFunction UPPER_BOUND =
      function("UPPER_BOUND", ReturnTypes.ARG0_FORCE_NULLABLE, OperandTypes.ANY);
  public static final SqlFunction CERTAINLY =
      function("CERTAINLY", ReturnTypes.BOOLEAN_NOT_NULL, OperandTypes.BOOLEAN);
  public static final SqlFunction POSSIBLY =
      function("POSSIBLY", ReturnTypes.BOOLEAN_NOT_NULL, OperandTypes.BOOLEAN);

  private static final List<SqlOperator> OPERATORS =
      List.of(
          UNCERTAIN,
          PARSE_RANGE,
          LOWER_BOUND,
          BEST_GUESS,
          UPPER_BOUND,
          CERTAINLY,
          POSSIBLY,
          ChanceFunctions.PLUS_MINUS,
          ChanceFunctions.WITH_CHANCE);

  private ScalarFunctions() {}

  public static List<SqlOperator> operators() {
    return OPERATORS;
  }

  /** Whether the result can be uncertain although all arguments are certain. */
  public static boolean makesUncertainty(SqlOperator operator) {
    return operator.equals(UNCERTAIN)
        || operator.equals(PARSE_RANGE)
        || operator.equals(ChanceFunctions.PLUS_MINUS)
        || operator.equals(ChanceFunctions.WITH_CHANCE);
  }

  /** Whether the result is certain whatever the arguments are, since it reads their bounds. */
  public static boolean looksAcrossWorlds(SqlOperator operator) {
    return OPERATORS.contains(operator) && !makesUncertainty(operator);
  }

  /** Whether an expression calls such an operator anywhere outside its subqueries. */
  public static boolean calls(RexNode node, Predicate<SqlOperator> sought) {
    if (node instanceof RexFieldAccess access) {
      return calls(access.getReferenceExpr(), sought);
    }
    return node instanceof RexCall call
        && (sought.test(call.getOperator())
            || call.getOperands().stream().anyMatch(operand -> calls(operand, sought)));
  }

  /** Whether each copy of a row needs its own call, as with RAND. */
  public static boolean draws(SqlOperator operator) {
    return !operator.isDeterministic() && !OPERATORS.contains(operator);
  }

  private static SqlBasicFunction function(
      String name, SqlReturnTypeInference type, SqlOperandTypeChecker operands) {
    return SqlBasicFunction.create(name, type, operands).withDeterministic(false);
  }

  /** If the guess is left out, an exact type gains a digit, so that the midpoint is exact too. */
  private static RelDataType withRoomForMidpoint(SqlOperatorBinding call, RelDataType type) {
    boolean halves =
        call.isOperandNull(1, true) && !call.isOperandNull(0, true) && !call.isOperandNull(2, true);
    return halves
            && SqlTypeUtil.isExactNumeric(type)
            && type.getPrecision() < ValueType.MAX_DECIMAL_DIGITS
        ? call.getTypeFactory()
            .createSqlType(SqlTypeName.DECIMAL, type.getPrecision() + 1, type.getScale() + 1)
        : type;
  }

  /** The type is nullable for any text, since a cell can say that it may be NULL. */
  private static RelDataType rangeType(SqlOperatorBinding call) {
    int scale = DialectTypeFactory.rangeScale(call.getTypeFactory());
    for (RelDataType operand : call.collectOperandTypes()) {
      if (operand.getSqlTypeName() == SqlTypeName.DECIMAL) {
        scale = Math.max(scale, operand.getScale());
      }
    }
    RelDataTypeFactory factory = call.getTypeFactory();
    return factory.createTypeWithNullability(
        factory.createSqlType(SqlTypeName.DECIMAL, ValueType.MAX_DECIMAL_DIGITS, scale), true);
  }
}
