package org.audb.core.internal.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/**
 * What a dash after a number means in one column. To the US Census Bureau {@code 2,500-} is at most
 * that much, in a list of age groups {@code 65-} is at least that old, and in accounts it is a
 * minus.
 */
public final class TrailingDash {
  private static final Pattern FORM = Pattern.compile("\\h*+([^-–—]*[\\d%])\\h*+[-–—]\\h*+");
  private static final Pattern CENSUS = Pattern.compile("\\$?[1-9]\\d{0,2}(?:,\\d{3})+");

  private final List<BigDecimal> others = new ArrayList<>();
  private final DecimalMark mark;
  private int dashes;
  private boolean plusOpensTheTop;

  /** Takes the distinct texts of the column. */
  public TrailingDash(List<?> texts, DecimalMark mark) {
    this.mark = mark;
    for (Object value : texts) {
      String text = value.toString();
      plusOpensTheTop |= text.strip().endsWith("+");
      dashes += isIn(text) ? 1 : 0;
      BigDecimal number = isIn(text) ? null : guess(text);
      if (number != null) {
        others.add(number);
      }
    }
  }

  public static boolean isIn(String text) {
    return FORM.matcher(text).matches();
  }

  /**
   * Such a text with {@code <=} or {@code >=} in place of its dash. Fails if nothing shows which.
   */
  public String spelledOut(String text) {
    Matcher form = FORM.matcher(text);
    String limit = form.matches() ? form.group(1) : text;
    BigDecimal number = guess(limit);
    boolean below = number != null && others.stream().anyMatch(o -> o.compareTo(number) < 0);
    boolean above = number != null && others.stream().anyMatch(o -> o.compareTo(number) > 0);
    boolean census = CENSUS.matcher(limit).matches();
    if (plusOpensTheTop || (dashes == 1 && (below == above ? census : above))) {
      return "<=" + limit;
    }
    if (dashes == 1 && below && !above && !census) {
      return ">=" + limit;
    }
    throw new AuException(
        Category.BAD_DATA,
        ("PARSE_RANGE cannot read %s: the dash may mean at most, at least or a minus, and the"
                + " column's other texts do not show which. REPLACE it with <=%s or >=%2$s")
            .formatted(Texts.shown(text), limit));
  }

  private @Nullable BigDecimal guess(String text) {
    try {
      AuValue value = new RangeText(text).range(() -> mark, null, null);
      return (BigDecimal) value.guess();
    } catch (AuException unreadable) {
      return null;
    }
  }
}
