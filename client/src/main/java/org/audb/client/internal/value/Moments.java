package org.audb.client.internal.value;

import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts dates and times. Ours have no zone, while those of {@code java.sql} are instants on a
 * calendar that is Julian before 1582, so the two meet field by field.
 */
public final class Moments {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private Moments() {}

  /** The value of a DATE, TIME or TIMESTAMP, or of text in such a form; else null. */
  public static @Nullable LocalDateTime read(CellType type, Object value) {
    return switch (type.id()) {
      case Types.DATE -> LocalDate.ofEpochDay((Long) value).atStartOfDay();
      case Types.TIME, Types.TIMESTAMP ->
          LocalDateTime.ofInstant(Instant.ofEpochMilli((Long) value), ZoneOffset.UTC);
      case Types.VARCHAR -> parse(value.toString().strip());
      default -> null;
    };
  }

  /** The value of a TIMESTAMP. */
  public static long toMillis(LocalDateTime moment) {
    return moment.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** The instant at which clocks in the zone show this moment. */
  public static long toInstant(LocalDateTime moment, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    int year = moment.getYear();
    calendar.clear();
    calendar.set(Calendar.ERA, year > 0 ? GregorianCalendar.AD : GregorianCalendar.BC);
    calendar.set(
        year > 0 ? year : 1 - year,
        moment.getMonthValue() - 1,
        moment.getDayOfMonth(),
        moment.getHour(),
        moment.getMinute(),
        moment.getSecond());
    calendar.set(Calendar.MILLISECOND, moment.get(ChronoField.MILLI_OF_SECOND));
    return calendar.getTimeInMillis();
  }

  /** What clocks in the zone show at the instant of a {@code java.sql} date or time. */
  public static LocalDateTime fromInstant(java.util.Date instant, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.setTime(instant);
    int year = calendar.get(Calendar.YEAR);
    return LocalDate.of(
            calendar.get(Calendar.ERA) == GregorianCalendar.AD ? year : 1 - year,
            calendar.get(Calendar.MONTH) + 1,
            1)
        .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1L)
        .atTime(
            calendar.get(Calendar.HOUR_OF_DAY),
            calendar.get(Calendar.MINUTE),
            calendar.get(Calendar.SECOND),
            calendar.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
  }

  private static @Nullable LocalDateTime parse(String text) {
    try {
      if (text.indexOf('-') < 0) {
        return LocalTime.parse(text).atDate(LocalDate.EPOCH);
      }
      return text.indexOf(':') < 0
          ? LocalDate.parse(text).atStartOfDay()
          : LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeParseException notAMoment) {
      return null;
    }
  }
}
