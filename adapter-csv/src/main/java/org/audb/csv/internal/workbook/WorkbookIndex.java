package org.audb.csv.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.audb.core.internal.text.NumberStyle;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.csv.internal.sniff.DataFile;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The sheets of a workbook, and which of them hold tables, as their first rows show. */
public final class WorkbookIndex {
  private static final int ROWS_SEEN = 100;
  private static final Pattern FRONT_MATTER =
      Pattern.compile(
          "(?i)(?:table of )?contents?|toc|index|cover(?:[ _]?(?:sheet|page))?|read[ _]?me|about"
              + "|notes?|info(?:rmation)?|introduction|metadata|definitions|guidance");

  private final WorkbookParts parts;
  private final List<String> filled = new ArrayList<>();
  private final List<String> tables = new ArrayList<>();

  private WorkbookIndex(DataFile file, WorkbookParts parts) throws IOException {
    this.parts = parts;
    List<String> visible = new ArrayList<>();
    try (OpenWorkbook book = new OpenWorkbook(file, parts)) {
      for (Sheet sheet : book.sheets()) {
        List<SheetRow> rows = new ArrayList<>();
        SheetCells cells = new SheetCells(parts, NumberStyle.POINT);
        book.read(sheet, cells, row -> rows.add(row) && rows.size() < ROWS_SEEN);
        if (!rows.isEmpty()) {
          filled.add(sheet.getName());
        }
        if (!rows.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
          visible.add(sheet.getName());
          if (isTable(rows)) {
            tables.add(sheet.getName());
          }
        }
      }
    }
    if (tables.isEmpty()) {
      tables.addAll(visible.isEmpty() ? filled : visible);
    }
    if (tables.isEmpty()) {
      throw FileFaults.badData(file.name(), "its sheets are empty; a table needs a header.");
    }
  }

  public static WorkbookIndex of(DataFile file) {
    return OpenWorkbook.guarded(file, () -> new WorkbookIndex(file, new WorkbookParts(file)));
  }

  /** The visible sheets that hold a table. There is at least one. */
  public List<String> tables() {
    return List.copyOf(tables);
  }

  /** All sheets that are not empty, with hidden ones and those of notes. */
  public List<String> filled() {
    return List.copyOf(filled);
  }

  /** The first table, passing over a list of contents and the like. */
  public String first() {
    return tables.stream()
        .filter(sheet -> !FRONT_MATTER.matcher(sheet.strip()).matches())
        .findFirst()
        .orElse(tables.get(0));
  }

  WorkbookParts parts() {
    return parts;
  }

  /** Two rows of two cells, or one column that is mostly values. */
  private static boolean isTable(List<SheetRow> rows) {
    long wide = rows.stream().filter(row -> row.filled() > 1).count();
    long values =
        rows.stream().filter(row -> CellLook.of(row.cell(row.firstFilled())).isValue()).count();
    return wide > 1 || (rows.size() > 1 && 2 * values >= rows.size());
  }
}
