package org.audb.csv.internal.sniff;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.Limits;
import org.audb.csv.internal.options.TableOptions;
import org.jspecify.annotations.Nullable;

/** Takes the cells of a text from FastCSV as characters, and words its errors. */
public abstract class RecordHandler extends CsvCallbackHandler<Boolean> {
  private long line;

  /** Called after the last cell of each record; returns whether to go on. */
  protected abstract boolean endRecord();

  /** The number, from 1, of the cell that is being read. */
  protected abstract int cellNumber();

  /** The line on which the current record starts. At the end, the line after the last. */
  public final long line() {
    return line;
  }

  /** Reads the records of a text that lie after some lines, and closes it. */
  public final void read(String file, Reader text, char separator, char quote, int skippedLines)
      throws IOException {
    try (CsvReader<Boolean> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quote)
            .trimWhitespacesAroundQuotes(true)
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(Limits.CELL_CHARACTERS)
            .build(this, text)) {
      records.skipLines(skippedLines);
      // Only the record at which the handler stops is handed out.
      if (records.iterator().hasNext()) {
        terminate();
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (CsvParseException failure) {
      throw translate(file, failure);
    }
  }

  @Override
  protected final void beginRecord(long startingLineNumber) {
    line = startingLineNumber;
  }

  @Override
  protected final @Nullable Boolean buildRecord() {
    return endRecord() ? null : true;
  }

  @Override
  protected final RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected final int getFieldCount() {
    return cellNumber() - 1;
  }

  @Override
  protected final void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("FastCSV is not asked to find comments");
  }

  @Override
  protected final void setEmpty() {
    // An empty line is a record without cells.
  }

  private RuntimeException translate(String file, CsvParseException failure) {
    if (failure.getCause() instanceof AuException fault) {
      return fault;
    }
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    String message = String.valueOf(failure.getMessage());
    String place = FileFaults.place(file, line) + ", column " + cellNumber();
    String remedy =
        " Write a quote inside a quoted cell twice; if the file does not quote cells, "
            + TableOptions.hint("quote", "\"\"")
            + ".";
    if (message.startsWith("Unclosed")) {
      return FileFaults.badData(place, "a quote is opened and never closed." + remedy);
    }
    if (message.startsWith("Unexpected character")) {
      return FileFaults.badData(place, "text follows the quote that closes the cell." + remedy);
    }
    if (message.contains("buffer size")) {
      return FileFaults.tooMany(
          place, "characters in a cell (is a quote left open?)", Limits.CELL_CHARACTERS);
    }
    if (message.startsWith("Not enough lines")) {
      return FileFaults.badData(file, "it ends before the line that the option \"header\" names.");
    }
    return failure;
  }
}
