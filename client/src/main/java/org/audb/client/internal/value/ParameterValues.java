package org.audb.client.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.TimeZone;
import java.util.UUID;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Puts a caller's Java value in the form that Avatica carries, which has no time zone. */
public final class ParameterValues {
  private ParameterValues() {}

  /** An instant is taken as the time that clocks in {@code zone} show. */
  public static TypedValue encode(@Nullable Object value, TimeZone zone) throws SQLException {
    try {
      return value == null ? TypedValue.EXPLICIT_NULL : ofValue(value, zone);
    } catch (ArithmeticException e) {
      throw SqlStates.of(SqlStates.OVERFLOW, "The date " + value + " is out of range", e);
    }
  }

  private static TypedValue ofValue(Object value, TimeZone zone) throws SQLException {
    if (value instanceof Boolean) {
      return TypedValue.ofSerial(Rep.BOOLEAN, value);
    } else if (value instanceof Number number) {
      return ofNumber(number);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID) {
      return TypedValue.ofSerial(Rep.STRING, value.toString());
    } else if (value instanceof byte[] bytes) {
      return TypedValue.ofLocal(Rep.BYTE_STRING, new ByteString(bytes));
    } else if (value instanceof LocalDate day) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_DATE, Math.toIntExact(day.toEpochDay()));
    } else if (value instanceof LocalTime time) {
      int millis = (int) Moments.toMillis(time.atDate(LocalDate.EPOCH));
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIME, millis);
    } else if (value instanceof LocalDateTime moment) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIMESTAMP, Moments.toMillis(moment));
    }
    return ofValue(toLocal(value, zone), zone);
  }

  private static TypedValue ofNumber(Number number) throws SQLException {
    if (number instanceof Double || number instanceof Float) {
      // Through its digits, so that 0.1f stays 0.1.
      return TypedValue.ofSerial(Rep.DOUBLE, Double.valueOf(number.toString()));
    } else if (number instanceof BigDecimal decimal) {
      return TypedValue.ofSerial(Rep.NUMBER, JavaValues.ofSaneSize(decimal));
    } else if (number instanceof BigInteger whole) {
      return ofNumber(new BigDecimal(whole));
    }
    return TypedValue.ofSerial(Rep.LONG, number.longValue());
  }

  private static Object toLocal(Object value, TimeZone zone) throws SQLException {
    if (value instanceof java.util.Date instant) {
      LocalDateTime moment = Moments.fromInstant(instant, zone);
      if (value instanceof Date) {
        return moment.toLocalDate();
      }
      return value instanceof Time ? moment.toLocalTime() : moment;
    } else if (value instanceof Instant instant) {
      return LocalDateTime.ofInstant(instant, zone.toZoneId());
    } else if (value instanceof OffsetDateTime moment) {
      return moment.toInstant();
    } else if (value instanceof ZonedDateTime moment) {
      return moment.toInstant();
    }
    throw SqlStates.of(
        SqlStates.BAD_CONVERSION, "A " + value.getClass().getName() + " is not a SQL value");
  }
}
