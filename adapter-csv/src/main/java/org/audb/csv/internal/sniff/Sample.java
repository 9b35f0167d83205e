package org.audb.csv.internal.sniff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.text.Texts;
import org.audb.csv.internal.options.Limits;
import org.jspecify.annotations.Nullable;

/** The first records of a file under one separator, without the blank ones. */
final class Sample extends RecordHandler {
  private static final int MAX_ROWS = 200;
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final int MIN_ROWS = 5;

  /** People leave the quotes off a header cell such as price:decimal(9,2). */
  private static final Pattern OPEN_TYPE = Pattern.compile("(?is).*:(?:decimal|numeric)\\(\\d+");

  /**
   * One record, its cells without padding.
   *
   * @param filled how many cells are not empty
   * @param quoted whether the first cell is in quotes
   * @param afterGap whether a blank row comes just before
   */
  record Row(long line, List<String> cells, int filled, boolean quoted, boolean afterGap) {
    int width() {
      return cells.size();
    }

    boolean startsWith(String text) {
      return !quoted && cells.get(0).startsWith(text);
    }
  }

  private final char separator;
  private final char quote;
  private final List<Row> rows = new ArrayList<>();
  private List<String> cells = new ArrayList<>();
  private boolean firstQuoted;
  private boolean afterGap;
  private long characters;
  private int strayQuotes;
  private @Nullable AuException failure;

  private Sample(char separator, char quote) {
    this.separator = separator;
    this.quote = quote;
  }

  static Sample take(DataFile file, Encoding encoding, char separator, char quote, int skipped)
      throws IOException {
    Sample sample = new Sample(separator, quote);
    try {
      sample.read(file.name(), encoding.open(file), separator, quote, skipped);
    } catch (AuException failure) {
      // Under the wrong separator, a sound file has misplaced quotes.
      sample.failure = failure;
    }
    sample.dropNotes();
    return sample;
  }

  /** Below a short table, the lines after a rule may outnumber the rows. */
  private void dropNotes() {
    int start = rows.size();
    while (start > 0 && rows.get(start - 1).filled() == 1) {
      start--;
    }
    for (int index = start; start > 1 && index < rows.size(); index++) {
      if (Footnotes.isRule(rows.get(index).cells().get(0))) {
        rows.subList(index, rows.size()).clear();
      }
    }
  }

  /** Whether the rows below the header all lack just its last cell, comments and notes aside. */
  boolean isOneCellShort(int header) {
    Row names = rows.get(header);
    List<Row> below =
        rows.subList(header + 1, rows.size()).stream()
            .filter(row -> row.width() > 1 && !row.startsWith("# "))
            .toList();
    return !names.cells().get(names.width() - 1).isEmpty()
        && !below.isEmpty()
        && below.stream().allMatch(row -> row.width() == names.width() - 1);
  }

  char separator() {
    return separator;
  }

  List<Row> rows() {
    return rows;
  }

  /** What cut the sample short, if anything did. */
  @Nullable AuException failure() {
    return failure;
  }

  /** How many cells hold a quote without being quoted. */
  int strayQuotes() {
    return strayQuotes;
  }

  /** The commonest number of cells; of two such, the greater. */
  int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 1;
    for (Row row : rows) {
      int count = row.startsWith("# ") ? 0 : counts.merge(row.width(), 1, Integer::sum);
      int best = counts.getOrDefault(usual, 0);
      usual = count > best || (count == best && row.width() > usual) ? row.width() : usual;
    }
    return usual;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    characters += length + 1L;
    firstQuoted = cells.isEmpty() ? quoted : firstQuoted;
    if (cells.size() <= Limits.COLUMNS) {
      String cell = new String(buffer, offset, length);
      strayQuotes += !quoted && cell.indexOf(quote) >= 0 ? 1 : 0;
      int last = cells.size() - 1;
      if (last >= 0 && cell.contains(")") && OPEN_TYPE.matcher(cells.get(last)).matches()) {
        cells.set(last, cells.get(last) + separator + Texts.trim(cell));
      } else {
        cells.add(Texts.trim(cell));
      }
    }
  }

  @Override
  protected int cellNumber() {
    return cells.size() + 1;
  }

  @Override
  protected boolean endRecord() {
    int filled = (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    if (filled > 0) {
      rows.add(new Row(line(), cells, filled, firstQuoted, afterGap));
    }
    afterGap = filled == 0;
    cells = new ArrayList<>();
    return rows.size() < (characters < MAX_CHARACTERS ? MAX_ROWS : MIN_ROWS);
  }
}
