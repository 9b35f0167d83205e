package org.audb.client.internal.jdbc;

import java.sql.SQLException;
import org.audb.client.internal.value.SqlStates;

/** Where a result set stands, shared with the readers of its cells. */
public final class RowPosition {
  /** From -1, before the first row, to {@link #size}, after the last. */
  int row = -1;

  final int size;
  boolean wasNull;

  RowPosition(int size) {
    this.size = size;
  }

  /** The row whose cell is about to be read, from 0. */
  public int current() throws SQLException {
    if (!isOnRow()) {
      throw SqlStates.of(
          SqlStates.BAD_CURSOR,
          row < 0
              ? "There is no current row: call next() first"
              : "There is no current row: the result has ended");
    }
    return row;
  }

  /** Notes whether the cell just read is NULL, and returns that. */
  public boolean noteNull(boolean isNull) {
    wasNull = isNull;
    return isNull;
  }

  boolean isOnRow() {
    return row >= 0 && row < size;
  }

  /** Moves to a row, or just outside the rows, and tells which. */
  boolean moveTo(long target) {
    row = (int) Math.max(-1, Math.min(target, size));
    return isOnRow();
  }
}
