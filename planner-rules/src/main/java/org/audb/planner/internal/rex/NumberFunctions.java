package org.audb.planner.internal.rex;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Arithmetic;
import org.audb.core.internal.expression.NumberRules;
import org.audb.core.internal.expression.RandomCalls;
import org.audb.core.internal.expression.RealRules;
import org.audb.core.internal.expression.Rule;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Arithmetic and the functions of numbers. An interval counts as its months or milliseconds. */
final class NumberFunctions {
  private static final ValueType DOUBLE = ValueType.DOUBLE;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private NumberFunctions() {}

  static void register(FunctionTable table) {
    table.add("+", NumberFunctions::plus);
    table.add("-", NumberFunctions::minus);
    table.add("*", NumberFunctions::times);
    table.add("/, /INT", call -> binary(call, Arithmetic::divide));
    table.add("SAFE_DIVIDE", call -> binary(call, Arithmetic::divideOrNull));
    table.add("MOD, %", call -> binary(call, Arithmetic::remainder));
    table.add("ABS", call -> unary(call, NumberRules::abs));
    table.add("SIGN", call -> unary(call, NumberRules::sign));
    table.add("ROUND", call -> round(call, RoundingMode.HALF_UP));
    table.add("TRUNCATE, TRUNC", call -> round(call, RoundingMode.DOWN));
    table.add("FLOOR", call -> whole(call, RoundingMode.FLOOR));
    table.add("CEIL", call -> whole(call, RoundingMode.CEILING));
    table.add("POWER, POW", call -> real(call, RealRules.power()));
    table.add("LOG", NumberFunctions::logarithm);
    table.add("SIN", call -> real(call, RealRules.wave("SIN", Math::sin, Math.PI / 2)));
    table.add("COS", call -> real(call, RealRules.wave("COS", Math::cos, 0)));
    table.add("TAN", call -> real(call, RealRules.tangent()));
    table.add("BITXOR", NumberFunctions::exclusiveOr);
    table.add("PI", call -> Terms.literal(DOUBLE, Math.PI));
    table.add("RAND", call -> RandomCalls.fraction(call.operands(ValueType.INTEGER)));
    table.add("RAND_INTEGER", call -> RandomCalls.integer(call.operands(ValueType.INTEGER)));
    monotone(table, "SQRT", Math::sqrt, 0, INFINITY);
    monotone(table, "CBRT", Math::cbrt, -INFINITY, INFINITY);
    monotone(table, "EXP", Math::exp, -INFINITY, INFINITY);
    monotone(table, "LN", Math::log, 0, INFINITY);
    monotone(table, "LOG10", Math::log10, 0, INFINITY);
    monotone(table, "LOG2", NumberFunctions::log2, 0, INFINITY);
    monotone(table, "ASIN", Math::asin, -1, 1);
    monotone(table, "ACOS", Math::acos, -1, 1);
    monotone(table, "ATAN", Math::atan, -INFINITY, INFINITY);
    monotone(table, "SINH", Math::sinh, -INFINITY, INFINITY);
    monotone(table, "TANH", Math::tanh, -INFINITY, INFINITY);
    monotone(table, "DEGREES", Math::toDegrees, -INFINITY, INFINITY);
    monotone(table, "RADIANS", Math::toRadians, -INFINITY, INFINITY);
  }

  private static void monotone(
      FunctionTable table, String name, DoubleUnaryOperator function, double from, double to) {
    table.add(name, call -> real(call, RealRules.monotone(name, function, from, to)));
  }

  private static Term plus(FunctionCall call) {
    if (call.size() == 1) {
      return call.operand(0, call.type());
    }
    return DateFunctions.hasDate(call) ? DateFunctions.plus(call) : binary(call, Arithmetic::add);
  }

  private static Term minus(FunctionCall call) {
    if (call.size() == 1) {
      return unary(call, NumberRules::negate);
    }
    if (DateFunctions.hasDate(call)) {
      return DateFunctions.minus(call);
    }
    if (call.hasSameOperands() && call.type(0).isExactNumber()) {
      ValueType type = call.type();
      return new Arithmetic(type, type, ValueType.INTEGER)
          .multiply()
          .call(List.of(call.operand(0, type), Terms.literal(ValueType.INTEGER, 0L)));
    }
    return binary(call, Arithmetic::subtract);
  }

  private static Term times(FunctionCall call) {
    if (!call.hasSameOperands()) {
      return binary(call, Arithmetic::multiply);
    }
    ValueType operand = operandType(call, 0, call.type());
    return new Arithmetic(call.type(), operand, operand).square().call(call.operand(0, operand));
  }

  private static Term binary(FunctionCall call, Function<Arithmetic, Rule> operator) {
    boolean real = call.type(0).equals(DOUBLE) || call.type(1).equals(DOUBLE);
    ValueType type = real ? DOUBLE : call.type();
    ValueType left = operandType(call, 0, type);
    ValueType right = operandType(call, 1, type);
    Term term =
        operator
            .apply(new Arithmetic(type, left, right))
            .call(List.of(call.operand(0, left), call.operand(1, right)));
    return Conversions.convert(term, type, call.type());
  }

  private static ValueType operandType(FunctionCall call, int index, ValueType result) {
    return call.type(index).isExactNumber() && !result.equals(DOUBLE) ? call.type(index) : result;
  }

  private static Term unary(FunctionCall call, Function<NumberRules, Rule> function) {
    ValueType type = call.type(0).equals(DOUBLE) ? DOUBLE : call.type();
    ValueType operand = operandType(call, 0, type);
    Term term = function.apply(new NumberRules(type, operand)).call(call.operand(0, operand));
    return Conversions.convert(term, type, call.type());
  }

  private static Term round(FunctionCall call, RoundingMode mode) {
    if (call.size() == 1) {
      return unary(call, rules -> rules.round(mode, 0));
    }
    if (call.node(1) instanceof RexLiteral places
        && !places.isNull()
        && call.type(1).equals(ValueType.INTEGER)) {
      return unary(call, rules -> rules.round(mode, RexLiteral.intValue(places)));
    }
    ValueType operand = operandType(call, 0, call.type());
    return new NumberRules(call.type(), operand)
        .round(mode)
        .call(List.of(call.operand(0, operand), call.operand(1, ValueType.BIGINT)));
  }

  private static @Nullable Term whole(FunctionCall call, RoundingMode mode) {
    if (call.size() > 1) {
      return DateFunctions.round(call, mode);
    }
    return SqlTypeUtil.isInterval(call.sqlType(0)) ? null : round(call, mode);
  }

  /** Calcite cannot generate its own. */
  private static @Nullable Term exclusiveOr(FunctionCall call) {
    return call.type().isInteger()
        ? Rule.of(call.type(), values -> (Long) values[0] ^ (Long) values[1])
            .call(call.operands(call.type()))
        : null;
  }

  private static Term real(FunctionCall call, Rule rule) {
    return Conversions.convert(rule.call(call.operands(DOUBLE)), DOUBLE, call.type());
  }

  /** The base comes first, and is ten if left out. */
  private static Term logarithm(FunctionCall call) {
    if (call.size() == 1) {
      return real(call, RealRules.monotone("LOG", Math::log10, 0, INFINITY));
    }
    Rule log = RealRules.monotone("LOG", NumberFunctions::log2, 0, INFINITY);
    return new Arithmetic(DOUBLE, DOUBLE, DOUBLE)
        .divide()
        .call(List.of(log.call(call.operand(1, DOUBLE)), log.call(call.operand(0, DOUBLE))));
  }

  /** Exact at the powers of two, which a plain quotient of logarithms is not. */
  private static double log2(double value) {
    int exponent = Math.getExponent(value);
    return exponent + Math.log(Math.scalb(value, -exponent)) / Math.log(2);
  }
}
