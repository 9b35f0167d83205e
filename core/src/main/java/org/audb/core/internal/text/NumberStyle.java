package org.audb.core.internal.text;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The two ways to write a number. In both, spaces or apostrophes may also group thousands. */
public enum NumberStyle {
  /** 1,234.5 */
  POINT('.', ','),
  /** 1.234,5 */
  COMMA(',', '.');

  /** Enough for any double written out in full. Parsing a longer text would be quadratic. */
  private static final int MAX_LENGTH = 1100;

  private static final int GROUP = 3;
  private static final int LONG_DIGITS = 18;
  private static final int PHONE_DIGITS = 10;

  private final char decimalMark;
  private final char groupMark;

  NumberStyle(char decimalMark, char groupMark) {
    this.decimalMark = decimalMark;
    this.groupMark = groupMark;
  }

  public char decimalMark() {
    return decimalMark;
  }

  /**
   * The number in a text without padding, or null if it is none: a {@link Double} if it has an
   * exponent or is an infinity, and otherwise a {@link BigDecimal}.
   */
  public @Nullable Number parse(String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      return null;
    }
    int start = signLength(text);
    BigDecimal simple = parseSimple(text, start);
    if (simple != null) {
      return start == 1 && text.charAt(0) != '+' ? simple.negate() : simple;
    }
    StringBuilder plain = new StringBuilder(start == 1 && text.charAt(0) != '+' ? "-" : "");
    int signs = plain.length();
    int at = copyWholePart(text, start, plain);
    if (at < 0) {
      return null;
    }
    int marks = 0;
    if (at < text.length() && text.charAt(at) == decimalMark) {
      marks++;
      at = copyDigits(text, at + 1, plain.append('.'));
    }
    if (plain.length() == signs + marks) {
      return parseWord(text, start);
    }
    if (at == text.length()) {
      return new BigDecimal(plain.toString());
    }
    return parseExponent(text, at, plain);
  }

  /**
   * Whether digits are a code, such as 007 or +15550100123, that reading as a number would harm.
   */
  public static boolean isCode(String text) {
    int start = text.isEmpty() ? 0 : signLength(text);
    int end = start;
    while (end < text.length() && Texts.isDigit(text.charAt(end))) {
      end++;
    }
    boolean phone = text.startsWith("+") && end == text.length() && end - start >= PHONE_DIGITS;
    return phone || (end - start > 1 && text.charAt(start) == '0');
  }

  private static int signLength(String text) {
    char first = text.charAt(0);
    return first == '+' || isMinus(first) ? 1 : 0;
  }

  private static boolean isMinus(char c) {
    return c == '-' || c == '−' || c == '–';
  }

  /** The usual case, without copying: a few digits, and at most a decimal mark among them. */
  private @Nullable BigDecimal parseSimple(String text, int start) {
    if (text.length() - start > LONG_DIGITS) {
      return null;
    }
    long digits = 0;
    int mark = -1;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      if (Texts.isDigit(c)) {
        digits = digits * 10 + c - '0';
      } else if (c == decimalMark && mark < 0) {
        mark = at;
      } else {
        return null;
      }
    }
    boolean empty = text.length() - start == (mark < 0 ? 0 : 1);
    return empty ? null : BigDecimal.valueOf(digits, mark < 0 ? 0 : text.length() - 1 - mark);
  }

  /** Returns where the whole part ends, or -1 if its groups are uneven. */
  private int copyWholePart(String text, int start, StringBuilder plain) {
    int at = copyDigits(text, start, plain);
    if (at == text.length() || !isGroupMark(text.charAt(at))) {
      return at;
    }
    if (at == start || at - start > GROUP || text.charAt(start) == '0') {
      return -1;
    }
    char mark = text.charAt(at);
    while (at < text.length() && text.charAt(at) == mark) {
      int end = copyDigits(text, at + 1, plain);
      if (end != at + 1 + GROUP) {
        return -1;
      }
      at = end;
    }
    return at;
  }

  private boolean isGroupMark(char c) {
    return c == groupMark || " \u00a0\u202f\u2009'’".indexOf(c) >= 0;
  }

  private static int copyDigits(String text, int from, StringBuilder plain) {
    int at = from;
    while (at < text.length() && Texts.isDigit(text.charAt(at))) {
      plain.append(text.charAt(at++));
    }
    return at;
  }

  private static @Nullable Double parseExponent(String text, int at, StringBuilder plain) {
    if ((text.charAt(at) != 'e' && text.charAt(at) != 'E') || at + 1 == text.length()) {
      return null;
    }
    char sign = text.charAt(at + 1);
    int digits = sign == '+' || isMinus(sign) ? at + 2 : at + 1;
    plain.append(isMinus(sign) ? "E-" : "E");
    if (digits == text.length() || copyDigits(text, digits, plain) != text.length()) {
      return null;
    }
    double value = Double.parseDouble(plain.toString());
    return Double.isInfinite(value) ? null : value;
  }

  private static @Nullable Double parseWord(String text, int start) {
    String word = text.substring(start);
    if (word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity") || word.equals("∞")) {
      return isMinus(text.charAt(0)) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    // A bare NaN marks a missing value in files, so the value itself is written with a sign.
    return text.equals("+NaN") ? Double.NaN : null;
  }
}
