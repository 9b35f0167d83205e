package org.audb.jdbc.internal.driver;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Types;
import java.util.TimeZone;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.session.Conversions;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.source.SqlErrors;
import org.jspecify.annotations.Nullable;

/** Reads the current cell of one column. Numbers come straight from the column's codes. */
final class CellReader extends ConvertingAccessor {
  private static final long[] NO_CODES = {};

  private final RowPosition position;
  private final JdbcType type;
  private final ResultColumn column;
  private final TimeZone zone;
  private final Coding coding;
  private final long[] codes;

  /** The JDBC type if the values are their own codes, and else {@link Types#OTHER}. */
  private final int direct;

  private final boolean whole;

  CellReader(RowPosition position, JdbcType type, ResultColumn column, TimeZone zone) {
    this.position = position;
    this.type = type;
    this.column = column;
    this.zone = zone;
    // Asking the text form for its codes would write out every cell.
    boolean coded = type.isNumber() || type.values().equals(ValueType.BOOLEAN);
    this.coding = coded ? column.values().coding() : Coding.of(ValueType.TEXT);
    this.codes = coded ? column.values().guess() : NO_CODES;
    this.direct = coding.isDirect() ? type.id() : Types.OTHER;
    this.whole = coding.isDirect() && (type.values().isInteger() || direct == Types.BOOLEAN);
  }

  @Override
  public boolean wasNull() {
    return position.wasNull;
  }

  @Override
  public long getLong() throws SQLException {
    if (whole) {
      return code();
    }
    Long value = read(Long.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public int getInt() throws SQLException {
    if (whole) {
      long code = code();
      if (code == (int) code) {
        return (int) code;
      }
    }
    Integer value = read(Integer.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public double getDouble() throws SQLException {
    if (whole) {
      return (double) code();
    } else if (direct != Types.OTHER) {
      return coding.toDouble(code());
    }
    Double value = read(Double.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public boolean getBoolean() throws SQLException {
    return direct != Types.OTHER ? code() != 0 : Boolean.TRUE.equals(read(Boolean.class, null));
  }

  @Override
  public @Nullable String getString() throws SQLException {
    Object value = value();
    return value == null ? null : Conversions.toText(type, value);
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    if (direct == Types.OTHER) {
      return type.id() == Types.VARCHAR ? value() : read(Object.class, null);
    }
    long code = code();
    if (position.wasNull) {
      return null;
    }
    return switch (direct) {
      case Types.BIGINT -> Long.valueOf(code);
      case Types.INTEGER -> Integer.valueOf((int) code);
      case Types.DOUBLE -> Double.valueOf(Codes.toDouble(code));
      case Types.DECIMAL -> BigDecimal.valueOf(code, type.scale());
      case Types.BOOLEAN -> Boolean.valueOf(code != Codes.FALSE);
      default -> read(Object.class, null);
    };
  }

  @Override
  <T> @Nullable T read(Class<T> target, @Nullable TimeZone other) throws SQLException {
    Object value = value();
    return value == null
        ? null
        : target.cast(Conversions.to(target, type, value, other == null ? zone : other));
  }

  /** The cell's code; for NULL that of zero, which is what JDBC returns. */
  private long code() throws SQLException {
    long code = codes[row()];
    boolean isNull = code == Codes.NULL;
    position.wasNull = isNull;
    return isNull ? 0 : code;
  }

  private @Nullable Object value() throws SQLException {
    Object value = column.get(row());
    position.wasNull = value == null;
    return value;
  }

  private int row() throws SQLException {
    if (!position.isOnRow()) {
      throw SqlErrors.of(
          SqlErrors.BAD_CURSOR,
          position.row < 0
              ? "There is no current row: call next() first"
              : "There is no current row: the result has ended");
    }
    return position.row;
  }
}
