package org.audb.core.internal.expression;

import java.time.LocalDate;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueType;

/** What FLOOR and CEIL can round a date, time or timestamp to. A week starts on Sunday. */
public enum DateUnit {
  YEAR(12, 0),
  QUARTER(3, 0),
  MONTH(1, 0),
  WEEK(0, 7 * Moment.MILLIS_PER_DAY),
  DAY(0, Moment.MILLIS_PER_DAY),
  HOUR(0, 3_600_000),
  MINUTE(0, 60_000),
  SECOND(0, 1000),
  MILLISECOND(0, 1);

  private static final long FIRST_SUNDAY = 3 * Moment.MILLIS_PER_DAY;

  private final int months;
  private final long length;

  DateUnit(int months, long length) {
    this.months = months;
    this.length = length;
  }

  public Rule floor(ValueType type) {
    long unit = DateRules.millisIn(type);
    return DateRules.increasing(type, code -> floor(code * unit) / unit);
  }

  /** A TIME can come out as 24:00. */
  public Rule ceiling(ValueType type) {
    long unit = DateRules.millisIn(type);
    return DateRules.increasing(type, code -> start(code * unit - 1, 1) / unit);
  }

  /** The last day of the month. */
  public static Rule lastDay(ValueType from) {
    long unit = DateRules.millisIn(from);
    return DateRules.increasing(
        ValueType.DATE, code -> MONTH.start(code * unit, 1) / Moment.MILLIS_PER_DAY - 1);
  }

  long floor(long millis) {
    return start(millis, 0);
  }

  /** The start of the unit that lies so many after the one that holds a moment. */
  private long start(long millis, int later) {
    if (months == 0) {
      return millis - Math.floorMod(millis - FIRST_SUNDAY, length) + later * length;
    }
    LocalDate first = DateRules.date(millis).withDayOfMonth(1);
    long shift = (long) later * months - (first.getMonthValue() - 1) % months;
    return first.plusMonths(shift).toEpochDay() * Moment.MILLIS_PER_DAY;
  }
}
