package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.infix;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.when;
import static org.audb.database.internal.rewrite.value.ExpressionRewrite.typeOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.InfixOperator;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;

/** The operators of SQL on ordinary values, written so that every engine computes the same. */
final class PortableOperators {
  private static final Set<String> PARTIAL_FUNCTIONS = Set.of("SQRT", "POWER", "LN", "LOG10");

  private final Target target;
  private final PortableFunctions functions;

  PortableOperators(Target target, ConstantEvaluator constants) {
    this.target = target;
    this.functions = new PortableFunctions(target, constants);
  }

  /** Whether the call has no result for some numbers. */
  static boolean isPartial(RexCall call) {
    return call.isA(SqlKind.DIVIDE)
        || call.isA(SqlKind.MOD)
        || PARTIAL_FUNCTIONS.contains(call.getOperator().getName());
  }

  static boolean isArithmetic(RexCall call) {
    return call.getOperands().stream()
        .allMatch(operand -> SqlTypeUtil.isNumeric(operand.getType()));
  }

  /** A call on other operands. Where {@code strict} fails, an undefined result is NULL. */
  Expr apply(RexCall call, List<Expr> operands, Expr strict) {
    Expr first = operands.isEmpty() ? Sql.NULL : operands.get(0);
    return switch (call.getKind()) {
      case NOT -> not(first);
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_DISTINCT_FROM,
          IS_NOT_DISTINCT_FROM ->
          infix(first, InfixOperator.of(call.getKind()), operands.get(1));
      case IS_NULL -> Sql.isNull(first);
      case IS_NOT_NULL -> not(Sql.isNull(first));
      case IS_TRUE -> coalesce(first, FALSE);
      case IS_NOT_TRUE -> not(coalesce(first, FALSE));
      case IS_FALSE -> not(coalesce(first, TRUE));
      case IS_NOT_FALSE -> coalesce(first, TRUE);
      case CASE -> choose(call, operands);
      case COALESCE, NVL -> coalesce(converted(call, operands).toArray(Expr[]::new));
      case GREATEST, LEAST ->
          target.extremeOf(converted(call, operands), call.isA(SqlKind.LEAST), true);
      case NULLIF -> Sql.call("NULLIF", first, operands.get(1));
      case PLUS, MINUS, TIMES, DIVIDE, MOD ->
          isArithmetic(call)
              ? compute(call, first, operands.get(1), strict)
              : functions.shiftTime(call, operands);
      case PLUS_PREFIX -> first;
      case MINUS_PREFIX -> Sql.negative(first);
      default -> functions.apply(call, operands, strict);
    };
  }

  private List<Expr> converted(RexCall call, List<Expr> operands) {
    List<Expr> values = new ArrayList<>();
    for (int index = 0; index < operands.size(); index++) {
      values.add(
          target.widen(operands.get(index), typeOf(call.getOperands().get(index)), typeOf(call)));
    }
    return values;
  }

  private Expr choose(RexCall call, List<Expr> operands) {
    List<Expr> values = converted(call, operands);
    Expr result = values.get(values.size() - 1);
    for (int index = values.size() - 3; index >= 0; index -= 2) {
      result = when(operands.get(index), values.get(index + 1), result);
    }
    return result;
  }

  private Expr compute(RexCall call, Expr first, Expr second, Expr strict) {
    ValueType type = typeOf(call);
    ValueType leftType = typeOf(call.getOperands().get(0));
    ValueType rightType = typeOf(call.getOperands().get(1));
    Expr right = second;
    if (isPartial(call) && !strict.equals(TRUE)) {
      right = Sql.call("NULLIF", second, when(not(strict), Sql.ZERO));
    }
    if (isPartial(call) && !strict.equals(FALSE)) {
      right = target.divisor(right, rightType);
    }
    if (call.isA(SqlKind.MOD)) {
      return remainder(first, leftType, right, rightType, type);
    }
    InfixOperator operator = InfixOperator.of(call.getKind());
    if (type.kind() != ValueType.Kind.DECIMAL) {
      Expr left = target.widen(first, leftType, type);
      right = target.widen(right, rightType, type);
      if (!call.isA(SqlKind.DIVIDE)) {
        return infix(left, operator, right);
      }
      return type.isInteger()
          ? Sql.cast(target.divideIntegers(left, right), type)
          : target.divideDoubles(left, right);
    }
    boolean product = !call.isA(SqlKind.PLUS) && !call.isA(SqlKind.MINUS);
    if (call.isA(SqlKind.DIVIDE)) {
      Expr left = Sql.cast(first, ValueType.decimal(leftType.scale()));
      right = Sql.cast(right, ValueType.decimal(rightType.scale()));
      return target.divideDecimals(left, leftType.scale(), right, rightType.scale(), type);
    }
    return Sql.cast(
        infix(
            target.decimalOperand(first, leftType.scale(), type, product),
            operator,
            target.decimalOperand(right, rightType.scale(), type, product)),
        type);
  }

  private Expr remainder(
      Expr left, ValueType leftType, Expr right, ValueType rightType, ValueType type) {
    if (!leftType.isExactNumber() || !rightType.isExactNumber()) {
      throw Target.refuse("The remainder of a DOUBLE");
    }
    ValueType common = SqlValue.commonType(leftType, rightType);
    return Sql.cast(
        infix(Sql.cast(left, common), InfixOperator.REMAINDER, Sql.cast(right, common)), type);
  }
}
