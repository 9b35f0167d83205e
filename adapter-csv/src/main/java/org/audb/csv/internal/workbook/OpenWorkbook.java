package org.audb.csv.internal.workbook;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.sniff.DataFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Streams the rows of a workbook's sheets, and words the library's failures. */
final class OpenWorkbook implements AutoCloseable {
  private final ReadableWorkbook book;

  OpenWorkbook(DataFile file, WorkbookParts parts) throws IOException {
    book = new ReadableWorkbook(file.path().toFile(), new ReadingOptions(parts.hasStyles(), false));
  }

  /** Some reading of a workbook. */
  @FunctionalInterface
  interface Task<T> {
    T run() throws IOException, XMLStreamException;
  }

  static <T> T guarded(DataFile file, Task<T> task) {
    try {
      return task.run();
    } catch (AuException fault) {
      throw fault;
    } catch (FileSystemException denied) {
      throw FileFaults.unreadable(file.name(), denied);
    } catch (IOException | XMLStreamException | RuntimeException failure) {
      // The parsers meet bad bytes with all kinds of exceptions.
      throw new AuException(
          AuException.Category.BAD_DATA,
          file.name()
              + ": it is damaged, or is no ordinary Excel workbook ("
              + String.valueOf(failure.getMessage()).lines().findFirst().orElse("")
              + "). Open it in a spreadsheet program, and save it as .xlsx or CSV.",
          failure);
    }
  }

  List<Sheet> sheets() {
    return book.getSheets().toList();
  }

  /** Hands out the rows that are not empty, for as long as the taker returns true. */
  void read(Sheet sheet, SheetCells cells, Predicate<SheetRow> taker) throws IOException {
    try (Stream<Row> stream = sheet.openStream()) {
      int index = -1;
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        // The library counts from 1 where the file numbers its rows, and else from 0.
        index = Math.max(index + 1, row.getRowNum() - 1);
        SheetRow texts = new SheetRow(index, new ArrayList<>(row.getCellCount()));
        for (int column = 0; column < row.getCellCount(); column++) {
          String text = cells.text(row.getCell(column));
          if (!text.isEmpty()) {
            texts.set(column, text);
          }
        }
        if (!texts.cells().isEmpty() && !taker.test(texts)) {
          return;
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
