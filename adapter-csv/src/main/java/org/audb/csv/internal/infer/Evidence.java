package org.audb.csv.internal.infer;

import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/** What a column's cells in one file say of two rival styles. Each field is the first such cell. */
final class Evidence {
  @Nullable Place onlyFirst;
  @Nullable Place onlySecond;

  /** A cell that has a different value in each style. */
  @Nullable Place ambiguous;

  /** Takes an entry's value in each style, or null where it has none; one must not be null. */
  void add(@Nullable AuValue first, @Nullable AuValue second, CellSlice slice, int entry) {
    if (second == null) {
      onlyFirst = onlyFirst == null ? slice.firstOf(entry) : onlyFirst;
    } else if (first == null) {
      onlySecond = onlySecond == null ? slice.firstOf(entry) : onlySecond;
    } else if (ambiguous == null && !first.equals(second)) {
      ambiguous = slice.firstOf(entry);
    }
  }
}
