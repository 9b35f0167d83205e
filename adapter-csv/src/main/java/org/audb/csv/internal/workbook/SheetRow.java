package org.audb.csv.internal.workbook;

import java.util.List;
import org.audb.csv.internal.sniff.Spelling;

/**
 * A row of a sheet that is not empty.
 *
 * @param index from 0
 * @param cells from column A to the last that is filled
 */
record SheetRow(int index, List<String> cells) {
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  void set(int column, String text) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
  }

  int firstFilled() {
    int column = 0;
    while (column < cells.size() - 1 && cells.get(column).isEmpty()) {
      column++;
    }
    return column;
  }

  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** The cells from the first that is filled, as a line of CSV without its end. */
  String written() {
    StringBuilder line = new StringBuilder();
    for (String cell : cells.subList(firstFilled(), cells.size())) {
      if (needsQuotes(cell)) {
        line.append('"')
            .append(Spelling.guard(Spelling.compose(cell)).replace("\"", "\"\""))
            .append('"');
      } else {
        line.append(cell);
      }
      line.append(',');
    }
    return line.substring(0, line.length() - 1);
  }

  private static boolean needsQuotes(String cell) {
    for (int at = 0; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (c == ',' || c == '"' || c < ' ') {
        return true;
      }
    }
    return cell.equals(Spelling.NULL);
  }
}
