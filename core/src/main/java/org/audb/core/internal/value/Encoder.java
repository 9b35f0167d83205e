package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/**
 * Turns Java values of one type into codes. A dictionary is known only once all values are seen, so
 * {@link #encode} hands out drafts and {@link #finish} rewrites them.
 */
public final class Encoder {
  /** Drafts from here up are places in {@link #listed}; those below are direct codes. */
  private static final long FIRST_LISTED = Codes.MAX_DIRECT + 1;

  private final ValueType type;
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<Object> listed = new ArrayList<>();

  public Encoder(ValueType type) {
    this.type = type;
  }

  public ValueType type() {
    return type;
  }

  /**
   * The draft code of a value. A number may be of any class, and is rounded half up to the type's
   * scale; one that the type cannot hold is an error.
   */
  public long encode(@Nullable Object value) {
    if (value == null) {
      return Codes.NULL;
    }
    return switch (type.kind()) {
      case BOOLEAN -> (Boolean) value ? Codes.TRUE : Codes.FALSE;
      case DOUBLE -> Codes.ofDouble(((Number) value).doubleValue());
      case TEXT, OTHER -> list(value);
      default -> encodeExact((Number) value);
    };
  }

  /** Rewrites the drafts in these distinct arrays into final codes. Special codes stay. */
  public Coding finish(long[]... drafts) {
    if (listed.isEmpty()) {
      return Coding.of(type);
    }
    for (long[] codes : drafts) {
      for (int row = 0; row < codes.length; row++) {
        if (Codes.fitsDirect(codes[row])) {
          codes[row] = list(box(BigInteger.valueOf(codes[row])));
        }
      }
    }
    Object[] sorted = listed.toArray();
    Arrays.parallelSort(sorted, ValueOrder::compare);
    int[] codeOfPlace = new int[sorted.length];
    int distinct = 0;
    for (Object value : sorted) {
      if (distinct == 0 || ValueOrder.compare(sorted[distinct - 1], value) != 0) {
        sorted[distinct++] = value;
      }
      codeOfPlace[(int) (list(value) - FIRST_LISTED)] = distinct - 1;
    }
    for (long[] codes : drafts) {
      for (int row = 0; row < codes.length; row++) {
        if (Codes.isValue(codes[row])) {
          codes[row] = codeOfPlace[(int) (codes[row] - FIRST_LISTED)];
        }
      }
    }
    return Coding.ofSorted(type, Arrays.copyOf(sorted, distinct));
  }

  private long encodeExact(Number value) {
    if (type.scale() == 0 && (value instanceof Long || value instanceof Integer)) {
      long whole = value.longValue();
      if (Codes.fitsDirect(whole) && type.holds(whole)) {
        return whole;
      }
    }
    BigDecimal decimal = value instanceof BigDecimal d ? d : new BigDecimal(value.toString());
    BigInteger unscaled = decimal.setScale(type.scale(), RoundingMode.HALF_UP).unscaledValue();
    if (!type.holds(unscaled)) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: " + decimal.toPlainString() + " does not fit " + type);
    }
    boolean direct = unscaled.bitLength() < Long.SIZE && Codes.fitsDirect(unscaled.longValue());
    return direct ? unscaled.longValue() : list(box(unscaled));
  }

  private Object box(BigInteger unscaled) {
    if (type.kind() == ValueType.Kind.DECIMAL) {
      return new BigDecimal(unscaled, type.scale());
    }
    return unscaled.longValue();
  }

  private long list(Object value) {
    Integer place = places.get(value);
    if (place == null) {
      place = listed.size();
      places.put(value, place);
      listed.add(value);
    }
    return FIRST_LISTED + place;
  }
}
