package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.DateStyle;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/** Casts to and from text. Few of them keep order: '10' sorts before '9'. */
final class TextCasts {
  /** Stops an exponent such as 1e999999999 from being written out. */
  private static final int MAX_SCALE = 1000;

  /** Java reads a number in length times length steps, and no exact type holds one this long. */
  private static final int MAX_EXACT_LENGTH = 10_000;

  private static final Pattern REAL =
      Pattern.compile("[+-]?(?:(?:\\d++\\.?\\d*+|\\.\\d+)(?:[eE][+-]?\\d+)?|Infinity|NaN)");

  private TextCasts() {}

  static Rule print(ValueType from) {
    Rule.AtPoint function = Rule.unary(x -> ValueText.plain(from, x));
    Rule rule = Rule.of(ValueType.TEXT, function);
    return switch (from.kind()) {
      case DOUBLE -> rule;
      case BOOLEAN, TIME -> Rule.increasing(ValueType.TEXT, function);
      case DATE, TIMESTAMP ->
          rule.withBounds(
              ends ->
                  hasPlainYear(Rule.at(function, ends[0].lb(), ends))
                          && hasPlainYear(Rule.at(function, ends[0].ub(), ends))
                      ? Rule.mapEnds(function, ends, 1)
                      : ResultHull.unbounded());
      default -> rule.withLooseBounds(ends -> printedNumbers(function, ends));
    };
  }

  static Rule parse(ValueType to) {
    return Rule.of(
        to,
        values -> {
          Object value = read(to, Texts.trim((String) values[0]));
          if (value == null) {
            String target = to.kind() == Kind.DECIMAL ? "DECIMAL" : to.toString();
            throw new AuException(
                Category.BAD_DATA,
                "Cannot cast " + Texts.shown((String) values[0]) + " to " + target);
          }
          return value;
        });
  }

  private static boolean hasPlainYear(@Nullable Object date) {
    return date instanceof String text && Texts.isDigit(text.charAt(0));
  }

  /** Numbers of one sign and length keep their order, or reverse it. No other passes the nines. */
  private static ResultHull printedNumbers(Rule.AtPoint print, AuValue[] ends) {
    String low = (String) Rule.at(print, ends[0].lb(), ends);
    String high = (String) Rule.at(print, ends[0].ub(), ends);
    boolean negative = low == null || low.startsWith("-");
    if (low != null
        && high != null
        && low.length() == high.length()
        && negative == high.startsWith("-")) {
      return new ResultHull().add(low).add(high);
    }
    String nines = high == null ? null : high.startsWith("-") ? "0" : high.replaceAll("\\d", "9");
    return ResultHull.between(negative ? "-" : "0", nines);
  }

  private static @Nullable Object read(ValueType to, String text) {
    return switch (to.kind()) {
      case BOOLEAN -> readBoolean(text);
      case DOUBLE -> REAL.matcher(text).matches() ? readDouble(text) : null;
      case DATE, TIME, TIMESTAMP -> readMoment(to.kind(), text);
      default -> readExact(to, text);
    };
  }

  private static @Nullable Boolean readBoolean(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> null;
    };
  }

  private static double readDouble(String text) {
    double value = Double.parseDouble(text);
    return text.endsWith("Infinity") ? value : Numbers.checked(value);
  }

  private static @Nullable BigDecimal readExact(ValueType to, String text) {
    if (text.length() > MAX_EXACT_LENGTH) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text);
      if (value.scale() > MAX_SCALE || value.scale() < -MAX_SCALE) {
        return null;
      }
      return to.isInteger() && value.stripTrailingZeros().scale() > 0 ? null : value;
    } catch (NumberFormatException notNumber) {
      return null;
    }
  }

  /** Reads the spellings that files may use, unless day and month could be swapped. */
  private static @Nullable Long readMoment(Kind to, String text) {
    Moment dayFirst = DateStyle.DAY_FIRST.parse(text);
    Moment monthFirst = DateStyle.MONTH_FIRST.parse(text);
    Moment moment = dayFirst == null ? monthFirst : dayFirst;
    if (moment == null || (monthFirst != null && !monthFirst.equals(moment))) {
      return null;
    }
    Kind found = moment.type().kind();
    if (to == Kind.TIME) {
      return found == Kind.DATE ? null : Math.floorMod(moment.millis(), Moment.MILLIS_PER_DAY);
    }
    long unit = to == Kind.DATE ? Moment.MILLIS_PER_DAY : 1;
    return found == Kind.TIME ? null : Math.floorDiv(moment.millis(), unit);
  }
}
