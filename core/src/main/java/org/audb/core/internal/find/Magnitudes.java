package org.audb.core.internal.find;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.text.NumberLikeText;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.PublishedCell;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A column's cells as doubles, with NaN for a gap. Number-like text counts too, so that a pair is
 * recognised even where a stray cell keeps it from being used.
 */
final class Magnitudes {
  private final Column column;
  private final Map<Long, Optional<AuValue>> parsed = new HashMap<>();

  private Magnitudes(Column column) {
    this.column = column;
  }

  /** Null if the column is not like numbers. */
  static @Nullable Magnitudes of(Column column) {
    boolean numbers =
        column.type().isNumber()
            || (column.type().equals(ValueType.TEXT)
                && NumberLikeText.example(column.coding().dictionary()) != null);
    return numbers ? new Magnitudes(column) : null;
  }

  int size() {
    return column.size();
  }

  double least(int row) {
    return end(row, true);
  }

  double greatest(int row) {
    return end(row, false);
  }

  private double end(int row, boolean lower) {
    if (column.isAlwaysNull(row)) {
      return Double.NaN;
    }
    if (column.type().isNumber()) {
      return column.coding().toDouble(lower ? column.lb()[row] : column.ub()[row]);
    }
    AuValue value = parsed.computeIfAbsent(column.guess()[row], this::parse).orElse(null);
    if (value == null) {
      return Double.NaN;
    }
    double open = lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return (lower ? value.lb() : value.ub()) instanceof Number end ? end.doubleValue() : open;
  }

  private Optional<AuValue> parse(long code) {
    String text = Texts.trim(String.valueOf(column.coding().decode(code)));
    for (NumberStyle style : NumberStyle.values()) {
      AuValue value =
          new PublishedCell(PublishedCell.withRaisedPoint(style, style::parse), false).parse(text);
      if (value != null) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }
}
