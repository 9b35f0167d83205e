package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.ScaledArithmetic;

/** Functions of a number of any type. The result is DOUBLE exactly if the argument is. */
public record NumberRules(ValueType type, ValueType argument) {
  /** No number has a digit this far from the point. */
  private static final int MAX_PLACES = 400;

  private static final long NOT_A_NUMBER = Codes.ofDouble(Double.NaN);

  public Rule negate() {
    Rule rule =
        Rule.decreasing(
            type, Rule.unary(x -> x instanceof Double d ? -d : Numbers.decimal(x).negate()));
    return keepsScale() ? rule.withShortcut((code, same) -> -code) : rule;
  }

  public Rule abs() {
    Rule rule =
        Intervals.ofMagnitude(
            type, Rule.unary(x -> x instanceof Double d ? Math.abs(d) : Numbers.decimal(x).abs()));
    return keepsScale()
        ? rule.withShortcut((code, same) -> Math.abs(code), Intervals::keepsSign)
        : rule;
  }

  public Rule sign() {
    long one = type.equals(ValueType.DOUBLE) ? Codes.ofDouble(1) : Numbers.factor(type.scale());
    return Rule.of(type, Rule.unary(x -> Math.signum(Numbers.real(x))))
        .withShortcut(
            (code, same) ->
                code == NOT_A_NUMBER ? Codes.NULL : Numbers.times(Long.signum(code), one))
        .withBounds(
            ends ->
                new ResultHull()
                    .add(ends[0].lb() == null ? -1.0 : Math.signum(Numbers.real(ends[0].lb())))
                    .add(ends[0].ub() == null ? 1.0 : Math.signum(Numbers.real(ends[0].ub()))));
  }

  /** Rounds to as many places as a second argument says. */
  public Rule round(RoundingMode mode) {
    return Rule.increasing(type, values -> round(values[0], places(values[1]), mode));
  }

  /** Rounds to a fixed number of places. */
  public Rule round(RoundingMode mode, int places) {
    Rule rule = Rule.increasing(type, Rule.unary(x -> round(x, places((long) places), mode)));
    if (type.equals(ValueType.DOUBLE)) {
      long power = Numbers.factor(places);
      return rule.withShortcut(
          (code, same) -> {
            long digits = Numbers.digitsOf(Codes.toDouble(code), power, mode);
            return digits == Codes.NULL
                ? Codes.NULL
                : Codes.ofDouble((double) digits / (double) power);
          });
    }
    int kept = Math.min(places, argument.scale());
    long divisor = Numbers.factor((long) argument.scale() - kept);
    long factor = Numbers.factor((long) type.scale() - kept);
    return rule.withShortcut(
            (code, same) -> Numbers.times(Numbers.over(code, divisor, mode), factor))
        .withWideShortcut(ScaledArithmetic.rounding(argument.scale() - kept, factor, mode));
  }

  private boolean keepsScale() {
    return type.scale() == argument.scale();
  }

  private static int places(Object count) {
    return Math.max(-MAX_PLACES, Math.min(MAX_PLACES, Numbers.count(count)));
  }

  private static Object round(Object number, int places, RoundingMode mode) {
    if (number instanceof Double value && !Double.isFinite(value)) {
      return value;
    }
    BigDecimal exact = Numbers.decimal(number);
    BigDecimal rounded = places < exact.scale() ? exact.setScale(places, mode) : exact;
    return number instanceof Double ? Numbers.checked(rounded.doubleValue(), number) : rounded;
  }
}
