package org.audb.client.internal.value;

import java.sql.Types;

/**
 * The type of a column's cells. A DATE is a number of days, and a TIME or TIMESTAMP one of
 * milliseconds, so that no time zone can shift them.
 */
public interface CellType {
  /** One of {@link Types}. */
  int id();

  String name();

  /** The class that {@code getObject} gives. */
  Class<?> javaClass();

  /** A cell that is not NULL, as {@code getString} gives it. */
  String toText(Object value);

  default boolean isNumber() {
    return switch (id()) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> true;
      default -> id() == Types.DECIMAL || id() == Types.DOUBLE;
    };
  }

  default boolean hasTimeOfDay() {
    return id() == Types.TIME || id() == Types.TIMESTAMP;
  }

  default boolean isMoment() {
    return hasTimeOfDay() || id() == Types.DATE;
  }
}
