package org.audb.shell.internal.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Shortens the doubles in a table for people.
 *
 * @param digits the significant digits, or 0 for all
 */
public record Rounding(int digits) {
  public static final Rounding NONE = new Rounding(0);
  public static final Rounding ON_A_TERMINAL = new Rounding(6);

  /** Between these sizes {@link ValueText} writes no exponent. */
  private static final double LEAST_PLAIN = 1e-3;

  private static final double MOST_PLAIN = 1e15;

  /** The digits before the point all stay, since zeros in their place would look exact. */
  public String of(double value, RoundingMode mode) {
    double size = Math.abs(value);
    if (digits == 0 || size == 0 || !Double.isFinite(value)) {
      return ValueText.plain(ValueType.DOUBLE, value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int whole = size < MOST_PLAIN ? exact.precision() - exact.scale() : 0;
    BigDecimal rounded =
        exact.round(new MathContext(Math.max(digits, whole), mode)).stripTrailingZeros();
    if (rounded.compareTo(exact) == 0) {
      return ValueText.plain(ValueType.DOUBLE, value);
    }
    if (size >= LEAST_PLAIN && size < MOST_PLAIN) {
      return (whole < digits ? withPoint(rounded) : rounded).toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return withPoint(rounded.movePointLeft(exponent).stripTrailingZeros()).toPlainString()
        + "E"
        + exponent;
  }

  /** A bounded double as {@code [lb/guess/ub]}, with its bounds rounded outward. Null if NULL. */
  public @Nullable String of(AuValue value) {
    if (value.isPoint()) {
      return part(value.guess(), RoundingMode.HALF_EVEN);
    }
    return ValueText.bounded(
        ValueType.OTHER,
        new AuValue(
            part(value.lb(), RoundingMode.FLOOR),
            part(value.guess(), RoundingMode.HALF_EVEN),
            part(value.ub(), RoundingMode.CEILING),
            value.maybeNull()));
  }

  private @Nullable String part(@Nullable Object value, RoundingMode mode) {
    return value == null ? null : of((Double) value, mode);
  }

  private static BigDecimal withPoint(BigDecimal number) {
    return number.setScale(Math.max(1, number.scale()));
  }
}
