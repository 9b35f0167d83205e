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
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.Int128List;
import org.jspecify.annotations.Nullable;

/**
 * Turns Java values of one type into codes. A dictionary is known only once all values are seen, so
 * {@link #encode} hands out drafts and {@link #finish} rewrites them.
 */
public final class Encoder {
  /** Drafts from here up are places in a list; those below are direct codes. */
  private static final long FIRST_LISTED = Codes.MAX_DIRECT + 1;

  private final ValueType type;
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<Object> listed = new ArrayList<>();

  /** The list for exact numbers, in which one may stand several times. */
  private final Int128List numbers = new Int128List();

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

  /**
   * The draft code of an exact number at the type's scale, without its point. Two drafts of one
   * number may differ.
   */
  public long encodeUnscaled(Int128 unscaled) {
    if (unscaled.fitsLong() && Codes.fitsDirect(unscaled.low()) && type.holds(unscaled.low())) {
      return unscaled.low();
    }
    if (type.kind() != ValueType.Kind.DECIMAL || Math.abs(unscaled.estimate()) >= Int128.SAFE) {
      checkFits(new BigDecimal(unscaled.toBigInteger(), type.scale()), unscaled.toBigInteger());
    }
    return FIRST_LISTED + numbers.add(unscaled);
  }

  /** Fills {@code codes} with the final code of each of some exact numbers that the type holds. */
  public static Coding encodeAll(ValueType type, Int128List numbers, long[] codes) {
    Int128 number = new Int128();
    int direct = 0;
    while (direct < codes.length
        && numbers.read(direct, number).fitsLong()
        && Codes.fitsDirect(number.low())) {
      codes[direct++] = number.low();
    }
    if (direct == codes.length) {
      return Coding.of(type);
    }
    int[] places = new int[codes.length];
    Int128List sorted = numbers.sortedDistinct(places);
    Arrays.setAll(codes, index -> places[index]);
    return Coding.ofSorted(type, sorted);
  }

  /** Rewrites the drafts in these distinct arrays into final codes. Special codes stay. */
  public Coding finish(long[]... drafts) {
    if (numbers.size() > 0) {
      return finishNumbers(drafts);
    }
    if (listed.isEmpty()) {
      return Coding.of(type);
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
    rewrite(drafts, codeOfPlace);
    return Coding.ofSorted(type, Arrays.copyOf(sorted, distinct));
  }

  private Coding finishNumbers(long[][] drafts) {
    Int128 number = new Int128();
    for (int array = 0; array < drafts.length; array++) {
      long[] codes = drafts[array];
      for (int row = 0; row < codes.length; row++) {
        if (Codes.fitsDirect(codes[row])) {
          // Most bounds equal the array before them, and need no entry of their own.
          long beside = array > 0 && row < drafts[array - 1].length ? drafts[array - 1][row] : 0;
          boolean same =
              beside >= FIRST_LISTED
                  && Codes.isValue(beside)
                  && numbers.read((int) (beside - FIRST_LISTED), number).fitsLong()
                  && number.low() == codes[row];
          codes[row] = same ? beside : FIRST_LISTED + numbers.add(number.set(codes[row]));
        }
      }
    }
    int[] codeOfPlace = new int[numbers.size()];
    Int128List sorted = numbers.sortedDistinct(codeOfPlace);
    rewrite(drafts, codeOfPlace);
    return Coding.ofSorted(type, sorted);
  }

  private static void rewrite(long[][] drafts, int[] codeOfPlace) {
    for (long[] codes : drafts) {
      Parallel.forRanges(
          codes.length,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              if (Codes.isValue(codes[row])) {
                codes[row] = codeOfPlace[(int) (codes[row] - FIRST_LISTED)];
              }
            }
          });
    }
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
    checkFits(decimal, unscaled);
    return encodeUnscaled(Int128.of(unscaled));
  }

  private void checkFits(BigDecimal decimal, BigInteger unscaled) {
    if (!type.holds(unscaled)) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: " + decimal.toPlainString() + " does not fit " + type);
    }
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
