package org.audb.csv.internal.infer;

import java.math.BigDecimal;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** How many digits some numbers have, which decides their type. */
final class Digits {
  /** A double is printed with up to 17 digits, and by some programs with one more. */
  private static final int PRINTED_DOUBLE = 18;

  private static final int EXACT_IN_DOUBLE = 15;
  private static final int ALWAYS_INTEGER = 9;
  private static final int FINE_SCALE = 13;

  private int leastScale = Integer.MAX_VALUE;
  private int scale;
  private int whole;
  private int precision;

  /** The bits of the largest whole number, without its sign. */
  private int bits;

  private boolean floating;

  void add(AuValue value) {
    addNumber(value.guess());
    if (!value.isPoint()) {
      addNumber(value.lb());
      addNumber(value.ub());
    }
  }

  void addNumber(@Nullable Object number) {
    if (number instanceof BigDecimal decimal) {
      leastScale = Math.min(leastScale, decimal.scale());
      scale = Math.max(scale, decimal.scale());
      whole = Math.max(whole, decimal.precision() - decimal.scale());
      precision = Math.max(precision, decimal.precision());
      if (decimal.scale() == 0 && decimal.precision() > ALWAYS_INTEGER) {
        bits = Math.max(bits, decimal.unscaledValue().bitLength());
      }
    }
    floating |= number instanceof Double;
  }

  void addAll(Digits other) {
    leastScale = Math.min(leastScale, other.leastScale);
    scale = Math.max(scale, other.scale);
    whole = Math.max(whole, other.whole);
    precision = Math.max(precision, other.precision);
    bits = Math.max(bits, other.bits);
    floating |= other.floating;
  }

  int scale() {
    return Math.min(scale, ValueType.MAX_DECIMAL_DIGITS);
  }

  boolean exceedsDouble() {
    return precision > PRINTED_DOUBLE;
  }

  ValueType type() {
    // Such as 0.30000000000000004 beside 1250.5: as decimals, no product of them would fit.
    boolean printedDoubles =
        whole + scale > PRINTED_DOUBLE
            && scale >= FINE_SCALE
            && leastScale < scale
            && precision >= EXACT_IN_DOUBLE
            && precision < PRINTED_DOUBLE;
    if (floating || printedDoubles || whole + scale > ValueType.MAX_DECIMAL_DIGITS) {
      return ValueType.DOUBLE;
    }
    if (scale > 0 || bits >= Long.SIZE) {
      return ValueType.decimal(scale);
    }
    return bits < Integer.SIZE ? ValueType.INTEGER : ValueType.BIGINT;
  }
}
