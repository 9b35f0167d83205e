package org.audb.database.internal.source;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Reads a JDBC result into certain columns. */
final class ResultSetColumns {
  private static final int FIRST_CAPACITY = 1024;

  /** Drivers give infinite timestamps as years beyond this. */
  private static final int MAX_YEAR = 290_000;

  private ResultSetColumns() {}

  static List<Column> read(ResultSet rows, List<ValueType> types, Budget budget)
      throws SQLException {
    int width = types.size();
    Encoder[] encoders = types.stream().map(Encoder::new).toArray(Encoder[]::new);
    long[][] codes = new long[width][FIRST_CAPACITY];
    int size = 0;
    for (; rows.next(); size++) {
      budget.poll(size);
      if (size == codes[0].length) {
        int capacity = budget.admit("Reading from the database", size + size / 2L, width);
        Arrays.setAll(codes, column -> Arrays.copyOf(codes[column], capacity));
      }
      for (int column = 0; column < width; column++) {
        Object value = cell(rows, column + 1, types.get(column));
        codes[column][size] = encoders[column].encode(rows.wasNull() ? null : value);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      codes[column] = Arrays.copyOf(codes[column], size);
      columns.add(Column.certain(encoders[column].finish(codes[column]), codes[column]));
    }
    return columns;
  }

  private static @Nullable Object cell(ResultSet rows, int column, ValueType type)
      throws SQLException {
    return switch (type.kind()) {
      case BOOLEAN -> rows.getBoolean(column);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> rows.getLong(column);
      case DECIMAL -> rows.getBigDecimal(column);
      case DOUBLE -> rows.getDouble(column);
      case TEXT, OTHER -> rows.getString(column);
      case DATE, TIME, TIMESTAMP -> moment(rows, column, type);
    };
  }

  /** The classes of java.time, unlike those of java.sql, know no time zone or Julian calendar. */
  private static @Nullable Long moment(ResultSet rows, int column, ValueType type)
      throws SQLException {
    if (type.equals(ValueType.DATE)) {
      LocalDate date = rows.getObject(column, LocalDate.class);
      return date == null ? null : date.toEpochDay();
    }
    if (type.equals(ValueType.TIME)) {
      LocalTime time = rows.getObject(column, LocalTime.class);
      return time == null ? null : time.getLong(ChronoField.MILLI_OF_DAY);
    }
    LocalDateTime moment = rows.getObject(column, LocalDateTime.class);
    if (moment != null && Math.abs(moment.getYear()) > MAX_YEAR) {
      throw new SQLException("an infinite timestamp has no value here", "22008");
    }
    return moment == null ? null : moment.toInstant(ZoneOffset.UTC).toEpochMilli();
  }
}
