package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.core.internal.wide.NearestDouble;
import org.jspecify.annotations.Nullable;

/** Conversions between types. A cast to an integer truncates, and one to DECIMAL rounds half up. */
public final class Casts {
  private static final long DAY = Moment.MILLIS_PER_DAY;

  /** Whole numbers up to here are doubles exactly. */
  private static final long MAX_EXACT_DOUBLE = 1L << 53;

  private Casts() {}

  /** The conversion between two different types, or null if this class has none. */
  public static @Nullable Rule between(ValueType from, ValueType to) {
    if (from.kind() == Kind.OTHER || to.kind() == Kind.OTHER) {
      return null;
    }
    if (to.kind() == Kind.TEXT) {
      return TextCasts.print(from);
    }
    if (from.kind() == Kind.TEXT) {
      return TextCasts.parse(to);
    }
    if (from.isNumber() && to.isNumber()) {
      return to.kind() == Kind.DOUBLE ? toDouble(from) : toExact(from, to);
    }
    if (from.isNumber() && to.kind() == Kind.BOOLEAN) {
      return Rule.of(to, Rule.unary(x -> Numbers.real(x) != 0))
          .withBounds(
              ends ->
                  ResultHull.between(
                      Intervals.sign(ends[0], -1) * Intervals.sign(ends[0], 1) > 0, true));
    }
    if (from.kind() == Kind.BOOLEAN && to.isNumber()) {
      return Rule.increasing(to, Rule.unary(x -> Truths.code((Boolean) x)));
    }
    return betweenTimes(from.kind(), to);
  }

  /** Passes on decimals that have at most {@code precision} digits; a longer one overflows. */
  public static Rule limitDigits(ValueType type, int precision) {
    BigDecimal limit = BigDecimal.ONE.movePointRight(precision - type.scale());
    long limitCode =
        Numbers.factor(precision) == Codes.NULL ? Long.MAX_VALUE : Numbers.factor(precision);
    Rule.AtPoint check =
        values -> {
          BigDecimal value = (BigDecimal) values[0];
          if (value.abs().compareTo(limit) >= 0) {
            String target = "DECIMAL(" + precision + ", " + type.scale() + ")";
            throw new AuException(
                Category.OVERFLOW,
                "Overflow: " + value.toPlainString() + " does not fit " + target);
          }
          return value;
        };
    return Rule.increasing(type, check)
        .withShortcut((code, same) -> Math.abs(code) < limitCode ? code : Codes.NULL);
  }

  /** Drops what a time or timestamp has beyond so many digits of a second, at most three. */
  public static Rule limitFraction(ValueType type, int digits) {
    long step = Numbers.factor(3 - digits);
    return DateRules.increasing(type, millis -> Math.floorDiv(millis, step) * step);
  }

  /** The same conversion, but NULL wherever it would fail. */
  public static Rule orNull(Rule cast) {
    Rule.AtPoint lenient =
        values -> {
          try {
            Object result = cast.atPoint.apply(values);
            new Encoder(cast.type).encode(result);
            return result;
          } catch (AuException failure) {
            return null;
          }
        };
    return Rule.of(cast.type, lenient)
        .withLooseBounds(
            ends -> {
              Object low = Rule.at(lenient, ends[0].lb(), ends);
              Object high = Rule.at(lenient, ends[0].ub(), ends);
              boolean safe = low != null && high != null && !(ends[0].lb() instanceof String);
              return safe ? cast.overRange.apply(ends) : ResultHull.anything(cast.type).add(null);
            });
  }

  private static Rule toDouble(ValueType from) {
    Rule rule = Rule.increasing(ValueType.DOUBLE, Rule.unary(Numbers::real));
    int scale = from.scale();
    return rule.withShortcut((code, same) -> Codes.ofDouble(NearestDouble.of(code, scale, 1)));
  }

  private static Rule toExact(ValueType from, ValueType to) {
    RoundingMode mode = to.isInteger() ? RoundingMode.DOWN : RoundingMode.HALF_UP;
    Rule rule = Rule.increasing(to, Rule.unary(x -> Numbers.decimal(x).setScale(to.scale(), mode)));
    if (from.kind() == Kind.DOUBLE) {
      long power = Numbers.factor(to.scale());
      return to.isInteger()
          ? rule.withShortcut(
              (code, same) ->
                  Math.abs(Codes.toDouble(code)) < MAX_EXACT_DOUBLE
                      ? (long) Codes.toDouble(code)
                      : Codes.NULL)
          : rule.withShortcut((code, same) -> Numbers.digitsOf(Codes.toDouble(code), power, mode));
    }
    long factor = Numbers.factor(Math.abs(to.scale() - from.scale()));
    return to.scale() >= from.scale()
        ? rule.withShortcut((code, same) -> Numbers.times(code, factor))
        : rule.withShortcut((code, same) -> Numbers.over(code, factor, mode));
  }

  private static @Nullable Rule betweenTimes(Kind from, ValueType to) {
    if (from == Kind.DATE && to.kind() == Kind.TIMESTAMP) {
      return DateRules.increasing(to, days -> days * DAY);
    }
    if (from == Kind.TIMESTAMP && to.kind() == Kind.DATE) {
      return DateRules.increasing(to, millis -> Math.floorDiv(millis, DAY));
    }
    return from == Kind.TIMESTAMP && to.kind() == Kind.TIME ? DateRules.timeOfDay() : null;
  }
}
