package org.audb.dialect.internal.type;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Converts values between the classes of {@link ValueType.Kind} and those Calcite's code uses. */
public final class CalciteValues {
  private CalciteValues() {}

  /** A value as Calcite's generated code expects it for the type. */
  public static @Nullable Object toCalcite(RelDataType type, @Nullable Object value) {
    if (!(value instanceof Number number)) {
      return value;
    }
    SqlTypeName name = type.getSqlTypeName();
    return switch (name) {
      case TINYINT -> number.byteValue();
      case SMALLINT -> number.shortValue();
      case INTEGER, DATE, TIME, TIME_WITH_LOCAL_TIME_ZONE -> number.intValue();
      case REAL -> number.floatValue();
      default -> SqlTypeName.YEAR_INTERVAL_TYPES.contains(name) ? number.intValue() : value;
    };
  }

  /** A value from Calcite or one of its adapters, in a class that an encoder of the type takes. */
  public static @Nullable Object fromCalcite(ValueType type, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    return switch (type.kind()) {
      case BOOLEAN, OTHER -> value;
      case TEXT -> value.toString();
      case DOUBLE -> ((Number) value).doubleValue();
      case DECIMAL -> value instanceof BigDecimal ? value : new BigDecimal(value.toString());
      default -> toLong(value);
    };
  }

  private static long toLong(Object value) {
    if (value instanceof Timestamp timestamp) {
      return SqlFunctions.toLong(timestamp);
    }
    if (value instanceof Date date) {
      return SqlFunctions.toInt(date);
    }
    return value instanceof Time time ? SqlFunctions.toInt(time) : ((Number) value).longValue();
  }
}
