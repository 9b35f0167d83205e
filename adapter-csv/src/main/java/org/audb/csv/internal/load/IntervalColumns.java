package org.audb.csv.internal.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.text.Gaps;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.PublishedCell;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Splits a text column of cells such as {@code (8.1, 10.9)} into a lower and an upper column. */
final class IntervalColumns {
  private IntervalColumns() {}

  /**
   * The two columns, or none if any cell is neither an interval nor a gap.
   *
   * @param known the style of the file's numbers, if it shows one
   */
  static List<Column> split(Column text, @Nullable NumberStyle known) {
    if (!text.type().equals(ValueType.TEXT) || !text.isCertain()) {
      return List.of();
    }
    for (NumberStyle style : known == null ? List.of(NumberStyle.values()) : List.of(known)) {
      List<AuValue> intervals = parse(text.coding().dictionary(), style);
      if (intervals.stream().anyMatch(one -> one.lb() != null || one.ub() != null)) {
        return columns(text.guess(), intervals);
      }
    }
    return List.of();
  }

  /** One for each text, with no ends for a gap; none if a text is something else. */
  private static List<AuValue> parse(List<Object> texts, NumberStyle style) {
    PublishedCell cells =
        new PublishedCell(PublishedCell.withRaisedPoint(style, style::parse), false);
    List<AuValue> intervals = new ArrayList<>();
    for (Object cell : texts) {
      String text = Texts.trim(cell.toString());
      AuValue interval =
          text.isEmpty() || Gaps.isGap(text) ? AuValue.certain(null) : cells.parseInterval(text);
      if (interval == null) {
        return List.of();
      }
      intervals.add(interval);
    }
    return intervals;
  }

  private static List<Column> columns(long[] codes, List<AuValue> intervals) {
    int scale = 0;
    int whole = 0;
    for (AuValue interval : intervals) {
      for (Object end : Stream.of(interval.lb(), interval.ub()).toList()) {
        if (end instanceof BigDecimal number) {
          scale = Math.max(scale, number.scale());
          whole = Math.max(whole, number.precision() - number.scale());
        }
      }
    }
    boolean fits = scale + whole <= ValueType.MAX_DECIMAL_DIGITS;
    Encoder encoder = new Encoder(fits ? ValueType.decimal(scale) : ValueType.DOUBLE);
    long[] lowers = intervals.stream().mapToLong(one -> encoder.encode(one.lb())).toArray();
    long[] uppers = intervals.stream().mapToLong(one -> encoder.encode(one.ub())).toArray();
    Coding coding = encoder.finish(lowers, uppers);
    return Stream.of(lowers, uppers)
        .map(
            ends -> Arrays.stream(codes).map(code -> Codes.isValue(code) ? ends[(int) code] : code))
        .map(ends -> Column.certain(coding, ends.toArray()))
        .toList();
  }
}
