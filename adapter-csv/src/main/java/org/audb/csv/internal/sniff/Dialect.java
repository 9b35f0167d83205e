package org.audb.csv.internal.sniff;

import java.io.IOException;
import java.io.Reader;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.text.Texts;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.Limits;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.Sample.Row;
import org.jspecify.annotations.Nullable;

/**
 * How one file is laid out.
 *
 * @param skippedLines the lines above the header, or above the first row if there is no header
 * @param header the header's cells; all empty if the file has no header
 * @param labels the cells of each row between the header and the data
 * @param lastHeaderLine where the last of those rows starts, or else the header
 * @param oneCellShort whether the rows leave out the last column
 */
public record Dialect(
    char separator,
    char quote,
    int skippedLines,
    boolean hasHeader,
    List<String> header,
    List<List<String>> labels,
    long lastHeaderLine,
    boolean oneCellShort) {

  /** The line with which a file tells Excel its separator. */
  private static final Pattern HINT = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[\\r\\n]");

  private static final int HINT_LENGTH = 8;

  /** Finds the separator, then the header. Returns null if the file has only blank lines. */
  public static @Nullable Dialect sniff(
      DataFile file, Encoding encoding, TableOptions options, Consumer<String> warn)
      throws IOException {
    Character hinted = hintedSeparator(file, encoding);
    Character separator = options.separator() != null ? options.separator() : hinted;
    Integer stated = options.header();
    int skipped = stated != null && stated > 0 ? stated - 1 : hinted == null ? 0 : 1;
    Sample sample =
        separator == null
            ? Separator.choose(file, encoding, options, skipped, warn)
            : Sample.take(file, encoding, separator, options.quote(), skipped);
    if (sample.rows().isEmpty()) {
      AuException failure = sample.failure();
      if (failure != null) {
        throw failure;
      }
      return null;
    }
    int index = stated == null ? findHeader(file, sample, warn) : 0;
    Row row = sample.rows().get(index);
    if (row.width() > Limits.COLUMNS) {
      throw FileFaults.tooMany(
          FileFaults.place(file.name(), row.line()), "columns", Limits.COLUMNS);
    }
    boolean hasHeader = stated == null || stated > 0;
    List<List<String>> labels = hasHeader ? labels(file, sample, index, options, warn) : List.of();
    boolean oneCellShort = hasHeader && !options.padRows() && sample.isOneCellShort(index);
    if (oneCellShort) {
      warn.accept(
          "%s: the rows have one cell less than the header, so the last column (%s) is NULL. To say so, %s."
              .formatted(
                  file.name(),
                  ColumnName.parse(row.cells().get(row.width() - 1)).name(),
                  TableOptions.hint("padRows", "true")));
    }
    return new Dialect(
        sample.separator(),
        options.quote(),
        (int) row.line() - 1,
        hasHeader,
        hasHeader ? row.cells() : Collections.nCopies(row.width(), ""),
        labels,
        sample.rows().get(index + labels.size()).line(),
        oneCellShort);
  }

  private static List<List<String>> labels(
      DataFile file, Sample sample, int header, TableOptions options, Consumer<String> warn) {
    List<Row> rows = sample.rows().subList(header + 1, sample.rows().size());
    List<List<String>> below = rows.stream().map(Row::cells).toList();
    Integer stated = options.headerRows();
    if (stated != null) {
      if (stated - 1 > below.size()) {
        throw FileFaults.badData(
            file.name(), "it ends within the rows that the option \"headerRows\" names.");
      }
      return below.subList(0, stated - 1);
    }
    int count = LabelRows.count(sample.rows().get(header).cells(), below);
    if (count > 0) {
      String example = below.get(0).stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
      warn.accept(
          "%s: %s skipped as labels or units (%s). If that is data, %s."
              .formatted(
                  FileFaults.place(file.name(), rows.get(0).line()),
                  count == 1 ? "this second header row is" : count + " more header rows are",
                  Texts.shown(example),
                  TableOptions.hint("headerRows", "1")));
    }
    return below.subList(0, count);
  }

  private static @Nullable Character hintedSeparator(DataFile file, Encoding encoding)
      throws IOException {
    char[] head = new char[HINT_LENGTH];
    try (Reader text = encoding.open(file)) {
      Matcher hint = HINT.matcher(new String(head, 0, Math.max(0, text.read(head))));
      return hint.lookingAt() ? hint.group(1).charAt(0) : null;
    }
  }

  private static int findHeader(DataFile file, Sample sample, Consumer<String> warn) {
    HeaderLine finder = new HeaderLine(sample);
    int index = finder.find();
    long line = sample.rows().get(index).line();
    Row first = sample.rows().get(finder.afterComments());
    if (first.line() < line) {
      warn.accept(
          "%s: it is taken as the header, and the text above it (%s) is skipped. To choose, %s."
              .formatted(
                  FileFaults.place(file.name(), line),
                  Texts.shown(first.cells().get(0)),
                  TableOptions.hint("header", Long.toString(line))));
    } else if (finder.looksLikeData(index) && sample.rows().size() > index + 1) {
      warn.accept(
          "%s: it is taken as the header, but looks like data. If there is no header, %s."
              .formatted(FileFaults.place(file.name(), line), TableOptions.hint("header", "0")));
    }
    return index;
  }
}
