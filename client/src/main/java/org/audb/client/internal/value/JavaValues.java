package org.audb.client.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.calcite.avatica.util.ByteString;

/** Converts a cell that is not NULL to the Java class that a caller asks for. */
public final class JavaValues {
  /** More than any double has on either side of the point. */
  private static final int MAX_DIGITS = 400;

  private JavaValues() {}

  /** Fails if the value has no meaning in that class, or does not fit it. */
  public static Object to(Class<?> target, CellType type, Object value, TimeZone zone)
      throws SQLException {
    if (target == Object.class) {
      return type.javaClass() == Object.class ? value : to(type.javaClass(), type, value, zone);
    } else if (target == String.class) {
      return type.toText(value);
    } else if (target == Boolean.class) {
      return toBoolean(type, value);
    } else if (target == byte[].class && value instanceof ByteString bytes) {
      return bytes.getBytes();
    } else if (Number.class.isAssignableFrom(target)) {
      return toNumber(target, type, value);
    } else if (type.id() == Types.OTHER && target.isInstance(value)) {
      return value;
    }
    return toMoment(target, type, value, zone);
  }

  public static boolean toBoolean(CellType type, Object value) throws SQLException {
    if (type.isNumber()) {
      return ((Number) value).doubleValue() != 0;
    }
    return switch (type.toText(value).strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw cannot(type, value, "boolean");
    };
  }

  public static BigDecimal toDecimal(CellType type, Object value) throws SQLException {
    if (value instanceof Boolean flag) {
      return flag ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(value instanceof String || value instanceof Number) || type.isMoment()) {
      throw cannot(type, value, "number");
    }
    if (value instanceof BigDecimal exact) {
      return exact;
    }
    String text = value.toString().strip();
    if (text.length() > MAX_DIGITS) {
      throw tooManyDigits();
    }
    try {
      return ofSaneSize(new BigDecimal(text));
    } catch (NumberFormatException e) {
      throw cannot(type, value, "decimal number");
    }
  }

  /** A number such as 1e999999999 must never be written out in full. */
  public static BigDecimal ofSaneSize(BigDecimal number) throws SQLException {
    if (Math.abs((long) number.scale()) > MAX_DIGITS || number.precision() > MAX_DIGITS) {
      throw tooManyDigits();
    }
    return number;
  }

  private static SQLException tooManyDigits() {
    return SqlStates.of(SqlStates.OVERFLOW, "A number cannot have over " + MAX_DIGITS + " digits");
  }

  public static LocalDateTime toMoment(CellType type, Object value, String wanted)
      throws SQLException {
    LocalDateTime moment = Moments.read(type, value);
    if (moment == null) {
      throw cannot(type, value, wanted);
    }
    return moment;
  }

  private static SQLException cannot(CellType type, Object value, String wanted) {
    return SqlStates.of(
        SqlStates.BAD_CONVERSION,
        "Cannot read the " + type.name() + " '" + type.toText(value) + "' as a " + wanted);
  }

  /** A fraction is cut off, as JDBC drivers do, but digits before the point are never lost. */
  private static Object toNumber(Class<?> target, CellType type, Object value) throws SQLException {
    if (target == Double.class || target == Float.class) {
      Number number = value instanceof Double real ? real : toDecimal(type, value);
      return target == Double.class ? (Object) number.doubleValue() : (Object) number.floatValue();
    }
    if (target.isInstance(value) && type.isNumber() && target != Number.class) {
      return value;
    }
    BigDecimal number = toDecimal(type, value);
    if (target.isInstance(number)) {
      return number;
    }
    BigInteger whole = number.toBigInteger();
    try {
      if (target == Long.class) {
        return whole.longValueExact();
      } else if (target == Integer.class) {
        return whole.intValueExact();
      } else if (target == Short.class) {
        return whole.shortValueExact();
      } else if (target == Byte.class) {
        return whole.byteValueExact();
      } else if (target == BigInteger.class) {
        return whole;
      }
    } catch (ArithmeticException e) {
      throw SqlStates.of(
          SqlStates.OVERFLOW,
          "The value " + type.toText(value) + " does not fit a Java " + target.getSimpleName());
    }
    throw cannot(type, value, target.getSimpleName());
  }

  private static Object toMoment(Class<?> target, CellType type, Object value, TimeZone zone)
      throws SQLException {
    LocalDateTime moment = toMoment(type, value, target.getSimpleName());
    boolean hasDate = type.id() != Types.TIME;
    boolean hasTime = type.id() != Types.DATE;
    if (target == LocalDateTime.class) {
      return moment;
    } else if (target == LocalDate.class && hasDate) {
      return moment.toLocalDate();
    } else if (target == LocalTime.class && hasTime) {
      return moment.toLocalTime();
    } else if (target == Timestamp.class || target == java.util.Date.class) {
      return new Timestamp(Moments.toInstant(moment, zone));
    } else if (target == Date.class && hasDate) {
      return new Date(Moments.toInstant(moment.toLocalDate().atStartOfDay(), zone));
    } else if (target == Time.class && hasTime) {
      return new Time(Moments.toInstant(moment.with(LocalDate.EPOCH), zone));
    } else if (target == OffsetDateTime.class && hasDate) {
      return moment.atZone(zone.toZoneId()).toOffsetDateTime();
    } else if (target == Instant.class && hasDate) {
      return moment.atZone(zone.toZoneId()).toInstant();
    }
    throw cannot(type, value, target.getSimpleName());
  }
}
