package org.audb.core.internal.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/** Reads the text given to PARSE_RANGE, such as {@code 85-89%}, {@code <5} or {@code 65+}. */
public final class RangeText {
  private static final int MAX_LENGTH = 400;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** Only known units are dropped: an unknown word may be a factor, as in "5 million". */
  private static final Pattern UNITS =
      Pattern.compile(
          "[%\\p{Sc}]|(?<![a-zµμ])(?:percent|years? old|years?|yrs?|months?|weeks?|days?|hours?"
              + "|minutes?|ppm|ppb|[kmnuµμ]?g(?:/(?:[dm]?l|kg|m³))?|[kcm]m)(?![a-z])");

  private static final Pattern AT_MOST =
      Pattern.compile(
          "(?:<=?|=<|[≤⩽]|l[te]|under|below|(?:less|fewer) than|up to|at most)(.+)"
              + "|(.+)(?:or|and) (?:less|fewer|under|below|younger)");
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?:>=?|=>|[≥⩾]|g[te]|over|above|(?:more|greater) than|at least)(.+)"
              + "|(.+)(?:\\+|plus|(?:or|and) (?:more|over|above|older|up))");

  private RangeText() {}

  /**
   * The range that a text stands for, as {@link BigDecimal}s of any scale.
   *
   * @param min where an open lower end lies; null leaves it unbounded
   * @param max where an open upper end lies; null leaves it unbounded
   * @throws AuException if the text has digits but is no range, or its ends are out of order
   */
  public static AuValue parse(String text, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    AuValue stated = read(text);
    BigDecimal lb = stated.lb() == null ? min : (BigDecimal) stated.lb();
    BigDecimal ub = stated.ub() == null ? max : (BigDecimal) stated.ub();
    BigDecimal guess = (BigDecimal) stated.guess();
    if (guess == null && !stated.maybeNull()) {
      guess = lb == null ? ub : ub == null ? lb : lb.add(ub).divide(TWO);
      if (guess == null) {
        throw fault(text, "it holds no number, so min and max must not both be NULL");
      }
    }
    if (exceeds(lb, ub) || exceeds(lb, guess) || exceeds(guess, ub)) {
      boolean open = stated.lb() == null || stated.ub() == null;
      throw fault(
          text,
          open
              ? "it does not fit between min " + min + " and max " + max
              : "lower end <= guess <= upper end must hold");
    }
    return new AuValue(lb, guess, ub, stated.maybeNull());
  }

  /** What the text itself says. An end or a guess that it leaves open is null. */
  private static AuValue read(String text) {
    if (text.codePoints().noneMatch(Character::isDigit)) {
      return new AuValue(null, null, null, text.strip().endsWith("]?"));
    }
    if (text.length() <= MAX_LENGTH) {
      String bare = Texts.trim(UNITS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(""));
      // In "12% ± 3%" or "12 kg ± 3%" the margin's unit decides what it is a margin of.
      boolean relative = text.matches("[^%]*(?:±|\\+/[-−]).*%\\s*");
      for (NumberStyle style : List.of(NumberStyle.POINT, NumberStyle.COMMA)) {
        AuValue value = relative ? null : read(bare, part -> CellText.toDecimal(style.parse(part)));
        if (value != null) {
          return value;
        }
      }
    }
    throw fault(
        text, "it is not a number or range like 90%, 85-89%, >=95, <5, 65+, 12 ± 3 or 7 [5-9]");
  }

  private static @Nullable AuValue read(String text, CellText.PointParser numbers) {
    AuValue cell = CellText.parse(text, numbers);
    if (cell != null) {
      return cell;
    }
    Object upper = end(AT_MOST.matcher(text), numbers);
    Object lower = end(AT_LEAST.matcher(text), numbers);
    if (upper != null || lower != null) {
      return new AuValue(lower, null, upper, false);
    }
    if (text.matches("[\\[(].*[])]")) {
      return CellText.parseInterval(text.substring(1, text.length() - 1), numbers);
    }
    // Outside brackets a comma belongs to a number: 1,5 is not the range from 1 to 5.
    return text.matches(".+(?:[-–—]|to).+") ? CellText.parseInterval(text, numbers) : null;
  }

  private static @Nullable Object end(Matcher form, CellText.PointParser numbers) {
    if (!form.matches()) {
      return null;
    }
    return numbers.parse(Texts.trim(form.group(form.group(1) == null ? 2 : 1)));
  }

  private static boolean exceeds(@Nullable BigDecimal left, @Nullable BigDecimal right) {
    return left != null && right != null && left.compareTo(right) > 0;
  }

  private static AuException fault(String text, String cause) {
    return new AuException(
        Category.BAD_DATA, "PARSE_RANGE cannot read " + Texts.shown(text) + ": " + cause);
  }
}
