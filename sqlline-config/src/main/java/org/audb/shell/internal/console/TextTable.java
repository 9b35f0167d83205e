package org.audb.shell.internal.console;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows in aligned columns, two spaces apart. Nothing is ever cut short. A long table is written a
 * page at a time, so that it takes little memory; its columns may widen from one page to the next.
 */
public final class TextTable {
  /** A wider cell pushes its neighbours aside, so that one long text does not pad every row. */
  private static final int WIDEST_COLUMN = 120;

  private static final int GAP = 2;
  private static final String PADDING = " ".repeat(WIDEST_COLUMN + GAP);
  private static final int CELLS_PER_PAGE = 200_000;
  private static final int CHARACTERS_PER_WRITE = 1 << 14;

  private final Consumer<String> out;
  private final int[] widths;
  private final List<String> cells = new ArrayList<>();

  /** {@code out} is given whole lines, each with its line break. */
  public TextTable(List<String> header, Consumer<String> out) {
    this.out = out;
    widths = new int[header.size()];
    header.forEach(this::add);
  }

  /** The text of a cell of the current row. Its column counts from 1, and its row from 0. */
  @FunctionalInterface
  public interface CellSource {
    @Nullable String text(long row, int column) throws SQLException;
  }

  /** Writes all the remaining rows under the columns' labels, and returns how many there were. */
  public static long write(ResultSet rows, Consumer<String> out) throws SQLException {
    return write(rows, (row, column) -> rows.getString(column), out);
  }

  /** The same, with other texts than the result set's own. */
  public static long write(ResultSet rows, CellSource cells, Consumer<String> out)
      throws SQLException {
    int columnCount = rows.getMetaData().getColumnCount();
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= columnCount; column++) {
      labels.add(rows.getMetaData().getColumnLabel(column));
    }
    TextTable table = new TextTable(labels, out);
    long rowCount = 0;
    for (; rows.next(); rowCount++) {
      for (int column = 1; column <= columnCount; column++) {
        table.add(cells.text(rowCount, column));
      }
    }
    table.flush();
    return rowCount;
  }

  /** Adds the next cell. Rows are filled from left to right. */
  public void add(@Nullable String cell) {
    String text = cell == null ? "NULL" : TerminalText.harmless(cell);
    int column = cells.size() % widths.length;
    int width = TerminalText.width(text);
    if (width <= WIDEST_COLUMN) {
      widths[column] = Math.max(widths[column], width);
    }
    cells.add(text);
    if (column == widths.length - 1 && cells.size() >= CELLS_PER_PAGE) {
      flush();
    }
  }

  /** Writes the rows added so far. */
  public void flush() {
    StringBuilder lines = new StringBuilder();
    for (int next = 0; next < cells.size(); ) {
      int textEnd = lines.length();
      for (int width : widths) {
        String cell = cells.get(next++);
        lines.append(cell);
        textEnd = cell.isEmpty() ? textEnd : lines.length();
        lines.append(PADDING, 0, GAP + Math.max(0, width - TerminalText.width(cell)));
      }
      lines.setLength(textEnd);
      lines.append('\n');
      if (lines.length() >= CHARACTERS_PER_WRITE || next == cells.size()) {
        out.accept(lines.toString());
        lines.setLength(0);
      }
    }
    cells.clear();
  }
}
