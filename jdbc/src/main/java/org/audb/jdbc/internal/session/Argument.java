package org.audb.jdbc.internal.session;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.client.internal.value.JavaValues;
import org.audb.client.internal.value.Moments;
import org.audb.client.internal.value.ParameterValues;
import org.audb.client.internal.value.SqlStates;
import org.audb.core.internal.value.ValueType;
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
    return of(ParameterValues.encode(value, zone));
  }

  /** The values that a statement binds. A parameter that was given no value stays null. */
  public static List<@Nullable Argument> decode(List<? extends @Nullable TypedValue> values)
      throws SQLException {
    List<@Nullable Argument> arguments = new ArrayList<>();
    for (TypedValue value : values) {
      try {
        arguments.add(value == null ? null : of(value));
      } catch (ClassCastException | IllegalArgumentException e) {
        throw SqlStates.of(
            SqlStates.BAD_CONVERSION, "Parameter " + (arguments.size() + 1) + " is malformed");
      }
    }
    return arguments;
  }

  private static Argument of(TypedValue typed) throws SQLException {
    Object value = typed.value;
    if (value == null) {
      return NULL;
    }
    return switch (typed.type) {
      case JAVA_SQL_DATE -> new Argument(ValueType.DATE, ((Number) value).longValue());
      case JAVA_SQL_TIME -> new Argument(ValueType.TIME, ((Number) value).longValue());
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE ->
          new Argument(ValueType.TIMESTAMP, ((Number) value).longValue());
      case BYTE_STRING -> new Argument(ValueType.OTHER, typed.toLocal());
      // Avatica's own driver has more kinds of number and text than ours.
      default -> ofPlain(ParameterValues.encode(value, TimeZone.getDefault()).value);
    };
  }

  private static Argument ofPlain(Object value) {
    if (value instanceof BigDecimal decimal) {
      return new Argument(ValueType.decimal(Math.max(0, decimal.scale())), decimal);
    } else if (value instanceof Number) {
      return new Argument(value instanceof Double ? ValueType.DOUBLE : ValueType.BIGINT, value);
    }
    return new Argument(value instanceof Boolean ? ValueType.BOOLEAN : ValueType.TEXT, value);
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
      case BOOLEAN -> new Argument(target, JavaValues.toBoolean(own, value));
      case TEXT -> new Argument(target, own.toText(value));
      case DOUBLE ->
          new Argument(
              target,
              value instanceof Double ? value : JavaValues.toDecimal(own, value).doubleValue());
      case DATE, TIME, TIMESTAMP ->
          toMoment(JavaValues.toMoment(own, value, target.toString()), target);
      default ->
          value instanceof Double real && !Double.isFinite(real)
              ? this
              : toExact(JavaValues.toDecimal(own, value).stripTrailingZeros(), target);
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
