package org.audb.csv.internal.sniff;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.text.Gaps;
import org.audb.core.internal.text.NumberLikeText;

/**
 * The fourth phase of sniffing: rows of labels or units between the header and the data. A word
 * above numbers is not proof enough, since a first row may say "absent" where it has no score.
 */
public final class LabelRows {
  /** How many rows below the header decide the matter. */
  public static final int ROWS_COMPARED = 20;

  private static final int MAX_LABEL_ROWS = 3;
  private static final int SHORTEST_WORD = 3;
  private static final int LONG_LABEL_WORDS = 5;

  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");

  private static final Pattern YEAR = Pattern.compile("(?:1[89]|2[01])\\d\\d");

  private static final Pattern MEASURE =
      Pattern.compile("(?i)^(?:estimate|mean|median|average|total|rate)\\b|!!");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].+[)\\]]|#\\p{L}[\\w+ ]+|[%‰\\p{Sc}].{0,12}|°.|\\p{L}{1,4}[²³23]?/\\p{L}{1,4}[²³23]?"
              + "|[kmcnµμ]?[mgls][²³23]?|[kmg]?(?:w|wh|hz|pa|j)|hpa|pp[mb]|usd|eur|gbp|utc"
              + "|(?:in|per) .+|deg(?:rees?)?[ _]?\\p{L}*|percent(?:age)?|number|count|units?"
              + "|(?:year|month|day|hour|minute|second|meter|metre|tonne|ton|dollar|euro|person"
              + "|thousand|million)s?|(?:open-ended )?response");

  private final List<String> header;
  private final List<List<String>> data;

  private LabelRows(List<String> header, List<List<String>> data) {
    this.header = header;
    this.data = data;
  }

  /** How many of the rows below a header are labels. Their cells are without padding. */
  public static int count(List<String> header, List<List<String>> below) {
    if (header.stream().anyMatch(cell -> ColumnName.parse(cell).type() != null)) {
      return 0;
    }
    List<List<String>> rows = below.subList(0, Math.min(below.size(), ROWS_COMPARED));
    int wordy = 0;
    if (rows.size() > 1
        && new LabelRows(header, rows.subList(1, rows.size())).isYears(rows.get(0))) {
      return 1;
    }
    while (wordy < Math.min(MAX_LABEL_ROWS, rows.size() - 1) && hasOnlyWords(rows.get(wordy))) {
      wordy++;
    }
    for (int count = wordy; count > 0; count--) {
      LabelRows finder = new LabelRows(header, rows.subList(count, rows.size()));
      if (rows.subList(0, count).stream().allMatch(finder::isLabels)) {
        return count;
      }
    }
    return 0;
  }

  private static boolean hasOnlyWords(List<String> row) {
    return row.stream().noneMatch(cell -> CellLook.of(cell).isValue());
  }

  private boolean isLabels(List<String> row) {
    Set<String> aboveValues = new HashSet<>();
    boolean labelLike = false;
    boolean namesBlank = false;
    int filled = 0;
    int echoes = 0;
    for (int column = 0; column < header.size(); column++) {
      String cell = cell(row, column);
      if (isWord(cell) || UNIT.matcher(cell).matches()) {
        filled++;
        echoes += echoesHeader(cell, column) ? 1 : 0;
        namesBlank |= header.get(column).isEmpty() || cell.matches("(?i)(?:.* )?response");
        if (holdsValues(column) && !Gaps.isGap(cell)) {
          aboveValues.add(cell.toLowerCase(Locale.ROOT));
          labelLike |=
              UNIT.matcher(cell).matches()
                  || MEASURE.matcher(cell).find()
                  || words(cell).size() >= LONG_LABEL_WORDS;
        }
      }
    }
    boolean lacksKey = lacksKey(row);
    if (aboveValues.isEmpty()) {
      return (lacksKey && namesBlank) || (filled > 1 && echoes == filled);
    }
    return labelLike || lacksKey || echoes > 0 || aboveValues.size() > 1;
  }

  /** A name that was merged over several years leaves blank names beside it. */
  private boolean isYears(List<String> row) {
    return lacksKey(row)
        && row.stream().allMatch(cell -> cell.isEmpty() || YEAR.matcher(cell).matches())
        && IntStream.range(1, header.size())
            .anyMatch(column -> header.get(column).isEmpty() && !cell(row, column).isEmpty());
  }

  private boolean lacksKey(List<String> row) {
    return cell(row, 0).isEmpty() && data.stream().noneMatch(other -> cell(other, 0).isEmpty());
  }

  /** Whether the cell repeats a word of its header, as the cells below it do not. */
  private boolean echoesHeader(String cell, int column) {
    List<String> name = words(header.get(column));
    return sharesWord(cell, name)
        && data.stream().noneMatch(r -> sharesWord(cell(r, column), name));
  }

  private static boolean sharesWord(String cell, List<String> name) {
    return words(cell).stream().anyMatch(word -> name.stream().anyMatch(word::startsWith));
  }

  private boolean holdsValues(int column) {
    boolean any = false;
    for (List<String> row : data) {
      String cell = cell(row, column);
      if (isWord(cell)) {
        return false;
      }
      any |= CellLook.of(cell).isValue();
    }
    return any;
  }

  private static boolean isWord(String cell) {
    return CellLook.of(cell) == CellLook.TEXT
        && cell.chars().anyMatch(Character::isLetter)
        && !Gaps.isGap(cell)
        && !Gaps.isLetter(cell)
        && !NumberLikeText.matches(cell);
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>(List.of(WORD_BREAK.split(text.toLowerCase(Locale.ROOT))));
    words.removeIf(word -> word.length() < SHORTEST_WORD);
    return words;
  }

  private static String cell(List<String> row, int column) {
    return column < row.size() ? row.get(column) : "";
  }
}
