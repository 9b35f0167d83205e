package org.audb.csv.internal.infer;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.text.CellText;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.PublishedCell;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.scan.Packed;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers of one type. An exact type never rounds.
 *
 * @param styles by file
 */
record NumberReading(
    ValueType type, @Nullable DeclaredType declared, Map<String, NumberStyle> styles)
    implements Reading {

  private static final int MAX_LONG_POWER = 18;
  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final int MAX_DOUBLE_DIGITS = 308;
  private static final double[] POWERS = powersOfTen();

  /** The scale of a packed number in a style. The other style's mark groups thousands. */
  static int scale(int tag, NumberStyle style) {
    return (tag < Packed.COMMA) == (style == NumberStyle.POINT) ? tag % Packed.COMMA : 0;
  }

  static CellText.PointParser points(
      CellSlice slice, NumberStyle style, @Nullable DeclaredType declared) {
    CellText.PointParser plain = points(style, declared);
    return slice.publication() == null ? plain : PublishedCell.withRaisedPoint(style, plain);
  }

  private static CellText.PointParser points(NumberStyle style, @Nullable DeclaredType declared) {
    return text -> {
      Number number = style.parse(text);
      if (number == null && declared != null) {
        number = style.parse(Amounts.plain(text));
      }
      if (number instanceof Double real
          && declared != null
          && declared.kind() != ValueType.Kind.DOUBLE
          && Double.isFinite(real)) {
        BigDecimal exact = BigDecimal.valueOf(real).stripTrailingZeros();
        return exact.setScale(Math.max(0, exact.scale()));
      }
      boolean huge =
          number instanceof BigDecimal d && d.precision() - d.scale() > MAX_DOUBLE_DIGITS;
      return huge ? null : number;
    };
  }

  @Override
  public @Nullable AuValue parse(CellSlice slice, String text) {
    AuValue value = slice.parse(text, points(slice, style(slice), declared));
    return value != null && holds(value.lb()) && holds(value.guess()) && holds(value.ub())
        ? value
        : null;
  }

  @Override
  public LongUnaryOperator packed(CellSlice slice) {
    NumberStyle style = style(slice);
    if (type.kind() == ValueType.Kind.DOUBLE) {
      return cell -> Codes.ofDouble(toDouble(Packed.payload(cell), scale(Packed.tag(cell), style)));
    }
    long[] factors = new long[Packed.TAGS];
    long[] limits = new long[Packed.TAGS];
    for (int tag = 0; tag < Packed.TIMESTAMP; tag++) {
      int shift = type.scale() - scale(tag, style);
      boolean direct = shift >= 0 && shift <= MAX_LONG_POWER;
      factors[tag] = direct ? LongMath.pow(10, shift) : 0;
      limits[tag] = direct ? largestCode() / factors[tag] : -1;
    }
    return cell -> {
      int tag = Packed.tag(cell);
      long digits = Packed.payload(cell);
      return Math.abs(digits) <= limits[tag] ? digits * factors[tag] : Codes.NULL;
    };
  }

  private NumberStyle style(CellSlice slice) {
    return styles.getOrDefault(slice.stretch().file(), NumberStyle.POINT);
  }

  private long largestCode() {
    return switch (type.kind()) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      default -> Codes.MAX_DIRECT;
    };
  }

  private boolean holds(@Nullable Object number) {
    if (number == null || declared == null || type.kind() == ValueType.Kind.DOUBLE) {
      return true;
    }
    return number instanceof BigDecimal exact
        && exact.stripTrailingZeros().scale() <= type.scale()
        && type.holds(exact.setScale(type.scale()).unscaledValue());
  }

  /** The double nearest to a decimal. */
  private static double toDouble(long digits, int scale) {
    double high = (double) digits;
    double quotient = high / POWERS[scale];
    if (Math.abs(digits) <= EXACT_IN_DOUBLE || scale == 0) {
      return quotient;
    }
    // The digits were rounded too, so the exact remainder corrects the last bit.
    double remainder = Math.fma(-quotient, POWERS[scale], high) + (double) (digits - (long) high);
    return quotient + remainder / POWERS[scale];
  }

  /** Each of these is exact as a double. */
  private static double[] powersOfTen() {
    double[] powers = new double[Packed.MAX_SCALE + 1];
    for (int scale = 0; scale < powers.length; scale++) {
      powers[scale] = scale == 0 ? 1 : 10 * powers[scale - 1];
    }
    return powers;
  }
}
