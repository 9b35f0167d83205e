package org.audb.core.internal.format;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalAdjusters;
import java.util.EnumMap;
import java.util.Map;
import org.audb.core.internal.text.Texts;

/** A text that is being read by a pattern, and the fields found in it so far. */
final class MomentReading {
  /** A year of two digits is in the 1900s from this one on, as in POSIX. */
  private static final int FIRST_OLD_YEAR = 69;

  private final String text;
  private final Map<MomentField, Integer> fields = new EnumMap<>(MomentField.class);
  private int at;

  MomentReading(String text) {
    this.text = text;
  }

  void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  void skipSign() {
    skipSpace();
    at += at < text.length() && !Character.isLetterOrDigit(text.charAt(at)) ? 1 : 0;
  }

  boolean continuesWith(String word) {
    return text.regionMatches(true, at, word, 0, word.length());
  }

  boolean take(String word) {
    boolean found = continuesWith(word);
    at += found ? word.length() : 0;
    return found;
  }

  String takeDigits(int most) {
    int start = at;
    while (at < text.length() && at - start < most && Texts.isDigit(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  boolean isAtEnd() {
    return at == text.length();
  }

  /** False if the text has given the field another value already. */
  boolean set(MomentField field, int value) {
    Integer earlier = fields.put(field, value);
    return earlier == null || earlier == value;
  }

  /** Throws a {@link DateTimeException} if there is no such moment. */
  LocalDateTime moment(int defaultYear) {
    return date(defaultYear).atTime(time()).minusMinutes(get(MomentField.OFFSET, 0));
  }

  private LocalDate date(int defaultYear) {
    int year = year(defaultYear);
    if (has(MomentField.JULIAN_DAY)) {
      return LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, get(MomentField.JULIAN_DAY, 0));
    }
    if (has(MomentField.DAY) || has(MomentField.MONTH)) {
      int startOfWeek = 7 * get(MomentField.WEEK_OF_MONTH, 1) - 6;
      return LocalDate.of(year, get(MomentField.MONTH, 1), get(MomentField.DAY, startOfWeek));
    }
    if (has(MomentField.ISO_YEAR) || has(MomentField.ISO_WEEK)) {
      LocalDate inYear = LocalDate.of(get(MomentField.ISO_YEAR, year), 1, 4);
      int week = get(MomentField.ISO_WEEK, 1);
      IsoFields.WEEK_OF_WEEK_BASED_YEAR
          .rangeRefinedBy(inYear)
          .checkValidValue(week, IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      return inYear
          .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, week)
          .with(weekday(DayOfWeek.MONDAY))
          .plusDays(get(MomentField.ISO_DAY_OF_YEAR, 1) - 1L);
    }
    if (has(MomentField.SUNDAY_WEEK)) {
      return inWeek(year, DayOfWeek.SUNDAY, get(MomentField.SUNDAY_WEEK, 1));
    }
    if (has(MomentField.MONDAY_WEEK)) {
      return inWeek(year, DayOfWeek.MONDAY, get(MomentField.MONDAY_WEEK, 1));
    }
    int startOfWeek = 7 * get(MomentField.WEEK_OF_YEAR, 1) - 6;
    return LocalDate.ofYearDay(year, get(MomentField.DAY_OF_YEAR, startOfWeek));
  }

  private int year(int otherwise) {
    if (has(MomentField.YEAR_OF_CENTURY)) {
      int year = get(MomentField.YEAR_OF_CENTURY, 0);
      return year + (year < FIRST_OLD_YEAR ? 2000 : 1900);
    }
    int year = get(MomentField.YEAR, otherwise);
    return has(MomentField.CENTURY)
        ? 100 * (get(MomentField.CENTURY, 0) - 1) + Math.floorMod(year - 1, 100) + 1
        : year;
  }

  private LocalDate inWeek(int year, DayOfWeek start, int week) {
    return LocalDate.of(year, 1, 1)
        .with(TemporalAdjusters.nextOrSame(start))
        .plusWeeks(week - 1L)
        .with(TemporalAdjusters.nextOrSame(weekday(start)));
  }

  private DayOfWeek weekday(DayOfWeek otherwise) {
    if (has(MomentField.SUNDAY_AS_0) || has(MomentField.SUNDAY_AS_1)) {
      int fromOne = get(MomentField.SUNDAY_AS_1, get(MomentField.SUNDAY_AS_0, 0) + 1);
      return DayOfWeek.of(fromOne).minus(1);
    }
    return DayOfWeek.of(get(MomentField.ISO_WEEKDAY, otherwise.getValue()));
  }

  private LocalTime time() {
    int hour = get(MomentField.HOUR, 0);
    if (has(MomentField.CLOCK_HOUR)) {
      hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(get(MomentField.CLOCK_HOUR, 0)) % 12;
    }
    hour += get(MomentField.HALF_OF_DAY, 1) == 2 && hour < 12 ? 12 : 0;
    LocalTime time =
        has(MomentField.SECOND_OF_DAY)
            ? LocalTime.ofSecondOfDay(get(MomentField.SECOND_OF_DAY, 0))
            : LocalTime.of(hour, get(MomentField.MINUTE, 0), get(MomentField.SECOND, 0));
    return time.with(ChronoField.MILLI_OF_SECOND, get(MomentField.MILLISECOND, 0));
  }

  private boolean has(MomentField field) {
    return fields.containsKey(field);
  }

  private int get(MomentField field, int otherwise) {
    return fields.getOrDefault(field, otherwise);
  }
}
