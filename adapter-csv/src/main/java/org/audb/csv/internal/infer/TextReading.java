package org.audb.csv.internal.infer;

import org.audb.core.internal.text.CellText;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.sniff.Spelling;

/**
 * Reads cells as text. What is in quotes is kept as it is, but for the guard of a formula.
 *
 * @param declared whether the column is declared text, so that no cell is an uncertain one
 * @param blank whether the column has nothing but NULL markers
 */
record TextReading(boolean declared, boolean blank) implements Reading {
  @Override
  public ValueType type() {
    return ValueType.TEXT;
  }

  @Override
  public AuValue parse(CellSlice slice, String text) {
    if (blank && slice.isMarker(Texts.trim(text))) {
      return AuValue.certain(null);
    }
    AuValue uncertain = !declared && slice.allowsUncertainCells() ? CellText.parseText(text) : null;
    return uncertain == null ? AuValue.certain(text) : uncertain;
  }

  @Override
  public AuValue entry(CellSlice slice, int entry) {
    String cell = slice.cells().entry(entry);
    return parse(
        slice, slice.cells().isQuoted(entry) ? Spelling.unguard(cell) : Spelling.compose(cell));
  }

  /** Only the two words that we write: "Infinity" may be a name. */
  @Override
  public boolean isUnbounded(CellSlice slice, int entry) {
    String cell = slice.cells().entry(entry);
    return !slice.cells().isQuoted(entry) && cell.endsWith("inf") && slice.isUnbounded(cell);
  }
}
