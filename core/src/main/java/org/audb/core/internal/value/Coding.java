package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.Int128List;
import org.audb.core.internal.wide.NearestDouble;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one type map to {@code long} codes in the same order.
 *
 * <p>A <em>direct</em> coding needs no table: a code is the number itself with the point left out,
 * or {@link Codes#ofDouble}. Text, and exact numbers past {@link Codes#MAX_DIRECT}, are coded by
 * their place in a sorted dictionary. Codes of two columns compare only under one coding.
 */
public final class Coding {
  private static final int PREFETCHED_ROWS = 1 << 8;

  private final ValueType type;
  private final @Nullable List<Object> dictionary;

  private Coding(ValueType type, @Nullable List<Object> dictionary) {
    this.type = type;
    this.dictionary = dictionary;
  }

  /** The direct coding, or an empty dictionary for a type that has none. */
  public static Coding of(ValueType type) {
    boolean direct = type.kind() != ValueType.Kind.TEXT && type.kind() != ValueType.Kind.OTHER;
    return new Coding(type, direct ? null : Arrays.asList());
  }

  /** Takes over distinct values, other than numbers, that are already in {@link ValueOrder}. */
  public static Coding ofSorted(ValueType type, Object[] values) {
    return new Coding(type, Arrays.asList(values));
  }

  /** Takes over ascending and distinct exact numbers, their points left out. */
  static Coding ofSorted(ValueType type, Int128List unscaled) {
    return new Coding(type, new WideDictionary(type, unscaled));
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
    return dictionary == null ? List.of() : dictionary;
  }

  /** Whether a code means the same under both codings. */
  @SuppressWarnings("ReferenceEquality") // Comparing the entries would cost as much as recoding.
  public boolean agreesWith(Coding other) {
    return type.equals(other.type) && dictionary == other.dictionary;
  }

  /** The value, in the class its {@link ValueType.Kind} names; null for NULL or a missing bound. */
  public @Nullable Object decode(long code) {
    if (!Codes.isValue(code)) {
      return null;
    }
    if (dictionary != null) {
      return dictionary.get((int) code);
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
    return dictionary instanceof WideDictionary wide
        ? wide.unscaled.toDouble((int) code, type.scale())
        : NearestDouble.of(code, type.scale(), 1);
  }

  /** Call this for each row of a loop that reads the long numbers of ascending rows. */
  public void prefetch(long[] codes, int row) {
    if (row % PREFETCHED_ROWS == 0 && dictionary instanceof WideDictionary wide) {
      wide.unscaled.prefetch(codes, row, Math.min(codes.length, row + PREFETCHED_ROWS));
    }
  }

  /** Sets {@code into} to an exact number without its point, and returns it. */
  public Int128 unscaled(long code, Int128 into) {
    return dictionary instanceof WideDictionary wide
        ? wide.unscaled.read((int) code, into)
        : into.set(code);
  }

  /** The value of an exact number's code, which must satisfy {@link Codes#isValue}. */
  public BigDecimal toDecimal(long code) {
    if (dictionary == null) {
      return BigDecimal.valueOf(code, type.scale());
    }
    Object value = dictionary.get((int) code);
    return value instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf((Long) value);
  }
}
