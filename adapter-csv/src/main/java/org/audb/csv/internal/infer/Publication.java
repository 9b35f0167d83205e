package org.audb.csv.internal.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.audb.core.internal.text.CellText.PointParser;
import org.audb.core.internal.text.Gaps;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.PublishedCell;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.csv.internal.scan.Packed;
import org.jspecify.annotations.Nullable;

/**
 * How one column's cells are read as {@link PublishedCell}s. The whole column decides.
 *
 * @param fromZero whether no number is negative, so that {@code <0.5} starts at zero
 * @param letterGaps whether a single letter is a gap, as it is not among small whole numbers
 * @param census whether {@code 2,500-} is a limit, and no negative amount
 * @param unit the per cent or currency sign that is dropped, or empty
 * @param told what is worth saying about the reading
 */
public record Publication(
    boolean fromZero, boolean letterGaps, boolean census, String unit, List<String> told) {
  /** For dates, and columns without any value. */
  static final Publication ONLY_GAPS = new Publication(false, false, false, "", List.of());

  private static final int ENTRIES_PROBED = 20;
  private static final int SMALL = 100;
  private static final int MAX_GAP_LETTERS = 3;
  private static final Pattern CENSUS_NAME = Pattern.compile("(?is).*\\dp?e|.*estimate.*");
  private static final Pattern CENSUS_LIMIT = Pattern.compile("[\\d,]+-");
  private static final Pattern NEGATIVE =
      Pattern.compile("(?:^|[(\\[<>=≤≥/\\p{Sc}]\\h?|[,;o-]\\h)[-−–]\\p{Sc}?[.,]?\\d");
  private static final Pattern MEASUREMENT = Pattern.compile("\\d[.,·]?\\d\\d|\\d[.,·]\\d|%");

  /**
   * Null if the cells are plainly no numbers, mix units, or are all limits such as {@code <65} and
   * {@code 65+}, which are categories.
   *
   * @param bounding whether the column is or has a bound, and so may hold nothing but limits
   */
  static @Nullable Publication of(List<CellSlice> slices, boolean bounding) {
    boolean census = CENSUS_NAME.matcher(slices.get(0).column()).matches();
    if (!new Publication(false, true, census, "", List.of()).readsFirstEntries(slices.get(0))) {
      return null;
    }
    Traits traits = new Traits();
    slices.forEach(slice -> traits.take(slice, census));
    // In a group, "12%" may stand between the bounds 10 and 14.
    if (bounding && slices.stream().anyMatch(slice -> slice.role() != CellSlice.Role.GUESS)) {
      traits.units.remove("");
    }
    if (traits.units.size() > 1
        || !(traits.numbers || (bounding && (traits.limit != null || traits.below != null)))) {
      return null;
    }
    return new Publication(
        !traits.negative,
        (traits.measurements && traits.letters.size() <= MAX_GAP_LETTERS) || bounding,
        census,
        String.join("", traits.units),
        traits.told());
  }

  boolean isGap(String text) {
    return Gaps.isGap(text) || (letterGaps && Gaps.isLetter(text));
  }

  @Nullable AuValue parse(String text, PointParser points) {
    if (census && CENSUS_LIMIT.matcher(text).matches()) {
      Object limit = points.parse(text.substring(0, text.length() - 1));
      return limit == null ? null : new AuValue(null, limit, limit, false);
    }
    return new PublishedCell(points, fromZero).parse(text);
  }

  /** Spares a long column of other text the full survey. */
  private boolean readsFirstEntries(CellSlice slice) {
    for (int entry = 0; entry < Math.min(slice.cells().entries(), ENTRIES_PROBED); entry++) {
      String text = slice.valueText(entry);
      boolean read = text == null || isGap(text);
      for (NumberStyle style : NumberStyle.values()) {
        read =
            read
                || (text != null
                    && parse(text, PublishedCell.withRaisedPoint(style, style::parse)) != null);
      }
      if (!read) {
        return false;
      }
    }
    return true;
  }

  /** What the cells of a column show. */
  private static final class Traits {
    final Set<String> units = new HashSet<>();
    final Set<String> letters = new HashSet<>();
    boolean numbers;
    boolean negative;
    boolean measurements;
    @Nullable String limit;
    @Nullable String below;

    void take(CellSlice slice, boolean census) {
      for (int entry = 0; entry < slice.cells().entries(); entry++) {
        String text = slice.valueText(entry);
        if (text != null && Gaps.isLetter(text)) {
          letters.add(text);
        }
        if (text == null || !Texts.hasDigit(text) || Gaps.isGap(text)) {
          continue;
        }
        negative = negative || (hasLeadingDash(text) && NEGATIVE.matcher(text).find());
        measurements = measurements || MEASUREMENT.matcher(text).find();
        below =
            below == null && PublishedCell.isLimit(text) && PublishedCell.isBelow(text)
                ? text
                : below;
        if (PublishedCell.isLimit(text) || (census && CENSUS_LIMIT.matcher(text).matches())) {
          limit = limit == null && !PublishedCell.isBelow(text) ? text : limit;
          units.addAll(
              PublishedCell.unit(text).isEmpty() ? List.of() : List.of(PublishedCell.unit(text)));
        } else {
          numbers = true;
          units.add(PublishedCell.unit(text));
        }
      }
      takePacked(slice);
    }

    /** Most dashes follow a digit, and so part two ends. */
    private static boolean hasLeadingDash(String text) {
      for (int at = 0; at < text.length(); at++) {
        char c = text.charAt(at);
        if ((c == '-' || c == '−' || c == '–')
            && (at == 0 || !Texts.isDigit(text.charAt(at - 1)))) {
          return true;
        }
      }
      return false;
    }

    private void takePacked(CellSlice slice) {
      long[] cells = slice.cells().packed();
      boolean nonZero = false;
      for (int row = 0; row < slice.rows(); row++) {
        if (Packed.tag(cells[row]) < Packed.ENTRY) {
          long digits = Packed.payload(cells[row]);
          numbers = true;
          nonZero |= digits != 0;
          negative |= digits < 0;
          measurements |= Packed.tag(cells[row]) > 0 || digits >= SMALL;
        }
      }
      units.addAll(nonZero ? List.of("") : List.of());
    }

    List<String> told() {
      List<String> told = new ArrayList<>();
      units.stream()
          .filter(unit -> !unit.isEmpty())
          .forEach(unit -> told.add("without the " + unit));
      if (below != null) {
        told.add(Texts.shown(below) + (negative ? " as open below" : " as from 0 up to that"));
      }
      if (limit != null) {
        told.add(Texts.shown(limit) + " as open on one side");
      }
      return told;
    }
  }
}
