package org.audb.core.internal.result;

import org.audb.core.internal.value.ValueType;

/**
 * One column of a result form, known before any row is.
 *
 * @param source the index of the logical column it comes from, or {@link #NO_SOURCE}
 */
public record ResultField(String name, ValueType type, boolean nullable, Part part, int source) {
  /** The source of a column that describes the whole row. */
  public static final int NO_SOURCE = -1;

  /** What a column holds. */
  public enum Part {
    GUESS,
    LOWER,
    UPPER,
    MAYBE_NULL,
    VALUE_TEXT,
    POSITION,
    POSITION_LOWER,
    POSITION_UPPER,
    POSITION_TEXT,
    ROW_LOWER,
    ROW_GUESS,
    ROW_UPPER,
    ROW_TEXT
  }

  /** Whether the column has the SQL type of its logical column. */
  public boolean hasSourceType() {
    return part == Part.GUESS || part == Part.LOWER || part == Part.UPPER;
  }
}
