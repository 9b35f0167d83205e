package org.audb.csv.internal.infer;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.audb.core.internal.text.Texts;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Notices a column that is text by accident. As text it would sort 10 before 9, without a word. */
public final class NearMiss {
  private static final int CELLS_SAMPLED = 200;
  private static final int LONGEST_VALUE = 80;
  private static final Pattern SHORT_YEAR =
      Pattern.compile("(?:\\d\\d?(?:/\\d\\d?/|-[A-Za-z]{3}-)|[0-3]\\d\\.[01]\\d\\.)\\d\\d(?: .*)?");
  private static final Pattern UNIT = Pattern.compile("(?:\\h?[%°][CF]?|\\h[\\p{L}/²³]{1,5})$");

  private final Map<CellLook, Integer> looks = new EnumMap<>(CellLook.class);
  private int values;
  private int amounts;
  private int shortYears;

  private NearMiss() {}

  /**
   * Why most of the cells look like values and yet are text; null if they do not.
   *
   * @param misfits the cell that ruled out each family
   * @param bounded whether the column has bound columns, whose order a code would upset as well
   */
  static @Nullable Doubt find(
      List<CellSlice> slices, Map<CellLook, Place> misfits, boolean bounded) {
    NearMiss sample = new NearMiss();
    long rows = slices.stream().mapToLong(CellSlice::rows).sum();
    int step = (int) Math.max(1, rows / CELLS_SAMPLED);
    for (CellSlice slice : slices) {
      for (int row = 0; row < slice.rows(); row += step) {
        String cell = slice.cells().text(row);
        sample.add(slice.isUnbounded(cell) ? "" : cell);
      }
    }
    // With bounds, a tie is reason enough.
    sample.values -= bounded ? 1 : 0;
    return sample.judge(misfits, bounded);
  }

  /** Whether a text could count against its column being text. */
  public static boolean resemblesValue(String cell) {
    NearMiss one = new NearMiss();
    one.add(cell);
    return one.amounts + one.shortYears > 0
        || one.count(CellLook.TEXT) + one.count(CellLook.EMPTY) == 0;
  }

  private void add(String cell) {
    CellLook look = CellLook.of(cell);
    looks.merge(look, 1, Integer::sum);
    values += look == CellLook.EMPTY || look == CellLook.MARKER ? 0 : 1;
    if (look == CellLook.TEXT && cell.length() <= LONGEST_VALUE && Texts.hasDigit(cell)) {
      amounts +=
          CellLook.of(Amounts.plain(UNIT.matcher(cell).replaceFirst(""))) == CellLook.NUMBER
              ? 1
              : 0;
      shortYears += SHORT_YEAR.matcher(cell).matches() ? 1 : 0;
    }
  }

  private @Nullable Doubt judge(Map<CellLook, Place> misfits, boolean bounded) {
    Place number = misfits.get(CellLook.NUMBER);
    boolean allAmounts = amounts > 0 && amounts == count(CellLook.TEXT);
    if (number != null && (allAmounts || isMost(count(CellLook.NUMBER)))) {
      if (number.slice().isCode(number.text())) {
        return bounded ? doubt(number, "is a code", "decimal") : null;
      }
      if (allAmounts) {
        return new Doubt(
            number,
            number.shown() + " is more than a number",
            UNIT.matcher(number.text()).find()
                ? "Move the unit to the header, or read the text with PARSE_RANGE"
                : "To read such amounts, " + Inference.declare(number.slice(), "decimal"));
      }
      return doubt(number, "is no number, though most of the column is", "string");
    }
    Place moment = misfits.get(CellLook.MOMENT);
    if (moment != null && isMost(shortYears)) {
      return new Doubt(
          moment,
          "the century of dates such as " + moment.shown() + " is unknown",
          "To read them, " + TableOptions.hint("dateFormat", "\"dd/MM/yy\" (or the right one)"));
    }
    if (moment != null && isMost(count(CellLook.MOMENT))) {
      return doubt(moment, "is not a date or time like most of the column", "string");
    }
    Place truth = misfits.get(CellLook.BOOLEAN);
    return truth != null && isMost(count(CellLook.BOOLEAN))
        ? doubt(truth, "is not true or false, though most of the column is", "string")
        : null;
  }

  private static Doubt doubt(Place cell, String cause, String type) {
    String labels =
        cell.row() == 0 ? ". If its row holds labels, " + TableOptions.hint("headerRows", "2") : "";
    return new Doubt(
        cell,
        cell.shown() + " " + cause,
        "Correct the cell, list it under --nulls (the option \"nulls\"), or "
            + Inference.declare(cell.slice(), type)
            + labels);
  }

  private int count(CellLook look) {
    return looks.getOrDefault(look, 0);
  }

  private boolean isMost(int count) {
    return count > 0 && 2 * count > values;
  }
}
