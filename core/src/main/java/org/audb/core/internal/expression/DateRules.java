package org.audb.core.internal.expression;

import com.google.common.math.LongMath;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;

/** Arithmetic on dates, times and timestamps. A result outside the years 1 to 9999 overflows. */
public final class DateRules {
  static final int LAST_YEAR = 9999;

  private static final long DAY = Moment.MILLIS_PER_DAY;
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(LAST_YEAR, 12, 31).toEpochDay();
  private static final long MAX_MONTHS = 12 * 10_000;

  private DateRules() {}

  /** Adds days to a DATE, or milliseconds to a TIMESTAMP. */
  public static Rule plus(ValueType type) {
    return rising(type, LongMath::saturatedAdd);
  }

  /** Adds months. A day that the new month lacks becomes its last. */
  public static Rule plusMonths(ValueType type) {
    if (type.kind() == Kind.DATE) {
      return rising(type, DateRules::plusMonths);
    }
    Rule rule =
        rising(
            type,
            (millis, months) ->
                plusMonths(Math.floorDiv(millis, DAY), months) * DAY + Math.floorMod(millis, DAY));
    // January 30 at night and January 31 in the morning swap places in February.
    return Rule.of(type, rule.atPoint)
        .withBounds(
            ends -> {
              ResultHull span = rule.overRange.apply(ends);
              if (within(ends[0], millis -> Math.floorDiv(millis, DAY))) {
                return span;
              }
              if (span.lb() instanceof Long lb && endsShortMonth(lb)) {
                span.add(Math.floorDiv(lb, DAY) * DAY);
              }
              return span.ub() instanceof Long ub && endsShortMonth(ub)
                  ? span.add(Math.floorDiv(ub, DAY) * DAY + DAY - 1)
                  : span;
            });
  }

  /** The whole months by which the first TIMESTAMP, or DATE, is later than the second. */
  public static Rule monthsBetween(ValueType operands) {
    long unit = millisIn(operands);
    long slack = operands.kind() == Kind.DATE ? 0 : 1;
    Rule.AtPoint function =
        values ->
            ChronoUnit.MONTHS.between(
                moment((Long) values[1] * unit), moment((Long) values[0] * unit));
    // The times of day can move the later moment by a day, in either direction.
    return Rule.of(ValueType.BIGINT, function)
        .withLooseBounds(
            ends -> {
              ResultHull span = new ResultHull();
              for (int side = -1; side <= 1; side += 2) {
                Long months = null;
                if (Intervals.end(ends[0], side) instanceof Long later
                    && Intervals.end(ends[1], -side) instanceof Long earlier) {
                  months =
                      ChronoUnit.MONTHS.between(
                          date(earlier * unit), date(later * unit).plusDays(side * slack));
                }
                span.addEnd(months, side);
              }
              return span;
            });
  }

  /** The time of day of a count of milliseconds, which starts again at each midnight. */
  public static Rule timeOfDay() {
    return cyclic(
        ValueType.TIME,
        millis -> Math.floorMod(millis, DAY),
        millis -> Math.floorDiv(millis, DAY),
        0,
        DAY - 1);
  }

  /** A function of one whole number, date or time that never falls. */
  static Rule increasing(ValueType type, LongUnaryOperator function) {
    return Rule.increasing(type, Rule.unary(x -> function.applyAsLong((Long) x)))
        .withShortcut((code, same) -> function.applyAsLong(code));
  }

  /** A function that rises from {@code least} to {@code greatest} within each period. */
  static Rule cyclic(
      ValueType type,
      LongUnaryOperator function,
      LongUnaryOperator period,
      long least,
      long greatest) {
    Rule.AtPoint atPoint = Rule.unary(x -> function.applyAsLong((Long) x));
    return Rule.of(type, atPoint)
        .withLooseBounds(
            ends ->
                within(ends[0], period)
                    ? Rule.mapEnds(atPoint, ends, 1)
                    : ResultHull.between(least, greatest))
        .withShortcut(
            (code, same) -> function.applyAsLong(code),
            (lb, ub, sameLb, sameUb) ->
                Codes.isValue(lb)
                    && Codes.isValue(ub)
                    && period.applyAsLong(lb) == period.applyAsLong(ub));
  }

  /** The milliseconds in one step of a type's codes. */
  static long millisIn(ValueType type) {
    return type.kind() == Kind.DATE ? DAY : 1;
  }

  static LocalDate date(long millis) {
    return LocalDate.ofEpochDay(Math.floorDiv(millis, DAY));
  }

  static LocalDateTime moment(long millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
  }

  /** Whether a code, in units of so many milliseconds, lies in the years 1 to 9999. */
  static boolean isInCalendar(long code, long unit) {
    long day = Math.floorDiv(code, DAY / unit);
    return day >= FIRST_DAY && day <= LAST_DAY;
  }

  static AuException outsideCalendar(ValueType type) {
    return new AuException(
        Category.OVERFLOW, "Overflow: the " + type + " is outside the years 1 to 9999");
  }

  private static boolean within(AuValue value, LongUnaryOperator period) {
    return value.lb() instanceof Long lb
        && value.ub() instanceof Long ub
        && period.applyAsLong(lb) == period.applyAsLong(ub);
  }

  private static boolean endsShortMonth(long millis) {
    LocalDate date = date(millis);
    return date.getDayOfMonth() == date.lengthOfMonth() && date.lengthOfMonth() < 31;
  }

  private static long plusMonths(long day, long months) {
    long limited = Math.max(-MAX_MONTHS, Math.min(MAX_MONTHS, months));
    return LocalDate.ofEpochDay(day).plusMonths(limited).toEpochDay();
  }

  private static Rule rising(ValueType type, LongBinaryOperator function) {
    long unit = millisIn(type);
    LongBinaryOperator inCalendar =
        (a, b) -> {
          long result = function.applyAsLong(a, b);
          return isInCalendar(result, unit) ? result : Codes.NULL;
        };
    Rule.AtPoint atPoint =
        values -> {
          long result = inCalendar.applyAsLong((Long) values[0], (Long) values[1]);
          if (result == Codes.NULL) {
            throw outsideCalendar(type);
          }
          return result;
        };
    return Rule.of(type, atPoint)
        .withFinalBounds(ends -> Intervals.sum(atPoint, ends, 1))
        .withShortcut(inCalendar);
  }
}
