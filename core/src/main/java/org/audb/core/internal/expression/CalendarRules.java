package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Dates from numbers, and numbers from dates. */
public final class CalendarRules {
  /** Seconds, to the millisecond. */
  public static final ValueType SECONDS = ValueType.decimal(3);

  private static final long YEAR_SECONDS = 31_557_600;
  private static final long MONTH_SECONDS = 30 * Moment.MILLIS_PER_DAY / 1000;

  private CalendarRules() {}

  /** The date of a year, a month and a day. Dates sort as these three do. */
  public static Rule makeDate() {
    Rule.AtPoint function =
        values -> {
          try {
            int year = Numbers.count(values[0]);
            LocalDate date = LocalDate.of(year, Numbers.count(values[1]), Numbers.count(values[2]));
            if (year >= 1 && year <= DateRules.LAST_YEAR) {
              return date.toEpochDay();
            }
            throw noSuchDate(values);
          } catch (DateTimeException outOfRange) {
            throw noSuchDate(values);
          }
        };
    return Rule.of(ValueType.DATE, function)
        .withLooseBounds(ends -> ResultHull.between(nearestDate(ends, -1), nearestDate(ends, 1)));
  }

  /** The seconds since 1970, since midnight, or in an interval of days and times. */
  public static Rule epoch(ValueType from) {
    long unit = DateRules.millisIn(from);
    return Rule.increasing(
            SECONDS,
            Rule.unary(code -> Numbers.decimal(code).multiply(BigDecimal.valueOf(unit, 3))))
        .withShortcut((code, same) -> Numbers.times(code, unit));
  }

  /** The seconds in an interval of months: a year has 365.25 days, and a further month 30. */
  public static Rule epochOfMonths() {
    return Rule.increasing(
        SECONDS,
        Rule.unary(
            months ->
                BigDecimal.valueOf((Long) months / 12)
                    .multiply(BigDecimal.valueOf(YEAR_SECONDS))
                    .add(BigDecimal.valueOf((Long) months % 12 * MONTH_SECONDS))));
  }

  /** The moment that lies a number of units, of so many milliseconds each, after 1970 began. */
  public static Rule sinceEpoch(long unit) {
    return Rule.increasing(
        ValueType.TIMESTAMP,
        Rule.unary(
            count -> {
              BigDecimal millis = Numbers.decimal(count).multiply(BigDecimal.valueOf(unit));
              long limited = (long) Math.floor(millis.doubleValue());
              if (!Codes.fitsDirect(limited) || !DateRules.isInCalendar(limited, 1)) {
                throw DateRules.outsideCalendar(ValueType.TIMESTAMP);
              }
              return limited;
            }));
  }

  private static @Nullable Long nearestDate(AuValue[] ends, int side) {
    if (Intervals.end(ends[0], side) == null) {
      return null;
    }
    YearMonth month =
        YearMonth.of(limit(ends[0], side, DateRules.LAST_YEAR), limit(ends[1], side, 12));
    return month.atDay(limit(ends[2], side, month.lengthOfMonth())).toEpochDay();
  }

  private static int limit(AuValue part, int side, int most) {
    Object end = Intervals.end(part, side);
    return end == null ? (side < 0 ? 1 : most) : Math.max(1, Math.min(most, Numbers.count(end)));
  }

  private static AuException noSuchDate(Object[] values) {
    return new AuException(
        Category.BAD_DATA, "There is no date with year %s, month %s and day %s".formatted(values));
  }
}
