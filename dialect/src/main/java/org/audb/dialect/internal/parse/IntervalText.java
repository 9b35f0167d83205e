package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.parse.TokenList.NUMBER;
import static org.audb.dialect.internal.parse.TokenList.STRING;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/**
 * Respells an interval that has its units inside the quotes, such as {@code INTERVAL '7 days'} or
 * {@code '1 hour 30 minutes'::interval}, as the standard's literals.
 */
final class IntervalText {
  private static final long DAY = 86_400_000;
  private static final Pattern PART =
      Pattern.compile(
          "\\G[\\s,@]*(?:([+-]?)(\\d{1,9}):([0-5]?\\d)(?::([0-5]?\\d(?:\\.\\d{1,9})?))?"
              + "|([+-]?(?:\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18}))\\s*([A-Z]+))");

  /** The units that the grammar does not take after the amount. */
  private static final Pattern RARE_UNIT =
      Pattern.compile("(MILLI|MICRO)SECONDS?|DECADES?|CENTUR(Y|IES)|MILLENNI(UM|A)");

  private static final Set<String> BINDS_TIGHTER = Words.of("* / % ^ ::");

  private final TokenList tokens;
  private final int at;
  private BigDecimal months = BigDecimal.ZERO;
  private BigDecimal millis = BigDecimal.ZERO;
  private boolean hasMonths;
  private boolean hasYears;
  private boolean hasTime;

  private IntervalText(TokenList tokens, int at) {
    this.tokens = tokens;
    this.at = at;
  }

  /** Does nothing unless such an interval starts at the token. */
  static void respell(TokenList tokens, int at) {
    if (tokens.has(at, "INTERVAL")
        && (tokens.has(at + 1, STRING) || tokens.has(at + 1, NUMBER))
        && RARE_UNIT.matcher(tokens.spelling(at + 2)).matches()) {
      new IntervalText(tokens, at).replace(3, tokens.spelling(at + 1) + tokens.spelling(at + 2));
    } else if (tokens.has(at, "INTERVAL", STRING)
        && !Keywords.UNITS.contains(tokens.word(at + 2))) {
      new IntervalText(tokens, at).replace(2, tokens.spelling(at + 1));
    } else if (tokens.has(at, STRING, "::", "INTERVAL")
        && !Keywords.UNITS.contains(tokens.word(at + 3))) {
      new IntervalText(tokens, at).replace(3, tokens.spelling(at));
    } else if (tokens.has(at, "CAST", "(", STRING, "AS", "INTERVAL", ")")) {
      new IntervalText(tokens, at).replace(6, tokens.spelling(at + 2));
    }
  }

  private void replace(int length, String quoted) {
    read(quoted.replace('\'', ' ').strip());
    String ofMonths = ofMonths();
    String sign = tokens.word(at - 1);
    if (!hasMonths) {
      tokens.replace(at, ofDays());
    } else if (millis.signum() == 0) {
      tokens.replace(at, ofMonths);
    } else if ((sign.equals("+") || sign.equals("-"))
        && !Keywords.BEFORE_OPERAND.contains(tokens.word(at - 2))
        && !BINDS_TIGHTER.contains(tokens.word(at + length))) {
      tokens.replace(at, ofMonths + " " + sign + " " + ofDays());
    } else {
      throw tokens.error(
          Category.UNSUPPORTED,
          "An INTERVAL of both months and days is supported only where it is added to a date,"
              + " or taken from one",
          at);
    }
    for (int rest = 1; rest < length; rest++) {
      tokens.replace(at + rest, "");
    }
  }

  private void read(String text) {
    Matcher part = PART.matcher(text);
    int end = 0;
    while (part.find()) {
      if (part.group(6) != null) {
        add(new BigDecimal(part.group(5)), part.group(6));
      } else {
        add(new BigDecimal(part.group(1) + part.group(2)), "H");
        add(new BigDecimal(part.group(1) + part.group(3)), "M");
        add(new BigDecimal(part.group(1) + Objects.requireNonNullElse(part.group(4), "0")), "S");
      }
      end = part.end();
    }
    String rest = text.substring(end).strip();
    if (end == 0 || !(rest.isEmpty() || rest.equals("AGO"))) {
      throw invalid("write amounts with their units, as in INTERVAL '1 day 2 hours'");
    }
    if (!rest.isEmpty()) {
      months = months.negate();
      millis = millis.negate();
    }
  }

  private void add(BigDecimal amount, String unit) {
    switch (unit) {
      case "MILLENNIUM", "MILLENNIA", "MILLENNIUMS" -> addMonths(amount, 12_000);
      case "CENTURY", "CENTURIES" -> addMonths(amount, 1200);
      case "DECADE", "DECADES" -> addMonths(amount, 120);
      case "YEAR", "YEARS", "YR", "YRS", "Y" -> addMonths(amount, 12);
      case "QUARTER", "QUARTERS" -> addMonths(amount, 3);
      case "MONTH", "MONTHS", "MON", "MONS" -> addMonths(amount, 1);
      case "WEEK", "WEEKS", "W" -> addMillis(amount, 7 * DAY);
      case "DAY", "DAYS", "D" -> addMillis(amount, DAY);
      case "HOUR", "HOURS", "HR", "HRS", "H" -> addMillis(amount, 3_600_000);
      case "MINUTE", "MINUTES", "MIN", "MINS", "M" -> addMillis(amount, 60_000);
      case "SECOND", "SECONDS", "SEC", "SECS", "S" -> addMillis(amount, 1000);
      case "MILLISECOND", "MILLISECONDS", "MSEC", "MSECS", "MS" -> addMillis(amount, 1);
      case "MICROSECOND", "MICROSECONDS", "USEC", "USECS", "US" ->
          addMillis(amount.movePointLeft(3), 1);
      default -> throw invalid("'" + unit.toLowerCase(Locale.ROOT) + "' is no unit of time");
    }
  }

  private void addMonths(BigDecimal amount, long each) {
    months = months.add(amount.multiply(BigDecimal.valueOf(each)));
    hasMonths = true;
    hasYears |= each >= 12;
  }

  private void addMillis(BigDecimal amount, long each) {
    millis = millis.add(amount.multiply(BigDecimal.valueOf(each)));
    hasTime |= each < DAY;
  }

  /** An interval is printed in the units of its literal. */
  private String ofMonths() {
    long total = whole(months, "months");
    long size = Math.abs(total);
    return hasYears
        ? "INTERVAL '" + (total < 0 ? "-" : "") + size / 12 + "-" + size % 12 + "' YEAR TO MONTH"
        : "INTERVAL '" + total + "' MONTH";
  }

  /** A DATE stays a DATE beside whole days, so the unit of the literal matters. */
  private String ofDays() {
    long total = whole(millis, "milliseconds");
    if (!hasTime && total % DAY == 0) {
      return "INTERVAL '" + total / DAY + "' DAY";
    }
    long size = Math.abs(total);
    return String.format(
        Locale.ROOT,
        "INTERVAL '%s%d %02d:%02d:%02d.%03d' DAY TO SECOND",
        total < 0 ? "-" : "",
        size / DAY,
        size / 3_600_000 % 24,
        size / 60_000 % 60,
        size / 1000 % 60,
        size % 1000);
  }

  private long whole(BigDecimal amount, String unit) {
    if (amount.stripTrailingZeros().scale() > 0) {
      throw invalid("it is no whole number of " + unit);
    }
    if (amount.toBigInteger().bitLength() >= Long.SIZE - 1) {
      throw invalid("it is too long");
    }
    return amount.longValue();
  }

  private AuException invalid(String cause) {
    return tokens.error(Category.INVALID_QUERY, "The INTERVAL cannot be read: " + cause, at);
  }
}
