package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.ScaledArithmetic;

/**
 * The five operators of arithmetic. Either the result and both operands are DOUBLE, or all three
 * are exact, each at its own scale.
 */
public record Arithmetic(ValueType type, ValueType left, ValueType right) {

  public Rule add() {
    return sum(1);
  }

  public Rule subtract() {
    return sum(-1);
  }

  public Rule multiply() {
    Rule product = isDouble() ? ofDoubles((a, b) -> a * b) : ofDecimals(BigDecimal::multiply);
    Rule rule = product.withFinalBounds(ends -> Intervals.product(product.atPoint, ends));
    boolean keepsScale = !isDouble() && type.scale() == left.scale() + right.scale();
    return keepsScale
        ? rule.withShortcut(Numbers::times).withWideShortcut(ScaledArithmetic::product)
        : rule;
  }

  /** The product of a value with itself, as a function of that one value. */
  public Rule square() {
    Rule product = multiply();
    Rule rule =
        Intervals.ofMagnitude(type, Rule.unary(value -> apply(product.atPoint, value, value)));
    return product.shortcut == null
        ? rule
        : rule.withShortcut(product.shortcut.function(), Intervals::keepsSign)
            .withWideShortcut(ScaledArithmetic::product);
  }

  /** Integer division truncates, and decimal division rounds half up to the result's scale. */
  public Rule divide() {
    RoundingMode mode = type.isInteger() ? RoundingMode.DOWN : RoundingMode.HALF_UP;
    Rule quotient =
        isDouble()
            ? ofDoubles((a, b) -> a / b)
            : ofDecimals((a, b) -> a.divide(b, type.scale(), mode));
    Rule.AtPoint checked = checkingDivisor(quotient.atPoint);
    Rule.CornerTest avoidsZero = (leftLb, leftUb, rightLb, rightUb) -> rightLb > 0 || rightUb < 0;
    Rule rule =
        Rule.of(type, checked).withFinalBounds(ends -> Intervals.quotient(checked, ends, zero()));
    if (quotient.shortcut != null) {
      return rule.withShortcut(quotient.shortcut.function(), avoidsZero);
    }
    int places = type.scale() - left.scale() + right.scale();
    long factor = Numbers.factor(places);
    return rule.withShortcut((a, b) -> Numbers.over(Numbers.times(a, factor), b, mode), avoidsZero)
        .withWideShortcut(ScaledArithmetic.quotient(places));
  }

  /** The quotient, or NULL where there is none or the type cannot hold it. */
  public Rule divideOrNull() {
    Rule quotient = divide();
    return Rule.of(type, Casts.orNull(quotient).atPoint)
        .withLooseBounds(
            ends -> {
              try {
                ResultHull span = quotient.overRange.apply(ends);
                Encoder encoder = new Encoder(type);
                boolean total =
                    encoder.encode(span.lb()) != Codes.NULL
                        && encoder.encode(span.ub()) != Codes.NULL
                        && Intervals.sign(ends[1], -1) * Intervals.sign(ends[1], 1) > 0;
                return total ? span : span.add(null);
              } catch (AuException overflow) {
                return ResultHull.unbounded().add(null);
              }
            });
  }

  /** The remainder has the sign of the dividend. */
  public Rule remainder() {
    Rule plain = isDouble() ? ofDoubles((a, b) -> a % b) : ofDecimals(BigDecimal::remainder);
    Rule.AtPoint checked = checkingDivisor(plain.atPoint);
    BigDecimal step =
        isDouble() ? BigDecimal.ZERO : BigDecimal.valueOf(1, Math.max(left.scale(), right.scale()));
    Rule rule = Rule.of(type, checked).withBounds(ends -> Intervals.remainder(ends, step));
    boolean oneScale = !isDouble() && type.scale() == left.scale() && left.scale() == right.scale();
    return oneScale
        ? rule.withShortcut(
            (a, b) -> b == 0 ? Codes.NULL : a % b,
            (leftLb, leftUb, rightLb, rightUb) ->
                rightLb == rightUb && rightLb != 0 && leftLb / rightLb == leftUb / rightLb)
        : rule;
  }

  static Object apply(Rule.AtPoint function, Object first, Object second) {
    return Objects.requireNonNull(function.apply(new Object[] {first, second}));
  }

  private Rule sum(int sign) {
    Rule plain =
        isDouble()
            ? ofDoubles((a, b) -> a + sign * b)
            : ofDecimals(sign > 0 ? BigDecimal::add : BigDecimal::subtract);
    Rule rule = plain.withFinalBounds(ends -> Intervals.sum(plain.atPoint, ends, sign));
    if (isDouble()) {
      return rule;
    }
    return withExactSum(rule, sign)
        .withWideShortcut(
            ScaledArithmetic.sum(type.scale() - left.scale(), type.scale() - right.scale(), sign));
  }

  private Rule withExactSum(Rule rule, int sign) {
    long leftFactor = Numbers.factor(type.scale() - left.scale());
    long rightFactor = Numbers.factor(type.scale() - right.scale());
    if (leftFactor == 1 && rightFactor == 1) {
      return rule.withShortcut((a, b) -> a + sign * b);
    }
    return rule.withShortcut(
        (a, b) -> {
          long first = Numbers.times(a, leftFactor);
          long second = Numbers.times(b, rightFactor);
          return first == Codes.NULL || second == Codes.NULL ? Codes.NULL : first + sign * second;
        });
  }

  private boolean isDouble() {
    return type.equals(ValueType.DOUBLE);
  }

  private Object zero() {
    return isDouble() ? (Object) 0.0 : BigDecimal.ZERO;
  }

  private Rule ofDoubles(DoubleBinaryOperator operator) {
    Rule.AtPoint function =
        values ->
            Numbers.checked(operator.applyAsDouble((Double) values[0], (Double) values[1]), values);
    return Rule.of(type, function)
        .withShortcut(
            (a, b) -> Codes.ofDouble(operator.applyAsDouble(Codes.toDouble(a), Codes.toDouble(b))));
  }

  private Rule ofDecimals(BinaryOperator<BigDecimal> operator) {
    return Rule.of(
        type, values -> operator.apply(Numbers.decimal(values[0]), Numbers.decimal(values[1])));
  }

  private static Rule.AtPoint checkingDivisor(Rule.AtPoint function) {
    return values -> {
      if (Numbers.real(values[1]) == 0) {
        throw new AuException(Category.DIVISION_BY_ZERO, "Division by zero");
      }
      return function.apply(values);
    };
  }
}
