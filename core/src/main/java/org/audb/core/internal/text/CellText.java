package org.audb.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell that may be uncertain: {@code [4/7/7]}, {@code 66.3 [52.7-83.9]} or {@code 12 ± 3}.
 * The order of the bounds is the caller's to check.
 */
public final class CellText {
  /** Every place in an interval is tried as its middle, so its length must be bounded. */
  private static final int MAX_INTERVAL_LENGTH = 200;

  /** Later ones also occur inside numbers, so they count only where no earlier one fits. */
  private static final List<String> MIDDLES = List.of("to", ";", ", ", "–", "—", "-", ",");

  private static final List<String> MARGINS = List.of("±", "+/-", "+/−");

  private CellText() {}

  /** Reads the certain values of one type. */
  @FunctionalInterface
  public interface PointParser {
    /** The value of a text without padding, or null if it is not of the type. */
    @Nullable Object parse(String text);
  }

  /** The certain or uncertain value in a cell, or null if it holds none of the parser's type. */
  public static @Nullable AuValue parse(String cell, PointParser points) {
    String text = Texts.trim(cell);
    // No certain value has a square bracket.
    Object point = text.startsWith("[") || text.endsWith("]") ? null : points.parse(text);
    if (point != null) {
      return AuValue.certain(point);
    }
    if (text.startsWith("[")) {
      return parseTriple(text, points);
    }
    if (text.endsWith("]") || text.endsWith(")")) {
      return parseGuessAndInterval(text, points);
    }
    return parseMargin(text, points);
  }

  /** The uncertain text in a cell such as {@code ['a'/'b'/'c']}, or null if it is not one. */
  public static @Nullable AuValue parseText(String cell) {
    AuValue value = cell.startsWith("[") ? parseTriple(cell, CellText::unquote) : null;
    return value == null || (value.lb() == null && value.guess() == null && value.ub() == null)
        ? null
        : value;
  }

  /**
   * The two ends of {@code 5-9} or {@code 5 to 9}, without a guess; null if there is no one way.
   */
  static @Nullable AuValue parseInterval(String text, PointParser points) {
    if (text.length() > MAX_INTERVAL_LENGTH) {
      return null;
    }
    for (String middle : MIDDLES) {
      List<AuValue> readings = new ArrayList<>();
      for (int at = text.indexOf(middle, 1); at > 0; at = text.indexOf(middle, at + 1)) {
        Object lb = points.parse(Texts.trim(text.substring(0, at)));
        Object ub = points.parse(Texts.trim(text.substring(at + middle.length())));
        if (lb != null && ub != null) {
          readings.add(bounded(lb, null, ub, false));
        }
      }
      if (!readings.isEmpty()) {
        return readings.size() == 1 ? readings.get(0) : null;
      }
    }
    return null;
  }

  /** A finite number from {@link NumberStyle#parse} as a decimal, and null for anything else. */
  static @Nullable BigDecimal toDecimal(@Nullable Object number) {
    if (number instanceof Double value && Double.isFinite(value)) {
      return BigDecimal.valueOf(value);
    }
    return number instanceof BigDecimal decimal ? decimal : null;
  }

  private static @Nullable AuValue parseTriple(String text, PointParser points) {
    boolean maybeNull = text.endsWith("]?");
    if (!maybeNull && !text.endsWith("]")) {
      return null;
    }
    List<String> parts = splitAtSlashes(text.substring(1, text.length() - (maybeNull ? 2 : 1)));
    if (parts.size() != 3) {
      return null;
    }
    Object[] values = new Object[3];
    for (int index = 0; index < 3; index++) {
      String part = parts.get(index);
      boolean absent = index == 1 ? maybeNull && part.equalsIgnoreCase("NULL") : part.equals("*");
      Object value = absent ? null : points.parse(part);
      if (value != null) {
        values[index] = value;
      } else if (!absent) {
        return null;
      }
    }
    return bounded(values[0], values[1], values[2], maybeNull);
  }

  private static List<String> splitAtSlashes(String text) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int at = 0; at < text.length() && parts.size() < 3; at++) {
      char c = text.charAt(at);
      quoted ^= c == '\'';
      if (c == '/' && !quoted) {
        parts.add(Texts.trim(text.substring(start, at)));
        start = at + 1;
      }
    }
    parts.add(Texts.trim(text.substring(start)));
    return parts;
  }

  private static @Nullable String unquote(String text) {
    if (text.length() < 2 || !text.startsWith("'") || !text.endsWith("'")) {
      return null;
    }
    String inner = text.substring(1, text.length() - 1);
    return inner.replace("''", "").contains("'") ? null : inner.replace("''", "'");
  }

  private static @Nullable AuValue parseGuessAndInterval(String text, PointParser points) {
    int open = text.indexOf(text.endsWith("]") ? '[' : '(');
    Object guess = open < 0 ? null : points.parse(Texts.trim(text.substring(0, open)));
    if (guess == null) {
      return null;
    }
    AuValue ends = parseInterval(text.substring(open + 1, text.length() - 1), points);
    return ends == null ? null : new AuValue(ends.lb(), guess, ends.ub(), false);
  }

  private static @Nullable AuValue parseMargin(String text, PointParser points) {
    for (String sign : MARGINS) {
      int at = text.indexOf(sign);
      if (at > 0) {
        Object guess = points.parse(Texts.trim(text.substring(0, at)));
        BigDecimal middle = toDecimal(guess);
        BigDecimal margin = toDecimal(points.parse(Texts.trim(text.substring(at + sign.length()))));
        return middle == null || margin == null
            ? null
            : new AuValue(middle.subtract(margin), guess, middle.add(margin), false);
      }
    }
    return null;
  }

  private static AuValue bounded(
      @Nullable Object lb, @Nullable Object guess, @Nullable Object ub, boolean maybeNull) {
    return new AuValue(
        lb instanceof Double lower && lower == Double.NEGATIVE_INFINITY ? null : lb,
        guess,
        ub instanceof Double upper && upper == Double.POSITIVE_INFINITY ? null : ub,
        maybeNull);
  }
}
