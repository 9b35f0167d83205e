package org.audb.core.internal.format;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.WeekFields;

/** A number that a pattern can show of a moment. */
enum MomentField {
  CENTURY(ChronoUnit.YEARS),
  YEAR(ChronoUnit.YEARS),
  YEAR_OF_CENTURY(ChronoUnit.YEARS),
  ISO_YEAR(ChronoUnit.DAYS),
  QUARTER(ChronoUnit.MONTHS),
  MONTH(ChronoUnit.MONTHS),
  ISO_WEEK(ChronoUnit.DAYS),
  /** The days before the year's first Sunday are week 0. */
  SUNDAY_WEEK(ChronoUnit.DAYS),
  MONDAY_WEEK(ChronoUnit.DAYS),
  /** The first seven days are week 1. */
  WEEK_OF_YEAR(ChronoUnit.DAYS),
  WEEK_OF_MONTH(ChronoUnit.DAYS),
  JULIAN_DAY(ChronoUnit.DAYS),
  DAY_OF_YEAR(ChronoUnit.DAYS),
  ISO_DAY_OF_YEAR(ChronoUnit.DAYS),
  DAY(ChronoUnit.DAYS),
  /** From 1 on Monday. */
  ISO_WEEKDAY(ChronoUnit.DAYS),
  SUNDAY_AS_0(ChronoUnit.DAYS),
  SUNDAY_AS_1(ChronoUnit.DAYS),
  /** 1 before noon, and 2 after. */
  HALF_OF_DAY(ChronoUnit.HOURS),
  HOUR(ChronoUnit.HOURS),
  CLOCK_HOUR(ChronoUnit.HOURS),
  MINUTE(ChronoUnit.MINUTES),
  SECOND(ChronoUnit.SECONDS),
  SECOND_OF_DAY(ChronoUnit.SECONDS),
  MILLISECOND(ChronoUnit.MILLIS),
  /** Minutes ahead of UTC. A moment has no zone, so it shows none, and is read as UTC. */
  OFFSET(ChronoUnit.YEARS);

  /** The field stays the same within each of these. */
  private final ChronoUnit step;

  MomentField(ChronoUnit step) {
    this.step = step;
  }

  ChronoUnit step() {
    return step;
  }

  int of(LocalDateTime moment) {
    int weekday = moment.getDayOfWeek().getValue();
    return switch (this) {
      case CENTURY -> (moment.getYear() + 99) / 100;
      case YEAR -> moment.getYear();
      case YEAR_OF_CENTURY -> moment.getYear() % 100;
      case ISO_YEAR -> moment.get(IsoFields.WEEK_BASED_YEAR);
      case QUARTER -> moment.get(IsoFields.QUARTER_OF_YEAR);
      case MONTH -> moment.getMonthValue();
      case ISO_WEEK -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case SUNDAY_WEEK -> moment.get(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear());
      case MONDAY_WEEK -> moment.get(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear());
      case WEEK_OF_YEAR -> moment.get(ChronoField.ALIGNED_WEEK_OF_YEAR);
      case WEEK_OF_MONTH -> moment.get(ChronoField.ALIGNED_WEEK_OF_MONTH);
      case JULIAN_DAY -> (int) moment.getLong(JulianFields.JULIAN_DAY);
      case DAY_OF_YEAR -> moment.getDayOfYear();
      case ISO_DAY_OF_YEAR -> 7 * (ISO_WEEK.of(moment) - 1) + weekday;
      case DAY -> moment.getDayOfMonth();
      case ISO_WEEKDAY -> weekday;
      case SUNDAY_AS_0 -> weekday % 7;
      case SUNDAY_AS_1 -> weekday % 7 + 1;
      case HALF_OF_DAY -> moment.getHour() / 12 + 1;
      case HOUR -> moment.getHour();
      case CLOCK_HOUR -> moment.get(ChronoField.CLOCK_HOUR_OF_AMPM);
      case MINUTE -> moment.getMinute();
      case SECOND -> moment.getSecond();
      case SECOND_OF_DAY -> moment.get(ChronoField.SECOND_OF_DAY);
      case MILLISECOND -> moment.get(ChronoField.MILLI_OF_SECOND);
      case OFFSET -> 0;
    };
  }
}
