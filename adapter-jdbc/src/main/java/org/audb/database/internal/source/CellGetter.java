package org.audb.database.internal.source;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.table.StoredCells.CellRole;
import org.jspecify.annotations.Nullable;

/** Takes one cell from a driver's result. */
@FunctionalInterface
interface CellGetter {
  /** Stands for infinity among dates and timestamps. */
  Long LATEST = Codes.NO_UPPER;

  /** Stands for minus infinity. */
  Long EARLIEST = Codes.NO_LOWER;

  /** Drivers give infinite timestamps as years beyond this. */
  int LAST_TIMESTAMP_YEAR = 290_000;

  /** The same for dates. */
  int LAST_DATE_YEAR = 5_877_000;

  /** The value, in the class that its type names. */
  @Nullable Object get(ResultSet row, int column) throws SQLException;

  /** For a column that the statement has cast to the type. */
  static CellGetter of(ValueType type) {
    CellGetter getter =
        switch (type.kind()) {
          case BOOLEAN -> ResultSet::getBoolean;
          case TINYINT, SMALLINT, INTEGER, BIGINT -> ResultSet::getLong;
          case DECIMAL -> ResultSet::getBigDecimal;
          case DOUBLE -> ResultSet::getDouble;
          case TEXT, OTHER -> ResultSet::getString;
          case DATE -> (row, column) -> days(row.getObject(column, LocalDate.class));
          case TIME -> (row, column) -> millis(row.getObject(column, LocalTime.class));
          case TIMESTAMP -> (row, column) -> millis(row.getObject(column, LocalDateTime.class));
        };
    return (row, column) -> {
      Object value = getter.get(row, column);
      return row.wasNull() ? null : value;
    };
  }

  /**
   * The same for a stored cell. Its role gives an infinity its sign, which DuckDB's driver loses.
   */
  static CellGetter of(ValueType type, CellRole role) {
    CellGetter getter = of(type);
    if (role != CellRole.LOWER_BOUND || type.isNumber()) {
      return getter;
    }
    return (row, column) -> {
      Object value = getter.get(row, column);
      return LATEST.equals(value) ? EARLIEST : value;
    };
  }

  /** The classes of java.time, unlike those of java.sql, know no time zone or Julian calendar. */
  static @Nullable Long millis(@Nullable LocalDateTime moment) {
    if (moment == null) {
      return null;
    }
    if (Math.abs(moment.getYear()) > LAST_TIMESTAMP_YEAR) {
      return moment.getYear() > 0 ? LATEST : EARLIEST;
    }
    return moment.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static @Nullable Long millis(@Nullable LocalTime time) {
    return time == null ? null : time.getLong(ChronoField.MILLI_OF_DAY);
  }

  private static @Nullable Long days(@Nullable LocalDate date) {
    if (date != null && Math.abs(date.getYear()) > LAST_DATE_YEAR) {
      return date.getYear() > 0 ? LATEST : EARLIEST;
    }
    return date == null ? null : date.toEpochDay();
  }
}
