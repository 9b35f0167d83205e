package org.audb.server.internal;

import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.session.Argument;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/** Reads the values that a client binds. Its driver has already taken the time zone off them. */
final class WireArguments {
  private WireArguments() {}

  /** A parameter that was given no value stays null. */
  static List<@Nullable Argument> decode(List<? extends @Nullable TypedValue> values)
      throws SQLException {
    List<@Nullable Argument> arguments = new ArrayList<>();
    for (TypedValue value : values) {
      try {
        arguments.add(value == null ? null : decode(value));
      } catch (ClassCastException | IllegalArgumentException e) {
        throw SqlErrors.of(
            SqlErrors.BAD_CONVERSION, "Parameter " + (arguments.size() + 1) + " is malformed");
      }
    }
    return arguments;
  }

  private static Argument decode(TypedValue typed) throws SQLException {
    if (typed.value == null) {
      return Argument.NULL;
    }
    return switch (typed.type) {
      case JAVA_SQL_DATE -> new Argument(ValueType.DATE, ((Number) typed.value).longValue());
      case JAVA_SQL_TIME -> new Argument(ValueType.TIME, ((Number) typed.value).longValue());
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE ->
          new Argument(ValueType.TIMESTAMP, ((Number) typed.value).longValue());
      case BYTE_STRING -> new Argument(ValueType.OTHER, typed.toLocal());
      default -> Argument.of(typed.value, TimeZone.getTimeZone(ZoneOffset.UTC));
    };
  }
}
