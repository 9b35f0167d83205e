package org.audb.core.internal.text;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text that people would order by its numbers, such as {@code <5}, {@code 10-19} or {@code 9 kg}.
 */
public final class NumberLikeText {
  private static final int LONGEST = 80;
  private static final int TEXTS_SAMPLED = 200;
  private static final int MAX_UNITS = 3;

  private static final Pattern LINKS =
      Pattern.compile(
          "(?<!\\p{L})(?:to|ci|cri|ui|and|or|more|less|fewer|greater|than|over|under|above|below"
              + "|older|younger|plus|up|at least|at most|about|ca|[gl][te])(?!\\p{L})");

  /** Numbers and signs, and after any number a short unit. */
  private static final Pattern FORM =
      Pattern.compile(
          "[^\\p{L}\\d]*+(?:\\d[^\\p{L}]*+(?:(\\p{L}[\\p{L}/]{0,6}+)(?![\\p{L}\\d])[^\\p{L}\\d]*+)?)++");

  /** Dates, periods, times, telephone numbers and other codes, which text orders well enough. */
  private static final Pattern NO_AMOUNT =
      Pattern.compile(
          "^0\\d|\\d[/:|_]\\d|\\d-\\d+-\\d|^\\(\\d{3}\\) ?\\d|^\\+\\d+ |\\d\\.\\d+\\.\\d"
              + "|^(?:19|20)\\d\\d ?[-–] ?(?:19|20)?\\d\\d$|^(?:19|20)\\d\\d[ -]\\p{L}+$");

  private NumberLikeText() {}

  public static boolean matches(String text) {
    return unit(text) != null;
  }

  /**
   * If most of the texts are like numbers, one that is no plain number if there is one; else null.
   *
   * @param texts the distinct values of a column
   */
  public static @Nullable String example(List<?> texts) {
    Set<String> units = new HashSet<>();
    String example = null;
    String stray = null;
    int balance = 0;
    for (int at = 0; at < texts.size(); at += Math.max(1, texts.size() / TEXTS_SAMPLED)) {
      String text = Texts.trim(String.valueOf(texts.get(at)));
      String unit = unit(text);
      if (unit != null) {
        units.add(unit);
        balance++;
        example = example == null || NumberStyle.POINT.parse(example) != null ? text : example;
      } else if (NumberStyle.isCode(text) && NumberStyle.POINT.parse(text) != null) {
        return null;
      } else if (!text.isEmpty() && !Gaps.isGap(text) && !Gaps.isLetter(text)) {
        balance--;
        stray = text;
      } else if (stray == null && !text.isEmpty()) {
        stray = text;
      }
    }
    units.removeIf(unit -> unit.length() <= 1);
    if (example == null || balance < 0 || units.size() > MAX_UNITS) {
      return null;
    }
    return stray != null && NumberStyle.POINT.parse(example) != null ? stray : example;
  }

  /** The last word after a number, which may be empty; null if the text is not like a number. */
  private static @Nullable String unit(String text) {
    if (text.length() > LONGEST || !Texts.hasDigit(text) || NO_AMOUNT.matcher(text).find()) {
      return null;
    }
    Matcher form = FORM.matcher(LINKS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" "));
    return !form.matches() ? null : form.group(1) == null ? "" : form.group(1);
  }
}
