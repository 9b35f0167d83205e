package org.audb.csv.internal.infer;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.scan.Packed;
import org.jspecify.annotations.Nullable;

/** Columns of codes, in which 250.1 and 250.10 are two things although they are one number. */
public final class CodeColumns {
  /** Codes repeat, so in a column whose name says nothing the first rows must show them. */
  private static final int ROWS_OF_OTHER_COLUMNS = 1_000;

  private static final Pattern NAME =
      Pattern.compile(
          "(?<![a-z])(?:ids?|identifier|key|no|nr|ref|sku|zip|fips|icd|dx|diag|diagnosis|serial|uid"
              + "|accession|isbn|cusip|version|section|plate|well|lot|batch|tag|sample|part|item"
              + "|clone|strain|gene|hash)(?:[ _-]?(?:number|num|name))?[ _#.\\d]*$"
              + "|(?<![a-z])id[ _]|codes?(?![a-z])|^code|\\w{3}(?<!ac|hum|lip|liqu|val|gr|sol|flu"
              + "|cov|pa|rap|hybr|opio|stero|thyro|centro|medica|lat)id$|(?<![a-z])(?:geo|row)id$");

  private static final Pattern LIKE_EXPONENT = Pattern.compile("\\d+[eE]\\d+");

  /** Two cells that are spelt differently, and are one number. */
  record Merge(Place first, Place second) {}

  private CodeColumns() {}

  /** Whether a name is like {@code sample_id} or {@code ICD code}. */
  public static boolean isNamedLikeCode(String column) {
    return NAME.matcher(column.toLowerCase(Locale.ROOT)).find();
  }

  /** Programs print numbers with a sign in the exponent, as in 1e+05, so those are no codes. */
  static boolean isExponentCode(String column, String text) {
    return (text.indexOf('E') > 0 || text.indexOf('e') > 0)
        && LIKE_EXPONENT.matcher(text).matches()
        && isNamedLikeCode(column);
  }

  /** The first two spellings of one number in a column, or null. */
  static @Nullable Merge findMerge(List<CellSlice> slices, NumberReading reading) {
    long left = isNamedLikeCode(slices.get(0).column()) ? Long.MAX_VALUE : ROWS_OF_OTHER_COLUMNS;
    Map<Object, Place> firstOfNumber = new HashMap<>();
    for (CellSlice slice : slices) {
      long[] cells = slice.cells().packed();
      Set<Long> seen = new HashSet<>();
      for (int row = 0; row < slice.rows() && left-- > 0; row++) {
        Object number =
            cells[row] != Packed.EMPTY && seen.add(cells[row]) ? number(slice, row, reading) : null;
        Place cell = new Place(slice, row);
        Place first = number == null ? null : firstOfNumber.putIfAbsent(number, cell);
        if (first != null && differ(first, cell)) {
          return new Merge(first, cell);
        }
      }
    }
    return null;
  }

  private static @Nullable Object number(CellSlice slice, int row, NumberReading reading) {
    long cell = slice.cells().packed()[row];
    AuValue value =
        Packed.tag(cell) == Packed.ENTRY
            ? reading.entry(slice, (int) Packed.payload(cell))
            : reading.parse(slice, slice.cells().text(row));
    if (value == null || !value.isPoint() || !(value.guess() instanceof Number number)) {
      return null;
    }
    return number instanceof BigDecimal exact && !reading.type().equals(ValueType.DOUBLE)
        ? exact.stripTrailingZeros()
        : (Object) number.doubleValue();
  }

  /** The files of a folder may differ in their decimal marks, and programs print -0.0. */
  private static boolean differ(Place one, Place other) {
    return !spelling(one).equals(spelling(other));
  }

  private static String spelling(Place cell) {
    return cell.text().strip().replace(',', '.').replace("-", "");
  }
}
