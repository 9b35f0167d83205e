package org.audb.csv.internal.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.text.Texts;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.ColumnName;
import org.audb.csv.internal.sniff.Dialect;
import org.audb.csv.internal.sniff.Footnotes;
import org.audb.csv.internal.sniff.RecordHandler;
import org.audb.csv.internal.sniff.Spelling;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of one file, gathered into columns as they are read. */
public final class Stretch extends RecordHandler {
  private static final int FIRST_CAPACITY = 16;
  private static final int MAX_GROWTH = 16;

  private final String file;
  private final Dialect dialect;
  private final boolean padRows;
  private final String[] nulls;
  private final DoubleSupplier progress;
  private final Cells[] columns;
  private final LineNumbers lines = new LineNumbers();

  /** The columns up to the last that has a name. A row may leave out the others. */
  private final int namedWidth;

  private boolean inHeader;
  private int rows;
  private int capacity;
  private int cellCount;
  private boolean filled;
  private boolean overfull;
  private boolean afterGap;
  private long firstComment;
  private long firstNote;

  /** Why the first note is no row; thrown if a row follows it. */
  private @Nullable AuException noteFault;

  /**
   * Starts an empty stretch.
   *
   * @param first whether it begins at the top of the file
   * @param progress the share of its bytes that is read, or zero if that is unknown
   */
  Stretch(
      String file, Dialect dialect, TableOptions options, boolean first, DoubleSupplier progress) {
    this.file = file;
    this.dialect = dialect;
    this.padRows = options.padRows();
    List<String> markers = options.nulls();
    this.nulls = markers == null ? new String[0] : markers.toArray(String[]::new);
    this.progress = progress;
    this.inHeader = first && dialect.hasHeader();
    this.columns = new Cells[dialect.header().size()];
    int named = dialect.hasHeader() ? 1 : columns.length;
    for (int column = 0; column < columns.length; column++) {
      columns[column] = new Cells();
      named = dialect.header().get(column).isEmpty() ? named : column + 1;
    }
    this.namedWidth = dialect.oneCellShort() ? named - 1 : named;
    resize(FIRST_CAPACITY);
  }

  public String file() {
    return file;
  }

  public char separator() {
    return dialect.separator();
  }

  public int rows() {
    return rows;
  }

  public Cells column(int column) {
    return columns[column];
  }

  /** The file and line of a row. */
  public String place(int row) {
    return FileFaults.place(file, lines.of(row));
  }

  void startAfter(long lineCount) {
    lines.startAfter(lineCount);
  }

  /** Whether another stretch could go on from here knowing nothing of this one. */
  boolean endsAmongRows() {
    return !inHeader && noteFault == null;
  }

  /**
   * Notes fit the header if a spreadsheet, or the option padRows, has filled their lines up. They
   * are last, have only a first cell, and are set off from the rows.
   */
  void dropNotesThatFit() {
    int start = rows;
    while (start > 0 && hasOnlyFirstCell(start - 1)) {
      start--;
    }
    for (int row = start; start > 0 && row < rows; row++) {
      String text = columns[0].text(row);
      boolean apart = lines.of(row) > lines.of(row - 1) + linesOf(row - 1);
      if ((Footnotes.isRule(text) && (apart || padRows || row + 1 < rows))
          || ((apart || padRows) && Footnotes.hasLead(text))
          || (apart
              && Footnotes.isSentence(text)
              && !Footnotes.isSentence(columns[0].text(row - 1)))) {
        firstNote = lines.of(row) - lines.inFile(0);
        rows = row;
        for (Cells column : columns) {
          column.truncate(rows);
        }
      }
    }
  }

  private boolean hasOnlyFirstCell(int row) {
    return Arrays.stream(columns).skip(1).allMatch(column -> column.text(row).isEmpty());
  }

  private long linesOf(int row) {
    return 1
        + Arrays.stream(columns)
            .mapToLong(column -> Math.max(0, column.text(row).lines().count() - 1))
            .sum();
  }

  void reportSkipped(Consumer<String> warn) {
    if (firstComment > 0) {
      warn.accept(
          FileFaults.place(file, lines.inFile(firstComment))
              + ": lines that start with # and do not fit the header are skipped as comments.");
    }
    if (firstNote > 0) {
      warn.accept(
          FileFaults.place(file, lines.inFile(firstNote))
              + ": the text from here on does not fit the header, and is skipped as a footnote.");
    }
  }

  @Override
  protected void addField(char[] text, int offset, int length, boolean quoted) {
    int column = cellCount++;
    int from = offset;
    int to = offset + length;
    if (!quoted) {
      while (from < to && isPadding(text[from])) {
        from++;
      }
      while (from < to && isPadding(text[to - 1])) {
        to--;
      }
    }
    if (column >= columns.length) {
      overfull |= from < to;
    } else if (from == to && !quoted) {
      columns[column].setEmpty(rows);
    } else {
      filled = true;
      if ((nulls.length > 0 || (to - from == 2 && !quoted)) && isNull(text, from, to, quoted)) {
        columns[column].setEmpty(rows);
      } else {
        columns[column].set(rows, text, from, to, quoted);
      }
    }
  }

  @Override
  protected int cellNumber() {
    return cellCount + 1;
  }

  @Override
  protected boolean endRecord() {
    if (cellCount == columns.length && filled && !inHeader && noteFault == null) {
      keepRow();
    } else {
      endOddRecord();
    }
    cellCount = 0;
    filled = false;
    overfull = false;
    return true;
  }

  private void endOddRecord() {
    if (inHeader || (!filled && !overfull)) {
      afterGap = !inHeader;
      inHeader = inHeader && line() < dialect.lastHeaderLine();
      dropRow();
      return;
    }
    String start = columns[0].text(rows);
    boolean fits = !overfull && cellCount >= namedWidth;
    if (!fits && start.startsWith("# ")) {
      firstComment = firstComment == 0 ? line() : firstComment;
      dropRow();
    } else if (fits || (padRows && !overfull)) {
      if (noteFault != null) {
        throw noteFault;
      }
      for (int column = cellCount; column < columns.length; column++) {
        columns[column].setEmpty(rows);
      }
      keepRow();
    } else if (noteFault != null) {
      dropRow();
    } else if (!overfull && startsNotes(start)) {
      firstNote = line();
      noteFault = misfit();
      dropRow();
    } else {
      throw misfit();
    }
  }

  private boolean startsNotes(String start) {
    return Footnotes.isRule(start) || Footnotes.hasLead(start) || (afterGap && isProse(start));
  }

  private boolean isProse(String start) {
    return start.contains(": ") || (cellCount == 1 && start.contains(" ")) || start.endsWith(":");
  }

  private AuException misfit() {
    String counts =
        "the row has %d cell%s, but the header has %d"
            .formatted(
                cellCount, cellCount == 1 ? "" : "s", overfull ? columns.length : namedWidth);
    String remedy =
        overfull
            ? ("Put quotes around a cell that holds the separator %s; if the header (line %d) or"
                    + " the separator is wrong, use --header or --separator (the options \"header\""
                    + " and \"separator\").")
                .formatted(Texts.shown("" + separator()), dialect.skippedLines() + 1)
            : "Complete the row, or " + TableOptions.hint("padRows", "true") + ".";
    String missing = overfull ? "" : ColumnName.parse(dialect.header().get(cellCount)).name();
    return FileFaults.badData(
        FileFaults.place(file, line())
            + ", column "
            + (missing.isEmpty() ? Math.min(cellCount, columns.length) + 1 : missing),
        counts + ". " + remedy);
  }

  private void keepRow() {
    lines.add(rows++, line());
    afterGap = false;
    if (rows == capacity) {
      // Aims at the whole stretch at once, since each growth copies every column.
      double share = progress.getAsDouble();
      double expected = share > 0 ? Math.min(1.03 * rows / share, (double) rows * MAX_GROWTH) : 0;
      long wanted = (long) Math.max(expected, rows * (share > 0.9 ? 1.15 : 1.5));
      Budget.unlimited().admit("Reading " + file, rows + 1L, columns.length);
      resize((int) Math.min(wanted, Budget.MAX_ROWS));
    }
  }

  private void dropRow() {
    for (int column = 0; column < Math.min(cellCount, columns.length); column++) {
      columns[column].drop(rows);
    }
  }

  private void resize(int newCapacity) {
    capacity = newCapacity;
    for (Cells column : columns) {
      column.resize(capacity);
    }
  }

  private boolean isNull(char[] text, int from, int to, boolean quoted) {
    if (!quoted
        && to - from == 2
        && text[from] == '\\'
        && text[to - 1] == Spelling.NULL.charAt(1)) {
      return true;
    }
    for (String marker : nulls) {
      int same = 0;
      while (marker.length() == to - from
          && same < marker.length()
          && Character.toLowerCase(marker.charAt(same))
              == Character.toLowerCase(text[from + same])) {
        same++;
      }
      if (same == to - from && same == marker.length()) {
        return true;
      }
    }
    return false;
  }

  /** Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z. */
  private static boolean isPadding(char c) {
    return (c <= ' ' || c > '~') && (c == 0 || c == '\u001a' || Texts.isPadding(c));
  }
}
