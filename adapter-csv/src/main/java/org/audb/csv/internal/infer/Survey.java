package org.audb.csv.internal.infer;

import java.util.function.Consumer;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Looks at every cell of a logical column, to see if all are of one family of types. */
interface Survey {
  CellLook family();

  /** Takes in a slice. Returns a cell that is not of the family, or null if all are. */
  @Nullable Place take(CellSlice slice);

  /** Whether the cells were more than words that merely parse, such as "Infinity". */
  default boolean isConvincing() {
    return true;
  }

  /** Picks the type, and the style of each file. */
  Reading decide(FileStyles styles, Consumer<String> warn) throws Doubt;
}
