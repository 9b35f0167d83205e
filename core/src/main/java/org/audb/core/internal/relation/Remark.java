package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something about a table's columns that only the queries which use them need to hear. Remarks with
 * the same opening and closing are told in one sentence.
 *
 * @param columns logical names; the use of any one of them is enough
 */
public record Remark(
    Occasion occasion, Set<String> columns, String opening, String item, String closing) {

  /** How a message starts that reports what was asked for, and so is no warning. */
  public static final String NOTE = "Note: ";

  private static final int ITEMS_TOLD = 6;

  /** What a query must do with a column. */
  public enum Occasion {
    READ,
    /** Reads one, and gives none of them to UNCERTAIN or PLUS_MINUS. */
    READ_AS_EXACT,
    /** Gives it to one of those. */
    WIDENED,
    /** Sorts by it, compares it by size, or makes a range of it. */
    ORDERED,
    /** Groups or joins by it, or tests it for equality. */
    MATCHED
  }

  public static Remark of(Occasion occasion, Set<String> columns, String sentence) {
    return new Remark(occasion, columns, sentence, "", "");
  }

  /** The remarks as sentences. */
  public static List<String> tell(List<Remark> remarks) {
    Map<List<String>, List<String>> items = new LinkedHashMap<>();
    for (Remark remark : remarks) {
      items
          .computeIfAbsent(List.of(remark.opening, remark.closing), key -> new ArrayList<>())
          .add(remark.item);
    }
    List<String> sentences = new ArrayList<>();
    items.forEach(
        (frame, all) -> {
          List<String> distinct = all.stream().distinct().toList();
          int more = distinct.size() - ITEMS_TOLD;
          sentences.add(
              frame.get(0)
                  + String.join("; ", more > 0 ? distinct.subList(0, ITEMS_TOLD) : distinct)
                  + (more > 0 ? "; and " + more + " more" : "")
                  + frame.get(1));
        });
    return sentences;
  }

  /** This remark alone, as a sentence. */
  public String sentence() {
    return opening + item + closing;
  }
}
