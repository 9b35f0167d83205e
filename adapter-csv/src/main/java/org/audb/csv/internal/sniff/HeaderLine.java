package org.audb.csv.internal.sniff;

import java.util.List;
import java.util.regex.Pattern;
import org.audb.csv.internal.sniff.Sample.Row;

/** The third phase of sniffing: which row is the header, below any titles and comments. */
final class HeaderLine {
  private static final Pattern YEAR = Pattern.compile("(?:1[89]|2[01])\\d\\d");
  private static final int ROWS_COMPARED = 20;

  private final List<Row> rows;
  private final int width;

  /** The sample must have a row. */
  HeaderLine(Sample sample) {
    this.rows = sample.rows();
    this.width = sample.usualWidth();
  }

  /** The header's place among the sample's rows. */
  int find() {
    int first = afterComments();
    int belowLabels = afterLabels(first);
    if (belowLabels > first) {
      return belowLabels;
    }
    int fullest = 0;
    for (Row row : rows.subList(first, rows.size())) {
      fullest = row.width() == width ? Math.max(fullest, row.filled()) : fullest;
    }
    // A header may have blank cells, so the first row that is over half full gets a chance too.
    for (int least : new int[] {fullest, fullest / 2 + 1}) {
      int candidate = first;
      while (candidate < rows.size() - 1 && reach(rows.get(candidate)) < least) {
        candidate++;
      }
      if (candidate == first || outranks(candidate, first)) {
        return candidate;
      }
    }
    return first;
  }

  /** The place of the first row that is no comment. */
  int afterComments() {
    int first = 0;
    while (first < rows.size() - 1 && isComment(first)) {
      first++;
    }
    return first;
  }

  /** Whether a row holds values, and nothing sets it apart from the rows below. */
  boolean looksLikeData(int index) {
    return !hasOnlyNames(rows.get(index)) && !standsAboveValues(index);
  }

  /**
   * In a narrow table, details such as "Source,Survey" are as wide as the header. They differ in
   * their first column: words, then a gap, the header, and values. Returns that header, or the
   * first row.
   */
  private int afterLabels(int first) {
    for (int index = first + 1;
        width <= 2 && index < Math.min(rows.size(), ROWS_COMPARED);
        index++) {
      if (CellLook.of(rows.get(index - 1).cells().get(0)) != CellLook.TEXT) {
        break;
      }
      Row row = rows.get(index);
      if (row.afterGap()
          && row.filled() == width
          && hasOnlyNames(row)
          && holdsValues(below(index), 0)) {
        return index;
      }
    }
    return first;
  }

  private List<Row> below(int index) {
    return rows.subList(index + 1, Math.min(rows.size(), index + 1 + ROWS_COMPARED));
  }

  /** The corner above a column of row labels is often left blank. */
  private static int reach(Row row) {
    return row.filled() + (row.cells().get(0).isEmpty() ? 1 : 0);
  }

  /** A header may start with # too, as in "#,name" or "# of cases,town". */
  private boolean isComment(int index) {
    Row row = rows.get(index);
    if (!row.startsWith("#")) {
      return false;
    }
    // A header may lack the separator that ends each row, or have one too many.
    int tolerance = row.startsWith("# ") || row.filled() == 1 ? 0 : 1;
    if (Math.abs(row.width() - width) > tolerance || (width > 1 && row.filled() == 1)) {
      return true;
    }
    return row.startsWith("# ")
        && (rows.get(index + 1).startsWith("# ")
            || (hasOnlyNames(rows.get(index + 1)) && standsAboveValues(index + 1)));
  }

  /** Whether there is reason to think that the rows above the candidate are not of the table. */
  private boolean outranks(int candidate, int first) {
    Row header = rows.get(candidate);
    List<Row> above = rows.subList(first, candidate);
    if (header.filled() < 2 || header.width() < width - 1) {
      return false;
    }
    boolean titles = above.stream().allMatch(row -> reach(row) == 1);
    if (!hasOnlyNames(header)) {
      return titles && standsAboveValues(candidate);
    }
    boolean small =
        above.stream().allMatch(r -> r.width() < width || 2 * r.filled() <= header.filled());
    return standsAboveValues(candidate)
        || (small && header.afterGap())
        || (titles && (header.filled() > 2 || above.size() == 1));
  }

  private static boolean hasOnlyNames(Row row) {
    for (String cell : row.cells()) {
      CellLook look = CellLook.of(cell);
      if (look != CellLook.TEXT && look != CellLook.EMPTY && !YEAR.matcher(cell).matches()) {
        return false;
      }
    }
    return true;
  }

  /** Whether the row has a word in a column that has values, and no words, below it. */
  private boolean standsAboveValues(int index) {
    Row row = rows.get(index);
    List<Row> below = below(index);
    for (int column = 0; column < row.width(); column++) {
      if (CellLook.of(row.cells().get(column)) == CellLook.TEXT && holdsValues(below, column)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsValues(List<Row> rows, int column) {
    boolean any = false;
    for (Row row : rows) {
      CellLook look = column < row.width() ? CellLook.of(row.cells().get(column)) : CellLook.EMPTY;
      if (look == CellLook.TEXT) {
        return false;
      }
      any |= look.isValue();
    }
    return any;
  }
}
