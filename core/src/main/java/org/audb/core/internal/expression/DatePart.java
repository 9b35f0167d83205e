package org.audb.core.internal.expression;

import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.ValueType;

/** What EXTRACT can take from a date, time or timestamp. Weeks are those of ISO 8601. */
public enum DatePart {
  MILLENNIUM,
  CENTURY,
  DECADE,
  YEAR,
  ISOYEAR,
  QUARTER,
  MONTH,
  WEEK,
  DAY,
  DOY,
  /** From 1 on Sunday. */
  DOW,
  /** From 1 on Monday. */
  ISODOW,
  HOUR,
  MINUTE,
  SECOND,
  /** Includes the seconds. */
  MILLISECOND,
  EPOCH;

  public Rule extract(ValueType type, ValueType from) {
    long unit = DateRules.millisIn(from);
    LongUnaryOperator part = code -> of(code * unit);
    return switch (this) {
      case QUARTER -> cyclic(type, part, DateUnit.YEAR, unit, 1, 4);
      case MONTH -> cyclic(type, part, DateUnit.YEAR, unit, 1, 12);
      case WEEK -> DateRules.cyclic(type, part, code -> ISOYEAR.of(code * unit), 1, 53);
      case DAY -> cyclic(type, part, DateUnit.MONTH, unit, 1, 31);
      case DOY -> cyclic(type, part, DateUnit.YEAR, unit, 1, 366);
      case DOW -> cyclic(type, part, DateUnit.WEEK, unit, 1, 7);
      case ISODOW -> cyclic(type, part, DateUnit.WEEK_MONDAY, unit, 1, 7);
      case HOUR -> cyclic(type, part, DateUnit.DAY, unit, 0, 23);
      case MINUTE -> cyclic(type, part, DateUnit.HOUR, unit, 0, 59);
      case SECOND -> cyclic(type, part, DateUnit.MINUTE, unit, 0, 59);
      case MILLISECOND -> cyclic(type, part, DateUnit.MINUTE, unit, 0, 59_999);
      default -> DateRules.increasing(type, part);
    };
  }

  private static Rule cyclic(
      ValueType type, LongUnaryOperator part, DateUnit period, long unit, long least, long most) {
    return DateRules.cyclic(type, part, code -> period.floor(code * unit), least, most);
  }

  private long of(long millis) {
    LocalDate date = DateRules.date(millis);
    long time = Math.floorMod(millis, Moment.MILLIS_PER_DAY);
    return switch (this) {
      case MILLENNIUM -> Math.floorDiv(date.getYear() + 999, 1000);
      case CENTURY -> Math.floorDiv(date.getYear() + 99, 100);
      case DECADE -> Math.floorDiv(date.getYear(), 10);
      case YEAR -> date.getYear();
      case ISOYEAR -> date.get(IsoFields.WEEK_BASED_YEAR);
      case QUARTER -> (date.getMonthValue() + 2) / 3;
      case MONTH -> date.getMonthValue();
      case WEEK -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case DAY -> date.getDayOfMonth();
      case DOY -> date.getDayOfYear();
      case DOW -> date.getDayOfWeek().getValue() % 7 + 1;
      case ISODOW -> date.getDayOfWeek().getValue();
      case HOUR -> time / 3_600_000;
      case MINUTE -> time / 60_000 % 60;
      case SECOND -> time / 1000 % 60;
      case MILLISECOND -> time % 60_000;
      case EPOCH -> Math.floorDiv(millis, 1000);
    };
  }
}
