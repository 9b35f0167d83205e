package org.audb.core.internal.text;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.text.CellText.PointParser;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as reports print them: {@code 9.5% (8.1-10.9)}, {@code 9.5 (95% CI 8.1 to 10.9)},
 * {@code <0.5} and {@code 200 [<100-500]}. A bare {@code 10-19} is a category, and is not read.
 *
 * @param fromZero whether {@code <0.5} starts at zero, and is not open below
 */
public record PublishedCell(PointParser points, boolean fromZero) {
  private static final int MAX_LENGTH = 200;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private static final String LEVEL =
      "(?:\\d\\d(?:[.,·]\\d)?\\h?%\\h?-?)?(?:c\\.?i\\.?|cri|ui|pi|hdi|hpd|ic|ki"
          + "|(?:confidence|credible|uncertainty|prediction) interval)(?!\\p{L})"
          + "(?:\\h?9[059]\\h?%(?=\\h?[:=]|\\h[-−]?\\d))?\\h?[:,=]?\\h*";

  private static final Pattern LEVEL_IN_BRACKETS = Pattern.compile("(?i)(?<=^|[(\\[])\\h*" + LEVEL);
  private static final Pattern LEVEL_AFTER_GUESS =
      Pattern.compile("(?i)([^(\\[]+?)[;,]?\\h+" + LEVEL + "([^(\\[]+)");
  private static final Pattern BRACKETED = Pattern.compile("(.*?)\\h*[(\\[](.+)[)\\]]");
  private static final Pattern UNIT = Pattern.compile("\\h?([%‰\\p{Sc}])");
  private static final Pattern FOOTNOTE = Pattern.compile("(?<=[\\d%)\\]])\\h?[*†‡§¶#^]+$");
  private static final Pattern MARGIN_SIGN = Pattern.compile("^(?:±|\\+/[-−])\\h*");
  private static final Pattern RELATIVE_MARGIN = Pattern.compile("[^%]+(?:±|\\+/[-−]).*%.*");
  private static final Pattern BELOW =
      Pattern.compile("(?i)(?:<=?|[≤⩽]|(?:less|fewer) than)\\h*(.+)|(.+) or (?:less|fewer)");
  private static final Pattern ABOVE =
      Pattern.compile("(?i)(?:>=?|[≥⩾]|(?:more|greater) than)\\h*(.+)|(.*\\d)(?:\\h?\\+| or more)");

  /** Reads numbers in a style. A raised point is a decimal mark in either. */
  public static PointParser withRaisedPoint(NumberStyle style, PointParser points) {
    return text -> points.parse(text.replace('·', style.decimalMark()));
  }

  /** The per cent or currency sign in a cell, which reading drops; empty if there is none. */
  public static String unit(String cell) {
    Matcher unit = UNIT.matcher(cell.length() > MAX_LENGTH ? "" : withoutLevel(cell));
    return unit.find() ? unit.group(1) : "";
  }

  /** Whether the cell starts as {@code <5} does. */
  public static boolean isBelow(String cell) {
    return BELOW.matcher(cell).matches();
  }

  /** Whether the cell gives only a limit, as {@code <5} and {@code 65+} do. */
  public static boolean isLimit(String cell) {
    return (isBelow(cell) || ABOVE.matcher(cell).matches()) && !BRACKETED.matcher(cell).matches();
  }

  /** The value of a cell without padding, or null. Its bounds may be out of order. */
  public @Nullable AuValue parse(String cell) {
    AuValue usual = CellText.parse(cell, points);
    // "470 ± 10%" may be a share of 470, or ten points.
    if (usual != null || cell.length() > MAX_LENGTH || RELATIVE_MARGIN.matcher(cell).matches()) {
      return usual;
    }
    String text = MARGIN_SIGN.matcher(bare(cell)).replaceFirst("");
    AuValue plain = CellText.parse(text, points);
    if (plain != null) {
      return plain;
    }
    Matcher parts = BRACKETED.matcher(text);
    if (!parts.matches()) {
      return limited(text);
    }
    AuValue guess = limited(parts.group(1));
    AuValue ends = ends(parts.group(2));
    if (guess == null || ends == null) {
      return null;
    }
    // The guess of "<1 [0.8-1.2]" is ours to place.
    BigDecimal middle = (BigDecimal) guess.guess();
    if (middle != null && !guess.isPoint()) {
      middle = ends.lb() instanceof BigDecimal lower ? middle.max(lower) : middle;
      middle = ends.ub() instanceof BigDecimal upper ? middle.min(upper) : middle;
    }
    return new AuValue(ends.lb(), middle, ends.ub(), false);
  }

  /** The two ends of a cell such as {@code (8.1, 10.9)} or {@code 8.1-10.9}, or null. */
  public @Nullable AuValue parseInterval(String cell) {
    String text = cell.length() > MAX_LENGTH ? "" : bare(cell);
    Matcher parts = BRACKETED.matcher(text);
    if (parts.matches()) {
      return parts.group(1).isEmpty() ? ends(parts.group(2)) : null;
    }
    // Outside brackets, 1,5 is one number.
    return text.matches("[-−]?\\d+,\\d+") ? null : ends(text);
  }

  private static String bare(String cell) {
    String text = withoutLevel(FOOTNOTE.matcher(cell).replaceFirst(""));
    return Texts.trim(UNIT.matcher(text).replaceAll(""));
  }

  private static String withoutLevel(String cell) {
    Matcher unbracketed = LEVEL_AFTER_GUESS.matcher(cell);
    String text = LEVEL_IN_BRACKETS.matcher(cell).replaceFirst("");
    return text.equals(cell) && unbracketed.matches()
        ? unbracketed.group(1) + " (" + unbracketed.group(2) + ")"
        : text;
  }

  private @Nullable AuValue ends(String text) {
    AuValue ends = CellText.parseInterval(text, this::limited);
    return ends != null && ends.lb() instanceof AuValue lower && ends.ub() instanceof AuValue upper
        ? new AuValue(lower.lb(), null, upper.ub(), false)
        : null;
  }

  /** A number, or the numbers on one side of a limit. */
  private @Nullable AuValue limited(String text) {
    Matcher below = BELOW.matcher(text);
    Matcher above = ABOVE.matcher(text);
    if (below.matches()) {
      BigDecimal limit = decimal(below.group(below.group(1) == null ? 2 : 1));
      return limit != null && fromZero && limit.signum() > 0
          ? new AuValue(BigDecimal.ZERO, limit.divide(TWO), limit, false)
          : limit == null ? null : new AuValue(null, limit, limit, false);
    }
    boolean open = above.matches();
    BigDecimal number = decimal(open ? above.group(above.group(1) == null ? 2 : 1) : text);
    return number == null ? null : new AuValue(number, number, open ? null : number, false);
  }

  private @Nullable BigDecimal decimal(String text) {
    BigDecimal number = CellText.toDecimal(points.parse(text));
    return number == null ? null : number.setScale(Math.max(0, number.scale()));
  }
}
