package org.audb.csv.internal.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.audb.core.internal.text.Texts;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.CellLook;
import org.audb.csv.internal.sniff.Footnotes;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the rows below a header, up to the notes or the next table. In a CSV file notes give
 * themselves away by their width; in a sheet every row fits.
 */
final class SheetBody {
  /** What ties a note to a cell, such as 1, (a), [note 2] or an asterisk. */
  private static final String MARK =
      "(?:\\d{1,2}[./)]?|[(\\[](?:[Nn]ote )?\\w{1,2}[)\\]]|[⁰¹²³⁴-⁹*†‡§]+|[a-z])";

  private static final Pattern ONLY_MARK = Pattern.compile(MARK);
  private static final Pattern MARKED = Pattern.compile("(?s)" + MARK + "\\h.*|.*\\.");

  private final String place;
  private final List<SheetRow> header;
  private final SheetText text;
  private final Consumer<String> warn;

  /** The sparse rows since the last full one. They are data if another full one follows. */
  private final List<SheetRow> held = new ArrayList<>();

  private @Nullable SheetRow lastFull;
  private boolean toldOfRepeat;
  private boolean ended;

  /** The header's rows are as the sheet has them; there are none if it has no header. */
  SheetBody(String place, List<SheetRow> header, SheetText text, Consumer<String> warn) {
    this.place = place;
    this.header = header.stream().filter(SheetBody::isDistinctive).toList();
    this.text = text;
    this.warn = warn;
  }

  /** Returns whether the table goes on. */
  boolean add(SheetRow row) {
    if (ended) {
      return false;
    }
    if (header.stream().anyMatch(own -> own.cells().equals(row.cells()))) {
      takeRepeatedHeader(row);
    } else if (row.filled() == 1 || isNoteInTwoCells(row)) {
      held.add(row);
    } else {
      passOn(held.size());
      text.add(row);
      lastFull = row;
    }
    return !ended;
  }

  /** Call it after the last row. */
  void finish() {
    int notes = 0;
    while (notes < held.size() && !startsNotes(notes)) {
      notes++;
    }
    if (notes < held.size()) {
      SheetRow first = held.get(notes);
      warn.accept(
          "%s: the text from here on (%s) is skipped as notes."
              .formatted(at(first), Texts.shown(first.cell(first.firstFilled()))));
    }
    passOn(notes);
  }

  /** Below a gap or a title it starts another table. Among the rows it starts a printed page. */
  private void takeRepeatedHeader(SheetRow row) {
    SheetRow last = lastFull;
    ended =
        last != null && row.cells().equals(header.get(0).cells()) && last.index() + 1 < row.index();
    if (ended) {
      finish();
      warn.accept(
          "%s: another table starts here, and is left out. To read that one, %s."
              .formatted(at(row), TableOptions.hint("header", Integer.toString(row.index() + 1))));
    } else if (!toldOfRepeat) {
      warn.accept(at(row) + ": rows that repeat the header are skipped.");
      toldOfRepeat = true;
    }
  }

  private boolean startsNotes(int place) {
    SheetRow full = lastFull;
    SheetRow row = held.get(place);
    String first = row.cell(row.firstFilled());
    if (full == null || Footnotes.isSentence(full.cell(row.cells().size() - 1))) {
      // Here a lone text can be a row. The rules for CSV still apply.
      return false;
    }
    boolean apart = (place == 0 ? full : held.get(place - 1)).index() + 1 < row.index();
    boolean marked = !CellLook.of(first).isValue() && MARKED.matcher(first).matches();
    return Footnotes.isRule(first)
        || Footnotes.hasLead(first)
        || row.filled() > 1
        || (marked && Footnotes.isSentence(first))
        || (apart
            && !CellLook.of(first).isValue()
            && held.stream().skip(place).anyMatch(SheetBody::isProse));
  }

  /** Such as "Source:" or "1" beside a sentence, below rows that have more cells. */
  private boolean isNoteInTwoCells(SheetRow row) {
    SheetRow full = lastFull;
    if (row.filled() != 2 || full == null || full.filled() <= 2) {
      return false;
    }
    String first = row.cell(row.firstFilled());
    return Footnotes.hasLead(first)
        || (ONLY_MARK.matcher(first).matches()
            && isProse(row)
            && CellLook.of(full.cell(row.cells().size() - 1)) != CellLook.TEXT);
  }

  private void passOn(int rows) {
    held.subList(0, rows).forEach(text::add);
    held.clear();
  }

  private String at(SheetRow row) {
    return FileFaults.place(place, row.index() + 1L);
  }

  private static boolean isProse(SheetRow row) {
    String last = row.cell(row.cells().size() - 1);
    return Footnotes.isSentence(last) || Footnotes.hasLead(last);
  }

  /** Whether no row of data would be the same. */
  private static boolean isDistinctive(SheetRow row) {
    return row.filled() > 1
        && SheetHeader.hasOnlyNames(row)
        && row.cells().stream().anyMatch(SheetHeader::isWord);
  }
}
