package org.audb.csv.internal.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.text.Gaps;
import org.audb.core.internal.text.NumberLikeText;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.csv.internal.sniff.Footnotes;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * Joins the rows of a header into one: "2019" merged above "Low" and "High" gives "2019 Low" and
 * "2019 High". The rules for CSV find one row of the header, and this finds its neighbours.
 */
final class SheetHeader {
  private static final Pattern YEAR = Pattern.compile("(?:1[89]|2[01])\\d\\d");
  private static final int MAX_ROWS = 5;
  private static final int ROWS_COMPARED = 20;

  /** The first rows of the sheet. A row's place in this list is not its index. */
  private final List<SheetRow> rows;

  private final List<CellRangeAddress> merges;
  private final int left;
  private final int width;

  /** There must be a row. */
  SheetHeader(List<SheetRow> rows, List<CellRangeAddress> merges) {
    int last = rows.get(rows.size() - 1).index();
    this.rows = rows;
    this.merges = merges.stream().filter(range -> range.getFirstRow() <= last).toList();
    this.left = rows.stream().mapToInt(SheetRow::firstFilled).min().orElse(0);
    this.width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
  }

  static boolean isYear(String cell) {
    return YEAR.matcher(cell).matches();
  }

  /** The row with each merged cell repeated in the columns that it spans, unless it is a title. */
  SheetRow spread(int place) {
    SheetRow row = rows.get(place);
    SheetRow spread = new SheetRow(row.index(), new ArrayList<>(row.cells()));
    for (CellRangeAddress range : isTitle(row) ? List.<CellRangeAddress>of() : mergesIn(row)) {
      String value = row.cell(range.getFirstColumn());
      for (int column = range.getFirstColumn();
          column <= range.getLastColumn() && column < width;
          column++) {
        spread.set(column, value);
      }
    }
    return spread;
  }

  /** The place of the header's first row, given that of one of its rows. */
  int top(int found) {
    int top = found;
    while (top > 0 && found - top < MAX_ROWS && standsAbove(top - 1)) {
      top--;
    }
    return top;
  }

  /** The place of the header's last row, given that of one of its rows. */
  int bottom(int found) {
    int bottom = found;
    while (bottom + 1 < rows.size() && bottom - found < MAX_ROWS && goesOnBelow(bottom)) {
      bottom++;
    }
    return bottom;
  }

  /** Whether merged cells show that these rows belong together, so that it is no guess. */
  boolean isMerged(int top, int bottom) {
    return rows.subList(top, bottom).stream().noneMatch(row -> mergesIn(row).isEmpty());
  }

  /** The rows as one, in the place of the last. */
  SheetRow join(int top, int bottom) {
    SheetRow joined = spread(bottom);
    SheetRow lower = spread(bottom);
    for (int place = bottom - 1; place >= top; place--) {
      SheetRow upper = spread(place);
      // Without merged cells, the name of a group stands above its first column alone.
      boolean reaches =
          repeats(joined) && mergesIn(rows.get(place)).stream().noneMatch(SheetHeader::isWide);
      String group = "";
      for (int column = left; column < width; column++) {
        String own = upper.cell(column);
        String name = joined.cell(column);
        group = own.isEmpty() && reaches && !name.isEmpty() ? group : own;
        if (!group.isEmpty() && !group.equals(lower.cell(column))) {
          joined.set(column, name.isEmpty() ? group : group + " " + name);
        }
        group = name.isEmpty() ? "" : group;
      }
      lower = upper;
    }
    return joined;
  }

  private boolean standsAbove(int place) {
    SheetRow upper = rows.get(place);
    SheetRow lower = spread(place + 1);
    if (upper.index() + 1 < lower.index() || isTitle(upper)) {
      return false;
    }
    if (reachesDown(upper)) {
      return true;
    }
    boolean namesBlank =
        columns().anyMatch(c -> lower.cell(c).isEmpty() && !upper.cell(c).isEmpty());
    return hasOnlyNames(upper)
        && (splits(upper, lower) || repeats(lower) || (namesBlank && upper.filled() > 1));
  }

  private boolean goesOnBelow(int place) {
    SheetRow upper = rows.get(place);
    SheetRow lower = spread(place + 1);
    if (upper.index() + 1 < lower.index()) {
      return false;
    }
    if (reachesDown(upper)) {
      return true;
    }
    if (!hasOnlyNames(lower) || lower.filled() < 2) {
      return false;
    }
    List<SheetRow> data = rows.subList(place + 2, Math.min(rows.size(), place + ROWS_COMPARED));
    if (splits(upper, lower)) {
      return lower.cell(left).isEmpty() || data.stream().anyMatch(row -> !hasOnlyNames(row));
    }
    return columns()
        .filter(column -> column > upper.firstFilled())
        .filter(
            column ->
                upper.cell(column).isEmpty() || upper.cell(column).equals(upper.cell(column - 1)))
        .anyMatch(column -> isWord(lower.cell(column)) && holdsValues(data, column));
  }

  private boolean isTitle(SheetRow row) {
    int first = row.firstFilled();
    return row.filled() == 1 && (first == left || Footnotes.isSentence(row.cell(first)));
  }

  private boolean reachesDown(SheetRow row) {
    return mergesIn(row).stream()
        .anyMatch(
            range ->
                range.getLastRow() > row.index() && !row.cell(range.getFirstColumn()).isEmpty());
  }

  /** Whether a merged cell has several cells below it. */
  private boolean splits(SheetRow upper, SheetRow lower) {
    return mergesIn(upper).stream()
        .anyMatch(
            range ->
                columns()
                        .filter(c -> range.isInRange(upper.index(), c) && !lower.cell(c).isEmpty())
                        .count()
                    > 1);
  }

  private List<CellRangeAddress> mergesIn(SheetRow row) {
    return merges.stream()
        .filter(range -> range.getFirstRow() <= row.index() && row.index() <= range.getLastRow())
        .toList();
  }

  private IntStream columns() {
    return IntStream.range(left, width);
  }

  private static boolean isWide(CellRangeAddress range) {
    return range.getLastColumn() > range.getFirstColumn();
  }

  private static boolean repeats(SheetRow row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() < row.filled();
  }

  static boolean hasOnlyNames(SheetRow row) {
    return row.cells().stream().allMatch(cell -> !CellLook.of(cell).isValue() || isYear(cell));
  }

  static boolean isWord(String cell) {
    return CellLook.of(cell) == CellLook.TEXT && !Gaps.isGap(cell) && !NumberLikeText.matches(cell);
  }

  private static boolean holdsValues(List<SheetRow> data, int column) {
    return data.stream().noneMatch(row -> isWord(row.cell(column)))
        && data.stream().anyMatch(row -> CellLook.of(row.cell(column)).isValue());
  }
}
