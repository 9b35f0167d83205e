package org.audb.core.internal.expression;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueType;

/** What a date, time or timestamp can be rounded to, and counted in. */
public enum DateUnit {
  /** As in PostgreSQL, the present one began with 2001. */
  MILLENNIUM(12_000, 12),
  CENTURY(1200, 12),
  DECADE(120, 0),
  YEAR(12, 0),
  /** From the Monday of the week that has 4 January. */
  ISOYEAR(0, 0),
  QUARTER(3, 0),
  MONTH(1, 0),
  /** From Sunday. */
  WEEK(DayOfWeek.SUNDAY),
  WEEK_MONDAY(DayOfWeek.MONDAY),
  DAY(Moment.MILLIS_PER_DAY),
  HOUR(3_600_000),
  MINUTE(60_000),
  SECOND(1000),
  MILLISECOND(1);

  private final int months;
  private final long length;

  /** Where one such unit starts: in months from the year 0, or in milliseconds from 1970. */
  private final long origin;

  DateUnit(int months, int origin) {
    this.months = months;
    this.length = 0;
    this.origin = origin;
  }

  DateUnit(DayOfWeek first) {
    this.months = 0;
    this.length = 7 * Moment.MILLIS_PER_DAY;
    this.origin = LocalDate.EPOCH.with(first).toEpochDay() * Moment.MILLIS_PER_DAY;
  }

  DateUnit(long length) {
    this.months = 0;
    this.length = length;
    this.origin = 0;
  }

  public Rule floor(ValueType type) {
    // A division by a constant is several times as quick as one by a variable.
    return type.equals(ValueType.DATE)
        ? DateRules.increasing(
            type, day -> floor(day * Moment.MILLIS_PER_DAY) / Moment.MILLIS_PER_DAY)
        : DateRules.increasing(type, this::floor);
  }

  /** A TIME can come out as 24:00. */
  public Rule ceiling(ValueType type) {
    long unit = DateRules.millisIn(type);
    return DateRules.increasing(type, code -> start(number(code * unit - 1) + 1) / unit);
  }

  /** Numbers the units, so that a difference counts the starts of a unit between two moments. */
  public Rule numbering(ValueType from) {
    long unit = DateRules.millisIn(from);
    // DuckDB, whose count this is, starts a century with the year 2000.
    return DateRules.increasing(
        ValueType.BIGINT,
        code -> months > 0 ? Math.floorDiv(month(code * unit), months) : number(code * unit));
  }

  /** The last day of the month. */
  public static Rule lastDay(ValueType from) {
    long unit = DateRules.millisIn(from);
    return DateRules.increasing(
        ValueType.DATE,
        code -> MONTH.start(MONTH.number(code * unit) + 1) / Moment.MILLIS_PER_DAY - 1);
  }

  long floor(long millis) {
    return start(number(millis));
  }

  private long number(long millis) {
    if (this == ISOYEAR) {
      return DateRules.date(millis).get(IsoFields.WEEK_BASED_YEAR);
    }
    return months == 0
        ? Math.floorDiv(millis - origin, length)
        : months == 1 ? month(millis) : Math.floorDiv(month(millis) - origin, months);
  }

  private long start(long number) {
    if (length > 0) {
      return origin + number * length;
    }
    long first =
        this == ISOYEAR
            ? LocalDate.of((int) number, 1, 4).with(DayOfWeek.MONDAY).toEpochDay()
            : MonthTable.firstDayOf(origin + number * months);
    return first * Moment.MILLIS_PER_DAY;
  }

  private static long month(long millis) {
    return MonthTable.monthOf(Math.floorDiv(millis, Moment.MILLIS_PER_DAY));
  }
}
