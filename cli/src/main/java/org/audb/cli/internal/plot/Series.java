package org.audb.cli.internal.plot;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.shell.internal.console.TerminalText;

/** A result column as places on an axis. NULL has none, and is NaN. */
record Series(String name, Column column) {
  static final int MEASURE = 3;

  private static final Pattern CODE = Pattern.compile("[^\\p{Ll} ]+|\\S*\\d\\S*");
  private static final int ROWS_SEEN = 20;
  private static final double MILLIS_PER_DAY = 86_400_000;

  static Series of(NamedRelation answer, int index) {
    return new Series(
        TerminalText.harmless(answer.heading().fields().get(index).name()),
        answer.relation().column(index));
  }

  ValueType type() {
    return column.type();
  }

  boolean isTemporal() {
    return switch (type().kind()) {
      case DATE, TIME, TIMESTAMP -> true;
      default -> false;
    };
  }

  /** Whether the distance between two values means something. */
  boolean isMeasurable() {
    return type().isNumber() || isTemporal();
  }

  /** Whether its values could name a group of rows. */
  boolean isDiscrete() {
    return !isMeasurable() || type().isInteger();
  }

  boolean varies() {
    long[] codes = column.guess();
    return Arrays.stream(codes).anyMatch(code -> code != codes[0]);
  }

  /** How badly it names a row: 0 for words, then codes and times, and last {@link #MEASURE}. */
  int obscurity() {
    if (type().kind() != ValueType.Kind.TEXT) {
      return column.isCertain() && TimeLine.isTime(this) ? 2 : MEASURE;
    }
    return IntStream.range(0, Math.min(column.size(), ROWS_SEEN))
            .allMatch(row -> CODE.matcher(guessText(row)).matches())
        ? 1
        : 0;
  }

  Span span(int row) {
    return new Span(place(column.lb()[row]), guess(row), place(column.ub()[row]));
  }

  double guess(int row) {
    return place(column.guess()[row]);
  }

  String text(int row) {
    String text = ValueText.bounded(type(), column.value(row));
    return text == null ? "NULL" : TerminalText.harmless(text);
  }

  String guessText(int row) {
    Object guess = column.value(row).guess();
    return guess == null ? "NULL" : TerminalText.harmless(ValueText.plain(type(), guess));
  }

  private double place(long code) {
    if (code == Codes.NULL) {
      return Double.NaN;
    }
    double value = column.coding().toDouble(code);
    return type().kind() == ValueType.Kind.DATE ? value * MILLIS_PER_DAY : value;
  }
}
