package org.audb.csv.internal.write;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.text.CellText;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.infer.NearMiss;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.csv.internal.sniff.Spelling;

/** Foresees what type inference will make of a written column. */
final class Reload {
  private Reload() {}

  static boolean hasValue(Column column) {
    return Arrays.stream(column.guess()).anyMatch(Codes::isValue);
  }

  /** Whether the cells would load as other values, or not at all, under a plain name. */
  static boolean needsType(Column column, boolean bounded) {
    return switch (column.type().kind()) {
      case TEXT, OTHER -> isMistakable(column, bounded);
      case DOUBLE -> hasOnlyWords(column);
      default -> false;
    };
  }

  /**
   * The row of a DOUBLE column whose number gets an exponent, or -1. Without one the column would
   * load as DECIMAL, and show 2.5 beside 0.125 as 2.500.
   */
  static int exponentRow(Column column) {
    if (!column.type().equals(ValueType.DOUBLE)) {
      return -1;
    }
    int scale = -1;
    for (long[] codes : arrays(column)) {
      for (long code : codes) {
        if (Codes.isFiniteDouble(code)) {
          String text = ValueText.plain(ValueType.DOUBLE, Codes.toDouble(code));
          if (text.contains("E")) {
            return -1;
          }
          if (scale >= 0 && scale != text.length() - text.indexOf('.')) {
            return firstFinite(column.guess());
          }
          scale = text.length() - text.indexOf('.');
        }
      }
    }
    return -1;
  }

  private static int firstFinite(long[] codes) {
    for (int row = 0; row < codes.length; row++) {
      if (Codes.isFiniteDouble(codes[row])) {
        return row;
      }
    }
    return -1;
  }

  /** Infinity and NaN alone do not make a column of numbers. */
  private static boolean hasOnlyWords(Column column) {
    List<long[]> arrays = arrays(column);
    return arrays.stream().allMatch(codes -> firstFinite(codes) < 0)
        && arrays.stream().flatMapToLong(Arrays::stream).anyMatch(Codes::isValue);
  }

  /** One clear text keeps a plain column text; one with bounds must not even look like values. */
  private static boolean isMistakable(Column column, boolean bounded) {
    boolean[] seen = new boolean[column.coding().dictionary().size()];
    boolean clearText = false;
    boolean lookalike = false;
    for (long[] codes : arrays(column)) {
      for (long code : codes) {
        if (!Codes.isValue(code) || seen[(int) code]) {
          continue;
        }
        seen[(int) code] = true;
        Object value = Objects.requireNonNull(column.coding().decode(code));
        String text = ValueText.plain(column.type(), value);
        String cell = Spelling.guard(text);
        if (CellText.parseText(text) != null || (bounded && NearMiss.resemblesValue(cell))) {
          return true;
        }
        CellLook look = clearText ? CellLook.TEXT : CellLook.of(cell);
        clearText = look == CellLook.TEXT;
        lookalike |= !clearText && look != CellLook.EMPTY;
      }
    }
    return lookalike && !clearText;
  }

  private static List<long[]> arrays(Column column) {
    return column.isCertain()
        ? List.of(column.guess())
        : List.of(column.guess(), column.lb(), column.ub());
  }
}
