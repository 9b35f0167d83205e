package org.audb.csv.internal.sniff;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.audb.core.internal.text.CellText;
import org.audb.core.internal.text.DateStyle;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** What one cell looks like, in any style. Only its whole column says what it is. */
public enum CellLook {
  EMPTY,
  /** A word for a missing value, such as NA. */
  MARKER,
  BOOLEAN,
  NUMBER,
  /** A date or a time. */
  MOMENT,
  TEXT;

  private static final Set<String> MARKERS =
      Set.of("na", "n/a", "#n/a", "null", "nan", "--", "not available");

  /** NaN as C libraries print it. "+NaN" is not among them: it is how we write the value. */
  private static final Pattern NOT_A_NUMBER =
      Pattern.compile(
          "(?i)-nan|(?-i:\\+nan|NaT)|[-+]?(?:[qs]nan|nan[qs%]|nan\\(\\w*\\)|1[.,]#(?:[qs]nan|ind)0*)");

  private static final int LONGEST_MARKER = "not available".length();
  private static final List<DateStyle> DATE_STYLES =
      List.of(DateStyle.DAY_FIRST, DateStyle.MONTH_FIRST);

  public static CellLook of(String cell) {
    String text = Texts.trim(cell);
    if (text.isEmpty()) {
      return EMPTY;
    }
    if (isMarker(text)) {
      return MARKER;
    }
    if (CellText.parse(text, CellLook::parseBoolean) != null) {
      return BOOLEAN;
    }
    for (NumberStyle style : NumberStyle.values()) {
      if (!NumberStyle.isCode(text) && CellText.parse(text, style::parse) != null) {
        return NUMBER;
      }
    }
    for (DateStyle style : DATE_STYLES) {
      if (Texts.hasDigit(text) && CellText.parse(text, style::parse) != null) {
        return MOMENT;
      }
    }
    return TEXT;
  }

  /** Whether a text without padding is one of the usual words for a missing value. */
  public static boolean isMarker(String text) {
    if (text.length() > LONGEST_MARKER) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return MARKERS.contains(lower)
        || (lower.indexOf('n') >= 0 && NOT_A_NUMBER.matcher(text).matches());
  }

  public static @Nullable Boolean parseBoolean(String text) {
    if (text.equalsIgnoreCase("true")) {
      return true;
    }
    return text.equalsIgnoreCase("false") ? false : null;
  }

  /** Whether it is a value of some other type than text. */
  public boolean isValue() {
    return this == BOOLEAN || this == NUMBER || this == MOMENT;
  }
}
