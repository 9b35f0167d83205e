package org.audb.core.internal.expression;

import java.util.function.DoubleUnaryOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;

/** Functions from DOUBLE to DOUBLE. A range is first cut down to where the function is defined. */
public final class RealRules {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Past this size, doubles are too far apart to tell where a wave turns. */
  private static final double MAX_ANGLE = 1e9;

  private RealRules() {}

  /** A function that runs in one direction over all numbers. */
  public static Rule monotone(String name, DoubleUnaryOperator function) {
    return monotone(name, function, -INFINITY, INFINITY);
  }

  /** A function that runs in one direction between two numbers, and is NaN outside them. */
  public static Rule monotone(String name, DoubleUnaryOperator function, double from, double to) {
    Rule.AtPoint atPoint = checked(name, function);
    Rule.OverRange bounds =
        ends -> {
          double low = Math.max(from, lower(ends[0]));
          double high = Math.min(to, upper(ends[0]));
          ResultHull span = new ResultHull();
          if (low <= high) {
            add(span, function.applyAsDouble(low), low);
            add(span, function.applyAsDouble(high), high);
          }
          return span;
        };
    return Rule.of(ValueType.DOUBLE, atPoint)
        .withBounds(bounds)
        .withShortcut((code, same) -> Codes.ofDouble(function.applyAsDouble(Codes.toDouble(code))));
  }

  /** A function between -1 and 1 that is greatest at {@code peak} and repeats after 2 pi. */
  public static Rule wave(String name, DoubleUnaryOperator function, double peak) {
    Rule.OverRange bounds =
        ends -> {
          double low = lower(ends[0]);
          double high = upper(ends[0]);
          if (low < -MAX_ANGLE || high > MAX_ANGLE) {
            return ResultHull.between(-1.0, 1.0);
          }
          ResultHull span =
              new ResultHull().add(function.applyAsDouble(low)).add(function.applyAsDouble(high));
          if (passes(low, high, peak, 2 * Math.PI)) {
            span.add(1.0);
          }
          return passes(low, high, peak + Math.PI, 2 * Math.PI) ? span.add(-1.0) : span;
        };
    return Rule.of(ValueType.DOUBLE, checked(name, function))
        .withBounds(bounds)
        .withShortcut(
            (code, same) -> Codes.ofDouble(function.applyAsDouble(Codes.toDouble(code))),
            (lb, ub, sameLb, sameUb) -> false);
  }

  public static Rule tangent() {
    Rule.AtPoint function = checked("TAN", Math::tan);
    return Rule.of(ValueType.DOUBLE, function)
        .withBounds(
            ends -> {
              double low = lower(ends[0]);
              double high = upper(ends[0]);
              boolean wide = low < -MAX_ANGLE || high > MAX_ANGLE;
              return wide || passes(low, high, Math.PI / 2, Math.PI)
                  ? ResultHull.unbounded()
                  : Rule.mapEnds(function, ends, 1);
            });
  }

  public static Rule power() {
    return Rule.of(ValueType.DOUBLE, values -> power((Double) values[0], (Double) values[1]))
        .withBounds(RealRules::powers)
        .withShortcut(
            (base, exponent) ->
                Codes.ofDouble(Math.pow(Codes.toDouble(base), Codes.toDouble(exponent))),
            (baseLb, baseUb, exponentLb, exponentUb) ->
                baseLb > 0 || (baseUb < 0 && exponentLb == exponentUb));
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      throw new AuException(
          Category.DIVISION_BY_ZERO, "Division by zero in POWER(0, " + exponent + ")");
    }
    double result = Math.pow(base, exponent);
    if (Double.isNaN(result) && base < 0 && Double.isFinite(exponent)) {
      throw undefined(exponent == 0.5 ? "SQRT" : "POWER with exponent " + exponent, base);
    }
    return Numbers.checked(result, base, exponent);
  }

  /** A negative base has powers for whole exponents only, and their signs alternate. */
  private static ResultHull powers(AuValue[] ends) {
    double low = lower(ends[0]);
    double high = upper(ends[0]);
    double first = lower(ends[1]);
    double last = upper(ends[1]);
    ResultHull span = new ResultHull();
    if (high >= 0) {
      addPowers(span, Math.max(low, 0), high, first, last, 1);
    }
    for (int odd = 0; odd < 2 && low < 0; odd++) {
      double from = 2 * Math.ceil((first - odd) / 2) + odd;
      double to = 2 * Math.floor((last - odd) / 2) + odd;
      if (from <= to) {
        addPowers(span, Math.max(-high, 0), -low, from, to, odd == 0 ? 1 : -1);
      }
    }
    return span;
  }

  private static void addPowers(
      ResultHull span, double low, double high, double first, double last, int sign) {
    for (double base : new double[] {low, high}) {
      for (double exponent : new double[] {first, last}) {
        double power = base == 1 ? 1 : Math.pow(base, exponent);
        add(span, sign * power, Double.isInfinite(exponent) ? exponent : base);
      }
    }
  }

  /** An infinite result is a missing bound at a missing end or a pole, and else an overflow. */
  private static void add(ResultHull span, double result, double argument) {
    if (Double.isInfinite(result) && (argument == 0 || Double.isInfinite(argument))) {
      span.addEnd(null, result < 0 ? -1 : 1);
    } else {
      span.add(Numbers.checked(result, argument));
    }
  }

  private static boolean passes(double low, double high, double point, double period) {
    double slack = 1e-15 * (1 + Math.max(Math.abs(low), Math.abs(high)));
    return Math.ceil((low - slack - point) / period) <= Math.floor((high + slack - point) / period);
  }

  private static Rule.AtPoint checked(String name, DoubleUnaryOperator function) {
    return values -> {
      double argument = (Double) values[0];
      double result = function.applyAsDouble(argument);
      boolean atPole = argument == 0 && Double.isInfinite(result);
      if (atPole || (Double.isNaN(result) && !Double.isNaN(argument))) {
        throw undefined(name, argument);
      }
      return Numbers.checked(result, values);
    };
  }

  private static AuException undefined(String name, double argument) {
    return new AuException(Category.BAD_DATA, name + " is not defined for " + argument);
  }

  private static double lower(AuValue value) {
    return value.lb() instanceof Double end ? end : -INFINITY;
  }

  private static double upper(AuValue value) {
    return value.ub() instanceof Double end ? end : INFINITY;
  }
}
