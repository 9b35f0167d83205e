package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one type map to {@code long} codes in the same order.
 *
 * <p>A <em>direct</em> coding needs no table: a code is the number itself with the point left out,
 * or {@link Codes#ofDouble}. Text, and exact numbers past {@link Codes#MAX_DIRECT}, are coded by
 * their place in a sorted dictionary. Codes of two columns compare only under one coding.
 */
public final class Coding {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18
  };

  private final ValueType type;
  private final Object @Nullable [] dictionary;

  private Coding(ValueType type, Object @Nullable [] dictionary) {
    this.type = type;
    this.dictionary = dictionary;
  }

  /** The direct coding, or an empty dictionary for a type that has none. */
  public static Coding of(ValueType type) {
    boolean direct = type.kind() != ValueType.Kind.TEXT && type.kind() != ValueType.Kind.OTHER;
    return new Coding(type, direct ? null : new Object[0]);
  }

  /** Takes over distinct values that are already in {@link ValueOrder}. */
  public static Coding ofSorted(ValueType type, Object[] values) {
    return new Coding(type, values);
  }

  public ValueType type() {
    return type;
  }

  public boolean isDirect() {
    return dictionary == null;
  }

  /** Whether no value lies between those of two neighbouring codes. */
  public boolean isDiscrete() {
    return isDirect() && type.kind() != ValueType.Kind.DOUBLE;
  }

  /** The value of each code, from code 0 on; empty if the coding is direct. Read only. */
  public List<Object> dictionary() {
    return dictionary == null ? List.of() : Arrays.asList(dictionary);
  }

  /** Whether a code means the same under both codings. */
  public boolean agreesWith(Coding other) {
    return type.equals(other.type) && dictionary == other.dictionary;
  }

  /** The value, in the class its {@link ValueType.Kind} names; null for NULL or a missing bound. */
  public @Nullable Object decode(long code) {
    if (!Codes.isValue(code)) {
      return null;
    }
    if (dictionary != null) {
      return dictionary[(int) code];
    }
    return switch (type.kind()) {
      case BOOLEAN -> code != Codes.FALSE;
      case DECIMAL -> BigDecimal.valueOf(code, type.scale());
      case DOUBLE -> Codes.toDouble(code);
      default -> code;
    };
  }

  /** A number's nearest double; a missing bound is an infinity. The code must not be NULL. */
  public double toDouble(long code) {
    if (type.kind() == ValueType.Kind.DOUBLE || !Codes.isValue(code)) {
      return Codes.toDouble(code);
    }
    if (dictionary != null) {
      return ((Number) dictionary[(int) code]).doubleValue();
    }
    int scale = type.scale();
    // Where both numbers are exact as doubles, their quotient is rounded just once.
    if (scale == 0 || (Math.abs(code) < 1L << 53 && scale < POWERS_OF_TEN.length)) {
      return (double) code / POWERS_OF_TEN[scale];
    }
    return BigDecimal.valueOf(code, scale).doubleValue();
  }

  /** The value of an exact number's code, which must satisfy {@link Codes#isValue}. */
  public BigDecimal toDecimal(long code) {
    if (dictionary == null) {
      return BigDecimal.valueOf(code, type.scale());
    }
    Object value = dictionary[(int) code];
    return value instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf((Long) value);
  }
}
