package org.audb.csv.internal.infer;

import org.audb.core.internal.text.Texts;

/** One cell, for a message. */
record Place(CellSlice slice, int row) {
  String text() {
    return slice.cells().text(row);
  }

  String shown() {
    return Texts.shown(text());
  }

  /** The file, line and column. */
  String where() {
    return slice.stretch().place(row) + ", column " + slice.column();
  }
}
