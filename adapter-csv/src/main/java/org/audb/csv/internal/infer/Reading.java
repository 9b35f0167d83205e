package org.audb.csv.internal.infer;

import java.util.function.LongUnaryOperator;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** How the cells of a logical column become values, once its type and styles are known. */
interface Reading {
  ValueType type();

  /** The value of a text without padding, or null if the type cannot hold it. */
  @Nullable AuValue parse(CellSlice slice, String text);

  /** The code of a packed cell, or {@link Codes#NULL} if its text must be parsed. */
  default LongUnaryOperator packed(CellSlice slice) {
    return cell -> Codes.NULL;
  }

  /** The value of a dictionary entry, or null if the type cannot hold it. */
  default @Nullable AuValue entry(CellSlice slice, int entry) {
    String text = slice.valueText(entry);
    return text == null ? AuValue.certain(null) : parse(slice, text);
  }

  /** Whether an entry of a bound column says that there is no bound. */
  default boolean isUnbounded(CellSlice slice, int entry) {
    return slice.isUnbounded(slice.cells().entry(entry).strip());
  }
}
