package org.audb.jdbc.internal.driver;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.Types;
import java.util.TimeZone;
import org.audb.client.internal.jdbc.ConvertingAccessor;
import org.audb.client.internal.jdbc.RowPosition;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.session.JdbcType;
import org.jspecify.annotations.Nullable;

/** Reads the current cell of one column. Numbers come straight from the column's codes. */
final class CellReader extends ConvertingAccessor {
  private static final long[] NO_CODES = {};

  private final JdbcType type;
  private final ResultColumn column;
  private final Coding coding;
  private final long[] codes;

  /** The JDBC type if the values are their own codes, and else {@link Types#OTHER}. */
  private final int direct;

  private final boolean whole;
  private final boolean isDecimal;

  private final LastDecimal last;

  /** Shared by a result's readers: a point's bounds and guess are then one object, not three. */
  static final class LastDecimal {
    private @Nullable Coding coding;
    private long code;
    private @Nullable Object value;
  }

  CellReader(
      RowPosition position, JdbcType type, ResultColumn column, TimeZone zone, LastDecimal last) {
    super(position, type, zone);
    this.type = type;
    this.column = column;
    this.last = last;
    // Asking the text form for its codes would write out every cell.
    boolean coded = type.isNumber() || type.values().equals(ValueType.BOOLEAN);
    this.coding = coded ? column.values().coding() : Coding.of(ValueType.TEXT);
    this.codes = coded ? column.values().guess() : NO_CODES;
    this.direct = coding.isDirect() ? type.id() : Types.OTHER;
    this.isDecimal =
        type.id() == Types.DECIMAL && coding.type().equals(ValueType.decimal(type.scale()));
    this.whole = coding.isDirect() && (type.values().isInteger() || direct == Types.BOOLEAN);
  }

  @Override
  protected @Nullable Object cell(int row) {
    return column.get(row);
  }

  @Override
  public long getLong() throws SQLException {
    return whole ? code() : super.getLong();
  }

  @Override
  public int getInt() throws SQLException {
    if (whole) {
      long code = code();
      if (code == (int) code) {
        return (int) code;
      }
    }
    return super.getInt();
  }

  @Override
  public double getDouble() throws SQLException {
    if (whole) {
      return (double) code();
    }
    return direct != Types.OTHER ? coding.toDouble(code()) : super.getDouble();
  }

  @Override
  public boolean getBoolean() throws SQLException {
    return direct != Types.OTHER ? code() != 0 : super.getBoolean();
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    // Most columns of an answer are positions and counts. This much is small enough to be inlined.
    if (direct != Types.BIGINT) {
      return otherObject();
    }
    long code = codes[position.current()];
    return position.noteNull(code == Codes.NULL) ? null : Long.valueOf(code);
  }

  private @Nullable Object otherObject() throws SQLException {
    if (isDecimal) {

      long code = code();
      return wasNull() ? null : decimal(code);
    }
    if (direct == Types.OTHER) {
      return super.getObject();
    }
    long code = code();
    if (wasNull()) {
      return null;
    }
    return switch (direct) {
      case Types.INTEGER -> Integer.valueOf((int) code);
      case Types.DOUBLE -> Double.valueOf(Codes.toDouble(code));

      case Types.BOOLEAN -> Boolean.valueOf(code != Codes.FALSE);
      default -> super.getObject();
    };
  }

  @SuppressWarnings("ReferenceEquality") // The bounds of one value share its coding.
  private @Nullable Object decimal(long code) throws SQLException {
    if (last.code != code || last.coding != coding) {
      last.value = coding.isDirect() ? BigDecimal.valueOf(code, type.scale()) : decodeLong(code);
      last.code = code;
      if (last.coding != coding) {
        last.coding = coding;
      }
    }
    return last.value;
  }

  private @Nullable Object decodeLong(long code) throws SQLException {
    coding.prefetch(codes, position.current());
    return coding.decode(code);
  }

  /** The cell's code; for NULL that of zero, which is what JDBC returns. */
  private long code() throws SQLException {
    long code = codes[position.current()];
    return position.noteNull(code == Codes.NULL) ? 0 : code;
  }
}
