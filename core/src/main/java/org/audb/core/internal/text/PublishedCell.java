package org.audb.core.internal.text;

import java.math.BigDecimal;
import java.util.List;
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
  private static final Pattern STATUS =
      Pattern.compile(
          "(?i)[(\\[](?:ref(?:erence|erent|\\.)?|unreliable|provisional|preliminary|revised)[)\\]]");
  private static final String FOOTNOTE_MARKS = "*†‡§¶#^";
  private static final List<String> MARGIN_SIGNS = List.of("±", "+/-", "+/−");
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
    String text = cell.length() > MAX_LENGTH ? "" : withoutLevel(cell);
    for (int at = 0; at < text.length(); at++) {
      if (isUnit(text.charAt(at))) {
        return text.substring(at, at + 1);
      }
    }
    return "";
  }

  /** Whether the cell starts as {@code <5} does. */
  public static boolean isBelow(String cell) {
    return BELOW.matcher(cell).matches();
  }

  /** Whether the cell gives only a limit, as {@code <5} and {@code 65+} do. */
  public static boolean isLimit(String cell) {
    return bracket(cell) < 0
        && !isFramedByDigits(cell)
        && (isBelow(cell) || ABOVE.matcher(cell).matches());
  }

  /** The value of a cell without padding, or null. Its bounds may be out of order. */
  public @Nullable AuValue parse(String cell) {
    String text = cell.length() > MAX_LENGTH || hasRelativeMargin(cell) ? cell : bare(cell);
    for (String sign : MARGIN_SIGNS) {
      text = text.startsWith(sign) ? Texts.trim(text.substring(sign.length())) : text;
    }
    AuValue plain = CellText.parse(text, points);
    if (plain != null || text.length() > MAX_LENGTH) {
      return plain;
    }
    int open = bracket(text);
    if (open < 0) {
      return limited(text);
    }
    AuValue guess = limited(Texts.trim(text.substring(0, open)));
    AuValue ends = ends(text.substring(open + 1, text.length() - 1));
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
    int open = bracket(text);
    if (open >= 0) {
      return open == 0 ? ends(text.substring(1, text.length() - 1)) : null;
    }
    // Outside brackets, 1,5 is one number.
    return text.matches("[-−]?\\d+,\\d+") ? null : ends(text);
  }

  /** "470 ± 10%" may be a share of 470, or ten points. */
  private static boolean hasRelativeMargin(String cell) {
    for (String sign : MARGIN_SIGNS) {
      int at = cell.indexOf(sign);
      if (at > 0 && cell.indexOf('%') > at) {
        return true;
      }
    }
    return false;
  }

  /** Where the brackets open that end the text, or -1. */
  private static int bracket(String text) {
    int round = text.indexOf('(');
    int square = text.indexOf('[');
    int first = round < 0 || square < 0 ? Math.max(round, square) : Math.min(round, square);
    return text.endsWith(")") || text.endsWith("]") ? first : -1;
  }

  /** Most cells are, which spares them the patterns. */
  private static boolean isFramedByDigits(String text) {
    return !text.isEmpty()
        && Texts.isDigit(text.charAt(0))
        && Texts.isDigit(text.charAt(text.length() - 1));
  }

  private static boolean isUnit(char c) {
    return c == '%' || c == '‰' || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  /** Without footnote marks, a level such as "95% CI", and units. */
  private static String bare(String cell) {
    int end = cell.length();
    while (end > 1 && FOOTNOTE_MARKS.indexOf(cell.charAt(end - 1)) >= 0) {
      end--;
    }
    String text = withoutLevel(withoutStatus(Texts.trim(cell.substring(0, end))));
    StringBuilder rest = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean beforeUnit =
          Texts.isPadding(c) && at + 1 < text.length() && isUnit(text.charAt(at + 1));
      boolean inNumber =
          !rest.isEmpty()
              && Texts.isDigit(rest.charAt(rest.length() - 1))
              && at + 1 < text.length()
              && Texts.isDigit(text.charAt(at + 1));
      if (inNumber || (!isUnit(c) && !beforeUnit)) {
        rest.append(c);
      }
    }
    return Texts.trim(rest.toString());
  }

  private static String withoutStatus(String cell) {
    int open = bracket(cell);
    boolean wordy = open > 0 && Character.isLetter(cell.charAt(open + 1));
    return wordy && STATUS.matcher(cell.substring(open)).matches() ? cell.substring(0, open) : cell;
  }

  private static String withoutLevel(String cell) {
    // Each name of a level has an I, but for one.
    if (cell.indexOf('I') < 0
        && cell.indexOf('i') < 0
        && !cell.contains("HPD")
        && !cell.contains("hpd")) {
      return cell;
    }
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
    if (isFramedByDigits(text)) {
      BigDecimal number = decimal(text);
      return number == null ? null : AuValue.certain(number);
    }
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
