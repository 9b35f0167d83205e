package org.audb.core.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times. All styles read the spellings that have one meaning, such as 2024-01-31,
 * 31.01.2024 and Jan 31, 2024. They differ in what they make of 01/02/2024.
 */
public final class DateStyle {
  public static final DateStyle DAY_FIRST = new DateStyle(true, null);
  public static final DateStyle MONTH_FIRST = new DateStyle(false, null);

  private static final int MAX_LENGTH = 80;
  private static final int NANOS_PER_MILLI = 1_000_000;

  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?:\\h?([ap])\\.?m\\.?)?"
              + "(?: ?(z|utc|gmt|[+-]\\d\\d(?::?\\d\\d)?)(?![\\d:]))?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4}|[+-]\\d{4,7})([-/.])(\\d\\d?)\\2(\\d\\d?)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})");
  private static final Pattern DAY_NAME_YEAR =
      Pattern.compile("(\\d\\d?)(?:\\.|st|nd|rd|th)?[- /]?([A-Za-z]{3,9})[.,]?[- /]?(\\d{4})");
  private static final Pattern NAME_DAY_YEAR =
      Pattern.compile("([A-Za-z]{3,9})\\.?[- ] ?(\\d\\d?)(?:st|nd|rd|th)?,?[- ](\\d{4})");
  private static final Pattern YEAR_NAME_DAY =
      Pattern.compile("(\\d{4})[- /]([A-Za-z]{3,9})[- /](\\d\\d?)");
  private static final Pattern WEEKDAY = Pattern.compile("([A-Za-z]{3,9})\\.?,? (.+)");

  private final boolean dayFirst;
  private final @Nullable DateTimeFormatter format;

  private DateStyle(boolean dayFirst, @Nullable DateTimeFormatter format) {
    this.dayFirst = dayFirst;
    this.format = format;
  }

  /**
   * A style that reads a {@link DateTimeFormatter} pattern in place of 01/02/2024 and its like.
   *
   * @throws IllegalArgumentException if the pattern is not valid
   */
  public static DateStyle ofPattern(String pattern) {
    return new DateStyle(
        true,
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .parseLenient()
            .appendPattern(pattern)
            .parseDefaulting(ChronoField.ERA, 1)
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT));
  }

  /** The date or time in a text without padding, or null if it is none. */
  public @Nullable Moment parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    try {
      Moment formatted = parseFormatted(text);
      return formatted != null ? formatted : parseParts(text);
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  private @Nullable Moment parseParts(String text) {
    int colon = text.indexOf(':');
    if (colon < 0) {
      LocalDate date = parseDate(text);
      return date == null ? null : moment(date, null, null);
    }
    int start = colon;
    while (start > 0 && Texts.isDigit(text.charAt(start - 1))) {
      start--;
    }
    Matcher clock = CLOCK.matcher(text).region(start, text.length());
    if (!clock.lookingAt() || (start > 0 && clock.end() < text.length())) {
      return null;
    }
    String rest = start > 0 ? text.substring(0, start) : text.substring(clock.end());
    if (rest.isEmpty()) {
      // With no date, 10:00-12:00 is far more often a span than a time with an offset.
      return clock.group(6) == null ? moment(null, timeOf(clock), null) : null;
    }
    rest = Texts.trim(rest);
    boolean joined = rest.endsWith("T") || rest.endsWith(",");
    LocalDate date = parseDate(joined ? rest.substring(0, rest.length() - 1) : rest);
    return date == null ? null : moment(date, timeOf(clock), offsetOf(clock.group(6)));
  }

  private @Nullable Moment parseFormatted(String text) {
    TemporalAccessor fields = fieldsOf(text);
    if (fields == null) {
      return null;
    }
    LocalDate date = fields.query(TemporalQueries.localDate());
    LocalTime time = fields.query(TemporalQueries.localTime());
    // A pattern such as hh:mm without AM or PM leaves a field over, which must not be dropped.
    boolean partial =
        (time == null && fields.isSupported(ChronoField.HOUR_OF_AMPM))
            || (date == null && (time == null || fields.isSupported(ChronoField.MONTH_OF_YEAR)));
    if (partial) {
      return null;
    }
    var zone = fields.query(TemporalQueries.zone());
    if (zone == null || date == null || time == null) {
      return moment(date, time, null);
    }
    return moment(date, time, zone.getRules().getOffset(date.atTime(time)));
  }

  private @Nullable TemporalAccessor fieldsOf(String text) {
    try {
      return format == null ? null : format.parse(text);
    } catch (DateTimeException otherSpelling) {
      return null;
    }
  }

  private @Nullable LocalDate parseDate(String text) {
    TemporalAccessor fields = fieldsOf(text);
    if (fields != null) {
      return fields.query(TemporalQueries.localDate());
    }
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      return LocalDate.of(number(parts, 1), number(parts, 3), number(parts, 4));
    }
    if (format == null && parts.usePattern(YEAR_LAST).matches()) {
      int day = dayFirst || parts.group(2).equals(".") ? 1 : 3;
      return LocalDate.of(number(parts, 4), number(parts, 4 - day), number(parts, day));
    }
    if (parts.usePattern(DAY_NAME_YEAR).matches()) {
      return namedDate(number(parts, 3), parts.group(2), number(parts, 1));
    }
    if (parts.usePattern(NAME_DAY_YEAR).matches()) {
      return namedDate(number(parts, 3), parts.group(1), number(parts, 2));
    }
    if (parts.usePattern(YEAR_NAME_DAY).matches()) {
      return namedDate(number(parts, 1), parts.group(2), number(parts, 3));
    }
    return parts.usePattern(WEEKDAY).matches() ? onWeekday(parts.group(1), parts.group(2)) : null;
  }

  /** The date after the name of a weekday, if it falls on that day. */
  private @Nullable LocalDate onWeekday(String weekday, String text) {
    LocalDate date = parseDate(text);
    return date != null
            && date.getDayOfWeek().name().regionMatches(true, 0, weekday, 0, weekday.length())
        ? date
        : null;
  }

  private static @Nullable LocalDate namedDate(int year, String monthName, int day) {
    for (Month month : Month.values()) {
      if (month.name().regionMatches(true, 0, monthName, 0, monthName.length())) {
        return LocalDate.of(year, month, day);
      }
    }
    return null;
  }

  private static LocalTime timeOf(Matcher clock) {
    int hour = number(clock, 1);
    if (clock.group(5) != null) {
      ChronoField.CLOCK_HOUR_OF_AMPM.checkValidValue(hour);
      hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    int second = clock.group(3) == null ? 0 : number(clock, 3);
    String fraction = clock.group(4);
    int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "00000000", 0, 9, 10);
    return LocalTime.of(hour, number(clock, 2), second, nanos);
  }

  private static @Nullable ZoneOffset offsetOf(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
  }

  private static Moment moment(
      @Nullable LocalDate date, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
    long nanos = time == null ? 0 : time.toNanoOfDay();
    long millis =
        (date == null ? 0 : date.toEpochDay() * Moment.MILLIS_PER_DAY)
            + nanos / NANOS_PER_MILLI
            - (offset == null ? 0 : offset.getTotalSeconds() * 1000L);
    ValueType type =
        date == null ? ValueType.TIME : time == null ? ValueType.DATE : ValueType.TIMESTAMP;
    return new Moment(
        type,
        millis,
        offset != null && offset.getTotalSeconds() != 0,
        nanos % NANOS_PER_MILLI != 0);
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}
