package org.audb.csv.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.audb.core.internal.text.DecimalMark;
import org.audb.core.internal.text.NumberStyle;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.load.TableLoader;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.sniff.Dialect;
import org.audb.csv.internal.sniff.Encoding;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Loads one sheet, by writing it as CSV text in memory and reading that. */
public final class SheetLoader {
  /** The rows among which the header is sought. */
  private static final int HEAD_ROWS = 200;

  private final DataFile file;
  private final String place;
  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<SheetRow> head = new ArrayList<>();
  private final SheetText text = new SheetText();
  private List<CellRangeAddress> merges = List.of();
  private @Nullable SheetBody body;
  private @Nullable Integer headerLine;
  private @Nullable NumberStyle style;

  private SheetLoader(DataFile file, String sheet, TableOptions options) {
    this.file = file;
    this.place = file.name() + ", sheet " + sheet;
    this.options = options;
    this.headerLine = options.header();
    this.style = options.numberStyle();
  }

  public static LoadedTable load(
      DataFile file, WorkbookIndex index, String sheet, TableOptions options) {
    SheetLoader loader = new SheetLoader(file, sheet, options);
    DataFile csv = OpenWorkbook.guarded(file, () -> loader.read(index.parts(), sheet));
    LoadedTable table = TableLoader.load(List.of(csv), loader.textOptions());
    // The numbers were written here, so their mark says nothing of that in the sheet's texts.
    return table.converted(loader.warnings, DecimalMark.of(options.numberStyle()));
  }

  private TableOptions textOptions() {
    return options.forOwnText(headerLine, style);
  }

  private DataFile read(WorkbookParts parts, String name) throws IOException {
    try (OpenWorkbook book = new OpenWorkbook(file, parts)) {
      Sheet sheet =
          book.sheets().stream()
              .filter(candidate -> candidate.getName().equals(name))
              .findFirst()
              .orElseThrow(() -> FileFaults.badData(file.name(), "it has no sheet " + name + "."));
      SheetCells cells =
          new SheetCells(parts, Objects.requireNonNullElse(style, NumberStyle.POINT));
      merges = parts.merges(sheet);
      MergedCells merged = new MergedCells(merges);
      book.read(sheet, cells, row -> take(row, merged));
      body().finish();
      style = style == null && cells.needsStatedStyle() ? NumberStyle.POINT : style;
      cells.report(place, warnings::add);
      merged.report(place, warnings::add);
    }
    return new DataFile(file.path(), place, text.bytes(place));
  }

  private boolean take(SheetRow row, MergedCells merged) {
    merged.fill(row);
    Integer stated = options.header();
    if (stated != null && row.index() + 1 < stated) {
      return true;
    }
    return head.size() < HEAD_ROWS ? head.add(row) : body().add(row);
  }

  /** The first call settles the header, from the rows seen by then. */
  private SheetBody body() {
    if (body != null) {
      return body;
    }
    Integer stated = headerLine;
    int top = 0;
    int end = 0;
    if (!head.isEmpty() && (stated == null || stated > 0)) {
      SheetHeader header = new SheetHeader(head, merges);
      int found =
          stated == null ? OpenWorkbook.guarded(file, () -> find(header)) : placeOfLine(stated);
      boolean joins = options.headerRows() == null && found < head.size();
      top = joins && stated == null ? header.top(found) : found;
      end = joins ? header.bottom(found) + 1 : Math.min(found + 1, head.size());
      head.subList(0, top).forEach(title -> text.add(onOneLine(title)));
      if (top < end) {
        text.add(onOneLine(join(header, top, end - 1)));
      }
    }
    SheetBody rows = new SheetBody(place, head.subList(top, end), text, warnings::add);
    head.subList(end, head.size()).forEach(rows::add);
    body = rows;
    return rows;
  }

  private SheetRow join(SheetHeader header, int top, int bottom) {
    SheetRow joined = header.join(top, bottom);
    if (!header.isMerged(top, bottom)) {
      warnings.add(
          "%s: the rows from here to line %d are joined into one header. To keep them apart, %s."
              .formatted(
                  FileFaults.place(place, head.get(top).index() + 1L),
                  joined.index() + 1,
                  TableOptions.hint("headerRows", "1")));
    }
    headerLine = headerLine == null ? null : Integer.valueOf(joined.index() + 1);
    return joined;
  }

  /** A header with merged cells may stand out only as it is, or only with those cells repeated. */
  private int find(SheetHeader header) throws IOException {
    List<SheetRow> spread = IntStream.range(0, head.size()).mapToObj(header::spread).toList();
    return placeOfLine(Math.max(sniffedLine(head), sniffedLine(spread)));
  }

  private int sniffedLine(List<SheetRow> rows) throws IOException {
    SheetText lines = new SheetText();
    rows.forEach(row -> lines.add(onOneLine(row)));
    DataFile sample = new DataFile(file.path(), place, lines.bytes(place));
    Dialect dialect =
        Dialect.sniff(sample, Encoding.sniff(sample, UTF_8), textOptions(), unused -> {});
    return dialect == null ? 1 : dialect.skippedLines() + 1;
  }

  private int placeOfLine(int line) {
    return (int) head.stream().filter(row -> row.index() + 1 < line).count();
  }

  /** So that the lines of the text are the rows of the sheet. */
  private static SheetRow onOneLine(SheetRow row) {
    return new SheetRow(
        row.index(),
        row.cells().stream().map(cell -> cell.replaceAll("\\h*\\v\\s*", " ")).toList());
  }
}
