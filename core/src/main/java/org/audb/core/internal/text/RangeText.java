package org.audb.core.internal.text;

import static org.audb.core.internal.text.RangeWording.FACTOR;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/** The text given to PARSE_RANGE, such as {@code 85-89%}, {@code <5} or {@code 65+}. */
public final class RangeText {
  private static final int MAX_LENGTH = 400;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private static final String BELOW = "<=?|=<|[≤⩽]|under|below|(?:less|fewer) than";
  private static final Pattern AT_MOST =
      Pattern.compile(
          "(?:"
              + BELOW
              + "|up to|at most|not? more than|younger than|l[te])(.+)"
              + "|(.+)(?:or|and) (?:less|fewer|under|below|younger|lower)");
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?:>=?|=>|[≥⩾]|over|above|(?:more|greater|older|not? less) than|at least|g[te])(.+)"
              + "|(.+)(?:[+~〜]|plus|(?:or|and) (?:more|over|above|older|up|higher|greater))");

  /** Other ways to write "5 to 9". */
  private static final Pattern INTERVAL =
      Pattern.compile(
          "between(.+)and(.+)|(?:from)?(.+?)(?:(?:to|[-–—])\\h*(?:"
              + BELOW
              + ")|to|through|[~〜])(.+)");

  private static final Pattern MARGIN = Pattern.compile("(.+)(?:±|\\+/[-−])(.+)");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d(?:[.,'’\\h]?\\d)*+)(" + FACTOR + "\\d)?");

  private final String text;
  private final RangeWording wording;

  /** What the text says in each style, if anything. An end or guess that it leaves open is null. */
  private final @Nullable AuValue withPoint;

  private final @Nullable AuValue withComma;

  public RangeText(String text) {
    this.text = text;
    boolean readable = text.length() <= MAX_LENGTH && text.indexOf(FACTOR) < 0;
    this.wording = readable ? RangeWording.of(text) : new RangeWording("", List.of(), false, false);
    if (Texts.hasDigit(readable ? wording.bare() : text)) {
      this.withPoint = read(NumberStyle.POINT);
      boolean marked = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
      this.withComma = marked ? read(NumberStyle.COMMA) : withPoint;
    } else {
      this.withPoint = new AuValue(null, null, null, text.strip().endsWith("]?"));
      this.withComma = withPoint;
    }
  }

  /** The one style in which the text can be read; null if it can in both or in neither. */
  public @Nullable NumberStyle onlyStyle() {
    if ((withPoint == null) == (withComma == null)) {
      return null;
    }
    return withPoint == null ? NumberStyle.COMMA : NumberStyle.POINT;
  }

  /** Whether the text states a likeliest value, as {@code 7 [5-9]} does. */
  public boolean givesGuess() {
    AuValue stated = withPoint == null ? withComma : withPoint;
    return stated != null && stated.guess() != null;
  }

  /** The unit of its numbers, or null if it names none. */
  public @Nullable String unit() {
    return wording.units().isEmpty() || !Texts.hasDigit(text) ? null : wording.units().get(0);
  }

  /**
   * The range that the text stands for, as {@link BigDecimal}s of any scale.
   *
   * @param mark asked only if the text has a different meaning in each style
   * @param min where an open lower end lies; null leaves it unbounded
   * @param max where an open upper end lies; null leaves it unbounded
   * @throws AuException if the text has digits but not one meaning, or its ends are out of order
   */
  public AuValue range(
      Supplier<DecimalMark> mark, @Nullable BigDecimal min, @Nullable BigDecimal max) {
    AuValue stated = stated(mark);
    BigDecimal lb = stated.lb() == null ? min : (BigDecimal) stated.lb();
    BigDecimal ub = stated.ub() == null ? max : (BigDecimal) stated.ub();
    BigDecimal guess = (BigDecimal) stated.guess();
    if (guess == null && !stated.maybeNull()) {
      guess = lb == null ? ub : ub == null ? lb : lb.add(ub).divide(TWO);
      if (guess == null) {
        throw fault("it holds no number, so min and max must not both be NULL");
      }
    }
    if (exceeds(lb, ub) || exceeds(lb, guess) || exceeds(guess, ub)) {
      boolean open = stated.lb() == null || stated.ub() == null;
      throw fault(
          open
              ? "it does not fit between min " + min + " and max " + max
              : "lower end <= guess <= upper end must hold");
    }
    return new AuValue(lb, guess, ub, stated.maybeNull());
  }

  private AuValue stated(Supplier<DecimalMark> mark) {
    List<String> units = wording.units();
    if (units.size() > 1 && Texts.hasDigit(wording.bare())) {
      throw fault(
          "it mixes the units %s and %s. Write both numbers in one unit"
              .formatted(units.get(0), units.get(1)));
    }
    if (withPoint == null || withComma == null || withPoint.equals(withComma)) {
      AuValue only = withPoint == null ? withComma : withPoint;
      if (only == null) {
        throw fault(
            "it is not a number or range like 90%, 85-89%, >=95, <5, 65+, 12 ± 3 or 7 [5-9]");
      }
      return only;
    }
    DecimalMark known = mark.get();
    if (known == DecimalMark.COMMA) {
      return withComma;
    }
    if (known == DecimalMark.POINT || (known == DecimalMark.UNSEEN && text.indexOf('.') < 0)) {
      return withPoint;
    }
    throw fault(
        "its %s may be a decimal mark or group thousands, and nothing shows which. For a file, set"
                .formatted(text.indexOf('.') < 0 ? "comma" : "point")
            + " decimalMark (--decimal-mark) to \".\" or \",\"");
  }

  private @Nullable AuValue read(NumberStyle style) {
    String bare = withSharedFactor(style);
    if (bare == null) {
      return null;
    }
    CellText.PointParser numbers = part -> number(part, style);
    Matcher margin = MARGIN.matcher(bare);
    if (wording.relative() && margin.matches()) {
      BigDecimal value = number(margin.group(1), style);
      BigDecimal percent = number(margin.group(2), style);
      if (value == null || percent == null) {
        return null;
      }
      BigDecimal width = value.abs().multiply(percent).movePointLeft(2);
      return new AuValue(value.subtract(width), value, value.add(width), false);
    }
    AuValue cell = CellText.parse(bare, numbers);
    if (cell != null) {
      return cell;
    }
    Object upper = end(AT_MOST.matcher(bare), style);
    Object lower = end(AT_LEAST.matcher(bare), style);
    if (upper != null || lower != null) {
      return new AuValue(lower, null, upper, false);
    }
    if (bare.matches("[\\[(].*[])]")) {
      return CellText.parseInterval(bare.substring(1, bare.length() - 1), numbers);
    }
    Matcher worded = INTERVAL.matcher(bare);
    if (worded.matches()) {
      int first = worded.group(1) == null ? 3 : 1;
      return CellText.parseInterval(worded.group(first) + "to" + worded.group(first + 1), numbers);
    }
    // Outside brackets a comma belongs to a number: 1,5 is not the range from 1 to 5.
    return bare.matches(".+[-–—].+") ? CellText.parseInterval(bare, numbers) : null;
  }

  /**
   * In "41-58K" the factor is that of both ends, and in "500-2K" it is not. Returns null where only
   * some numbers have one and neither holds, as in "$1-$50K".
   */
  private @Nullable String withSharedFactor(NumberStyle style) {
    String bare = wording.bare();
    if (bare.indexOf(FACTOR) < 0) {
      return bare;
    }
    List<MatchResult> numbers = NUMBER.matcher(bare).results().toList();
    if (numbers.stream().allMatch(number -> number.group(2) != null)
        || (wording.relative() && numbers.get(0).group(2) != null)) {
      return bare;
    }
    if (numbers.size() != 2 || numbers.get(1).group(2) == null || MARGIN.matcher(bare).matches()) {
      return null;
    }
    BigDecimal first = number(numbers.get(0).group(1), style);
    BigDecimal second = number(numbers.get(1).group(1), style);
    if (first == null || first.signum() == 0 || exceeds(first, second)) {
      return bare;
    }
    int end = numbers.get(0).end();
    return wording.repeatsUnit()
        ? null
        : bare.substring(0, end) + numbers.get(1).group(2) + bare.substring(end);
  }

  private static @Nullable BigDecimal number(String part, NumberStyle style) {
    String text = Texts.trim(part);
    int factor = text.length() - 2;
    if (factor <= 0 || text.charAt(factor) != FACTOR) {
      return CellText.toDecimal(style.parse(text));
    }
    BigDecimal number = CellText.toDecimal(style.parse(text.substring(0, factor)));
    return number == null ? null : number.movePointRight(text.charAt(factor + 1) - '0');
  }

  private static @Nullable BigDecimal end(Matcher form, NumberStyle style) {
    return form.matches() ? number(form.group(form.group(1) == null ? 2 : 1), style) : null;
  }

  private static boolean exceeds(@Nullable BigDecimal left, @Nullable BigDecimal right) {
    return left != null && right != null && left.compareTo(right) > 0;
  }

  private AuException fault(String cause) {
    return new AuException(
        Category.BAD_DATA, "PARSE_RANGE cannot read " + Texts.shown(text) + ": " + cause);
  }
}
