package org.audb.jdbc.internal.driver;

/** Where a result set stands, shared with the readers of its cells. */
final class RowPosition {
  /** From -1, before the first row, to {@link #size}, after the last. */
  int row = -1;

  final int size;
  boolean wasNull;

  RowPosition(int size) {
    this.size = size;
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
