package org.audb.jdbc.internal.session;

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
import org.apache.calcite.avatica.util.ByteString;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/**
 * A caller's Java value in the engine's terms, with the type that it has of itself.
 *
 * @param value in the class that the type's kind names; null for NULL
 */
public record Argument(ValueType type, @Nullable Object value) {
  public static final Argument NULL = new Argument(ValueType.OTHER, null);

  /** An instant is taken as the time that clocks in {@code zone} show. */
  public static Argument of(@Nullable Object value, TimeZone zone) throws SQLException {
    if (value == null) {
      return NULL;
    } else if (value instanceof Boolean) {
      return new Argument(ValueType.BOOLEAN, value);
    } else if (value instanceof Number number) {
      return ofNumber(number);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID) {
      return new Argument(ValueType.TEXT, value.toString());
    } else if (value instanceof byte[] bytes) {
      return new Argument(ValueType.OTHER, new ByteString(bytes));
    } else if (value instanceof LocalDate day) {
      return new Argument(ValueType.DATE, day.toEpochDay());
    } else if (value instanceof LocalTime time) {
      return new Argument(ValueType.TIME, Moments.toMillis(time.atDate(LocalDate.EPOCH)));
    } else if (value instanceof LocalDateTime moment) {
      return new Argument(ValueType.TIMESTAMP, Moments.toMillis(moment));
    }
    return of(toLocal(value, zone), zone);
  }

  private static Argument ofNumber(Number number) throws SQLException {
    if (number instanceof Double || number instanceof Float) {
      // Through its digits, so that 0.1f stays 0.1.
      return new Argument(ValueType.DOUBLE, Double.valueOf(number.toString()));
    } else if (number instanceof BigDecimal decimal) {
      return new Argument(
          ValueType.decimal(Math.max(0, decimal.scale())), Conversions.ofSaneSize(decimal));
    } else if (number instanceof BigInteger whole) {
      return ofNumber(new BigDecimal(whole));
    }
    return new Argument(ValueType.BIGINT, number.longValue());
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
    throw SqlErrors.of(
        SqlErrors.BAD_CONVERSION, "A " + value.getClass().getName() + " is not a SQL value");
  }

  /**
   * The same value in the given type if that holds it exactly, and else in a type of the same
   * family that does: rounding 2.5 to fit {@code count > ?} would change the answer.
   */
  public Argument convertTo(ValueType target) throws SQLException {
    if (value == null || target.kind() == ValueType.Kind.OTHER) {
      return new Argument(target, value);
    }
    JdbcType own = JdbcType.of(type);
    return switch (target.kind()) {
      case BOOLEAN -> new Argument(target, Conversions.toBoolean(own, value));
      case TEXT -> new Argument(target, Conversions.toText(own, value));
      case DOUBLE ->
          new Argument(
              target,
              value instanceof Double ? value : Conversions.toDecimal(own, value).doubleValue());
      case DATE, TIME, TIMESTAMP ->
          toMoment(Conversions.toMoment(own, value, target.toString()), target);
      default ->
          value instanceof Double real && !Double.isFinite(real)
              ? this
              : toExact(Conversions.toDecimal(own, value).stripTrailingZeros(), target);
    };
  }

  private static Argument toMoment(LocalDateTime moment, ValueType target) {
    if (target.equals(ValueType.TIME)) {
      return new Argument(target, Moments.toMillis(moment.with(LocalDate.EPOCH)));
    }
    return target.equals(ValueType.DATE) && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? new Argument(target, moment.toLocalDate().toEpochDay())
        : new Argument(ValueType.TIMESTAMP, Moments.toMillis(moment));
  }

  private static Argument toExact(BigDecimal number, ValueType target) {
    int scale = Math.max(0, number.scale());
    for (ValueType type : new ValueType[] {target, ValueType.BIGINT, ValueType.decimal(scale)}) {
      if (scale <= type.scale() && type.scale() <= ValueType.MAX_DECIMAL_DIGITS) {
        BigDecimal scaled = number.setScale(type.scale());
        if (type.holds(scaled.unscaledValue())) {
          return new Argument(type, type.isInteger() ? (Object) scaled.longValue() : scaled);
        }
      }
    }
    return new Argument(ValueType.DOUBLE, number.doubleValue());
  }
}
