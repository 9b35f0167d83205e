package org.audb.jdbc.internal.session;

import java.sql.Types;
import java.util.AbstractList;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** A stretch of a result as the rows of an Avatica frame. A row is made when it is read. */
public final class WireRows extends AbstractList<Object> {
  private final ResultRows rows;
  private final int start;
  private final int end;

  public WireRows(ResultRows rows, int start, int end) {
    this.rows = rows;
    this.start = start;
    this.end = end;
  }

  /** The whole result. */
  public ResultRows rows() {
    return rows;
  }

  @Override
  public int size() {
    return end - start;
  }

  @Override
  public Object get(int index) {
    return cells(index);
  }

  /** One row, in a new array. */
  public @Nullable Object[] cells(int index) {
    @Nullable Object[] cells = new Object[rows.columns().size()];
    for (int column = 0; column < cells.length; column++) {
      Object value = rows.values().get(column).get(start + index);
      cells[column] = value == null ? null : serial(rows.columns().get(column).type(), value);
    }
    return cells;
  }

  private static Object serial(JdbcType type, Object value) {
    return switch (type.id()) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER ->
          Integer.valueOf(((Long) value).intValue());
      case Types.VARBINARY -> value instanceof ByteString bytes ? bytes.getBytes() : value;
      case Types.OTHER -> type.toText(value);
      default -> value;
    };
  }
}
