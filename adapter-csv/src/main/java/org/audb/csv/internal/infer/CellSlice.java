package org.audb.csv.internal.infer;

import java.util.function.LongPredicate;
import org.audb.core.internal.text.CellText;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.Cells;
import org.audb.csv.internal.scan.Stretch;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one stored column in one stretch of a file.
 *
 * @param publication how they are read if they are more than plain values; else null
 */
public record CellSlice(
    Stretch stretch,
    Cells cells,
    String column,
    Role role,
    TableOptions options,
    @Nullable Publication publication) {
  /** What a stored column is to its logical column. */
  public enum Role {
    GUESS,
    LOWER,
    UPPER,
    /** A multiplicity or a maybe-NULL flag. */
    OTHER
  }

  public CellSlice(Stretch stretch, Cells cells, String column, Role role, TableOptions options) {
    this(stretch, cells, column, role, options, null);
  }

  CellSlice published(Publication rules) {
    return new CellSlice(stretch, cells, column, role, options, rules);
  }

  /** Whether reading the text as a number would harm it. */
  boolean isCode(String text) {
    return NumberStyle.isCode(text) || CodeColumns.isExponentCode(column, text);
  }

  int rows() {
    return stretch.rows();
  }

  boolean allowsUncertainCells() {
    return role == Role.GUESS && options.fold();
  }

  /** An entry as a column that is not text sees it: without padding, and null if it is no value. */
  @Nullable String valueText(int entry) {
    String text = Texts.trim(cells.entry(entry));
    return text.isEmpty() || isMarker(text) || isUnbounded(text) ? null : text;
  }

  boolean isMarker(String text) {
    return (options.nulls() == null && CellLook.isMarker(text))
        || (publication != null && publication.isGap(text));
  }

  /** Whether the text is the infinity on this bound's own side. */
  boolean isUnbounded(String text) {
    if (role != Role.LOWER && role != Role.UPPER) {
      return false;
    }
    double infinity = role == Role.LOWER ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return !text.isEmpty()
        && !Texts.isDigit(text.charAt(text.length() - 1))
        && NumberStyle.POINT.parse(text) instanceof Double number
        && number == infinity;
  }

  /** The value of a cell's text, or null if it holds none of the parser's type. */
  @Nullable AuValue parse(String text, CellText.PointParser points) {
    if (publication != null) {
      return publication.parse(text, points);
    }
    if (allowsUncertainCells()) {
      return CellText.parse(text, points);
    }
    Object point = points.parse(text);
    return point == null ? null : AuValue.certain(point);
  }

  Place firstOf(int entry) {
    return new Place(this, cells.firstRow(entry));
  }

  /** The first packed cell that passes a test, or null. */
  @Nullable Place find(LongPredicate test) {
    long[] packed = cells.packed();
    for (int row = 0; row < rows(); row++) {
      if (test.test(packed[row])) {
        return new Place(this, row);
      }
    }
    return null;
  }
}
