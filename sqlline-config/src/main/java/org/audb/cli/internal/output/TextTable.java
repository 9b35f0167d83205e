package org.audb.cli.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.audb.cli.internal.console.TerminalText;
import org.jspecify.annotations.Nullable;

/** Rows in aligned columns, two spaces apart. Nothing is ever cut short. */
public final class TextTable {
  /** A wider cell pushes its neighbours aside, so that one long text does not pad every row. */
  private static final int WIDEST_COLUMN = 120;

  private static final int GAP = 2;
  private static final String PADDING = " ".repeat(WIDEST_COLUMN + GAP);
  private static final int CHUNK_LENGTH = 1 << 16;

  /** Ends each cell. Harmless text holds no line break. */
  private static final char END = '\n';

  private final int[] widths;

  // The cells lie end to end in chunks, which takes a fraction of the memory of a String for each.
  private final List<String> chunks = new ArrayList<>();
  private final StringBuilder chunk = new StringBuilder();
  private int nextColumn;
  private long rowCount;

  public TextTable(List<String> header) {
    widths = new int[header.size()];
    header.forEach(this::add);
  }

  /** All the remaining rows, under the columns' labels. */
  public static TextTable of(ResultSet rows) throws SQLException {
    int columnCount = rows.getMetaData().getColumnCount();
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= columnCount; column++) {
      labels.add(rows.getMetaData().getColumnLabel(column));
    }
    TextTable table = new TextTable(labels);
    while (rows.next()) {
      for (int column = 1; column <= columnCount; column++) {
        table.add(rows.getString(column));
      }
    }
    return table;
  }

  /** Adds the next cell. Rows are filled from left to right. */
  public void add(@Nullable String cell) {
    String text = cell == null ? "NULL" : TerminalText.harmless(cell);
    int width = TerminalText.width(text);
    if (width <= WIDEST_COLUMN) {
      widths[nextColumn] = Math.max(widths[nextColumn], width);
    }
    chunk.append(text).append(END);
    if (++nextColumn == widths.length) {
      nextColumn = 0;
      rowCount++;
      if (chunk.length() >= CHUNK_LENGTH) {
        chunks.add(chunk.toString());
        chunk.setLength(0);
      }
    }
  }

  /** How many rows there are below the header. */
  public long size() {
    return rowCount - 1;
  }

  public void write(Writer out) throws IOException {
    for (String cells : chunks) {
      out.write(layOut(cells));
    }
    out.write(layOut(chunk.toString()));
  }

  private String layOut(String cells) {
    StringBuilder lines = new StringBuilder(2 * cells.length());
    for (int start = 0; start < cells.length(); lines.append('\n')) {
      int textEnd = lines.length();
      for (int width : widths) {
        String cell = cells.substring(start, cells.indexOf(END, start));
        start += cell.length() + 1;
        lines.append(cell);
        textEnd = cell.isEmpty() ? textEnd : lines.length();
        lines.append(PADDING, 0, GAP + Math.max(0, width - TerminalText.width(cell)));
      }
      lines.setLength(textEnd);
    }
    return lines.toString();
  }
}
