package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Values as people read them. */
public final class ValueText {
  private static final long MILLIS_PER_DAY = 86_400_000L;
  private static final long NANOS_PER_MILLI = 1_000_000L;

  private ValueText() {}

  /** One value, without quotes. Dates and times are in ISO form. */
  public static String plain(ValueType type, Object value) {
    return switch (type.kind()) {
      case DECIMAL -> ((BigDecimal) value).toPlainString();
      case DOUBLE -> ofDouble((Double) value);
      case DATE -> LocalDate.ofEpochDay((Long) value).toString();
      case TIME -> timeOfDay((Long) value);
      case TIMESTAMP ->
          LocalDate.ofEpochDay(Math.floorDiv((Long) value, MILLIS_PER_DAY))
              + " "
              + timeOfDay((Long) value);
      default -> value instanceof Object[] row ? Arrays.deepToString(row) : value.toString();
    };
  }

  /** A point as its plain text (null if NULL), and any other value as {@code [lb/guess/ub]}. */
  public static @Nullable String bounded(ValueType type, AuValue value) {
    Object guess = value.guess();
    if (value.isPoint()) {
      return guess == null ? null : plain(type, guess);
    }
    return "["
        + part(type, value.lb(), "*")
        + "/"
        + part(type, guess, "NULL")
        + "/"
        + part(type, value.ub(), "*")
        + (value.maybeNull() ? "]?" : "]");
  }

  private static String part(ValueType type, @Nullable Object value, String absent) {
    if (value == null) {
      return absent;
    }
    String text = plain(type, value);
    return type.kind() == ValueType.Kind.TEXT ? "'" + text.replace("'", "''") + "'" : text;
  }

  /** Java turns to exponents at ten million, which is too early for sums and averages. */
  private static String ofDouble(double value) {
    double size = Math.abs(value);
    if (size >= 1e7 && size < 1e15) {
      BigDecimal decimal = BigDecimal.valueOf(value);
      return decimal.setScale(Math.max(1, decimal.scale())).toPlainString();
    }
    return Double.toString(value);
  }

  private static String timeOfDay(long millis) {
    long nanos = Math.floorMod(millis, MILLIS_PER_DAY) * NANOS_PER_MILLI;
    return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(nanos));
  }
}
