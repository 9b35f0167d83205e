package org.audb.core.internal.relation;

import org.jspecify.annotations.Nullable;

/** Picks many rows out of a column in several batches, each of which may be small. */
public final class Picker {
  /** Smaller columns stay in the cache, where reading the bounds of points costs little. */
  static final int MIN_ROWS = 1 << 18;

  private final Column column;
  private final @Nullable FewRanges ranges;

  public Picker(Column column) {
    this.column = column;
    ranges = column.size() >= MIN_ROWS && !column.isCertain() ? column.fewRanges() : null;
  }

  /** The given rows, in the given order. A negative index gives a row that is always NULL. */
  public Column pick(int[] rows) {
    return ranges == null
        ? column.gather(rows)
        : ranges.pick(rows, Gather.codes(column.guess(), rows));
  }
}
