package org.audb.csv.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.csv.internal.sniff.LabelRows;
import org.audb.csv.internal.sniff.Spelling;

/**
 * Writes an answer as CSV that loads again as the same table. Whether a cell is in quotes is part
 * of its meaning, so the cells are written here and not by a library.
 */
public final class CsvOutput {
  static final int BUFFER_CHARACTERS = 1 << 15;

  private CsvOutput() {}

  /**
   * Writes the header and the rows, and leaves the writer open.
   *
   * @param typedHeader whether every name gets its type, and not only those that need it
   */
  public static void write(NamedRelation answer, ResultForm form, boolean typedHeader, Writer out)
      throws IOException {
    List<ResultColumn> presented = Presentation.present(form, answer, Budget.unlimited());
    List<CsvColumn> columns = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (ResultColumn column : presented) {
      columns.add(new CsvColumn(column, answer, form));
    }
    boolean typed = typedHeader || startsLikeLabels(columns, presented.get(0).size());
    text.append(
        columns.stream()
            .map(column -> column.header(typed))
            .collect(Collectors.joining(",", "", "\n")));
    String nullRow = nullRow(columns);
    for (int row = 0; row < presented.get(0).size(); row++) {
      int start = text.length();
      for (CsvColumn column : columns) {
        column.append(row, text);
        text.append(',');
      }
      text.setLength(text.length() - 1);
      if (text.length() - start < columns.size()) {
        text.replace(start, text.length(), nullRow);
      }
      text.append('\n');
      if (text.length() >= BUFFER_CHARACTERS) {
        out.append(text);
        text.setLength(0);
      }
    }
    out.append(text);
  }

  /** A reader skips a first row that looks like units, unless the header has types. */
  private static boolean startsLikeLabels(List<CsvColumn> columns, int size) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < Math.min(size, LabelRows.ROWS_COMPARED); row++) {
      List<String> cells = new ArrayList<>();
      for (CsvColumn column : columns) {
        StringBuilder cell = new StringBuilder();
        column.append(row, cell);
        cells.add(cell.toString().replace("\"", "").strip());
      }
      rows.add(cells);
    }
    return LabelRows.count(
            columns.stream().map(column -> column.header(false).replace("\"", "")).toList(), rows)
        > 0;
  }

  /** A row of nothing but NULLs needs one cell that is not empty, or it would be skipped. */
  private static String nullRow(List<CsvColumn> columns) {
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).loadsAsValues()) {
        return ",".repeat(index) + "\"\"" + ",".repeat(columns.size() - 1 - index);
      }
    }
    return Spelling.NULL + ",".repeat(columns.size() - 1);
  }
}
