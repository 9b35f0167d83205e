package org.audb.csv.internal.infer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.text.DateStyle;
import org.audb.core.internal.text.Moment;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.sniff.CellLook;
import org.jspecify.annotations.Nullable;

/** Dates and times, with the day or the month first in each file. */
final class MomentSurvey implements Survey {
  private final boolean declared;
  private final DateStyle dayFirst;
  private final DateStyle monthFirst;

  /** The first style of the evidence is the day first. */
  private final Map<String, Evidence> files = new LinkedHashMap<>();

  private @Nullable ValueType type;
  private @Nullable Place zoned;
  private @Nullable Place truncated;

  MomentSurvey(@Nullable DeclaredType declaredType, TableOptions options) {
    String pattern = options.dateFormat();
    this.declared = declaredType != null;
    this.type = declaredType == null ? null : ValueType.of(declaredType.kind());
    this.dayFirst = pattern == null ? DateStyle.DAY_FIRST : DateStyle.ofPattern(pattern);
    this.monthFirst = pattern == null ? DateStyle.MONTH_FIRST : dayFirst;
  }

  @Override
  public CellLook family() {
    return CellLook.MOMENT;
  }

  @Override
  public @Nullable Place take(CellSlice slice) {
    Place number = slice.find(cell -> Packed.tag(cell) < Packed.TIMESTAMP);
    if (number != null && !declared) {
      return number;
    }
    if (number != null) {
      // A date format may be all digits, such as yyyyMMdd.
      slice.cells().unpack(slice.rows());
    }
    Place stamp = slice.find(cell -> Packed.tag(cell) < Packed.ENTRY);
    if (stamp != null && !admits(ValueType.TIMESTAMP)) {
      return stamp;
    }
    Evidence evidence = files.computeIfAbsent(slice.stretch().file(), file -> new Evidence());
    for (int entry = 0; entry < slice.cells().entries(); entry++) {
      String text = slice.valueText(entry);
      if (text == null) {
        continue;
      }
      AuValue first = slice.parse(text, dayFirst::parse);
      boolean settled = startsWithYear(text) || (first != null && evidence.onlyFirst != null);
      AuValue second = settled ? first : slice.parse(text, monthFirst::parse);
      AuValue either = first != null ? first : second;
      if (either == null || !note(either, slice, entry)) {
        return slice.firstOf(entry);
      }
      evidence.add(first, second, slice, entry);
    }
    return null;
  }

  @Override
  public Reading decide(FileStyles styles, Consumer<String> warn) throws Doubt {
    boolean anyDayFirst = files.values().stream().anyMatch(file -> file.onlyFirst != null);
    boolean anyMonthFirst = files.values().stream().anyMatch(file -> file.onlySecond != null);
    Map<String, DateStyle> chosen = new HashMap<>();
    for (Map.Entry<String, Evidence> file : files.entrySet()) {
      Place day = file.getValue().onlyFirst;
      Place month = file.getValue().onlySecond;
      Place ambiguous = file.getValue().ambiguous;
      if (day != null && month != null) {
        throw new Doubt(
            month,
            "%s has the month first, but %s (%s) the day"
                .formatted(month.shown(), day.shown(), day.where()),
            "Write all the dates one way");
      }
      boolean open = day == null && month == null;
      if (open && ambiguous != null && anyDayFirst == anyMonthFirst) {
        throw new Doubt(
            ambiguous,
            "day and month cannot be told apart in dates such as " + ambiguous.shown(),
            "To choose, " + TableOptions.hint("dateFormat", "\"dd/MM/yyyy\" or \"MM/dd/yyyy\""));
      }
      chosen.put(file.getKey(), (open ? anyMonthFirst : day == null) ? monthFirst : dayFirst);
    }
    warnOf(zoned, "times with an offset, such as %s, are moved to UTC", warn);
    warnOf(truncated, "times such as %s are cut to whole milliseconds", warn);
    return new MomentReading(type == null ? ValueType.TIMESTAMP : type, chosen);
  }

  private static void warnOf(@Nullable Place cell, String change, Consumer<String> warn) {
    if (cell != null) {
      warn.accept(
          "%s: %s. To keep the text, %s."
              .formatted(
                  cell.where(),
                  change.replace("%s", cell.shown()),
                  Inference.declare(cell.slice(), "string")));
    }
  }

  private static boolean startsWithYear(String text) {
    return text.length() > 4 && text.charAt(4) == '-' && text.lastIndexOf('-', 3) < 0;
  }

  private boolean note(AuValue value, CellSlice slice, int entry) {
    for (Object part : new Object[] {value.lb(), value.guess(), value.ub()}) {
      if (part instanceof Moment moment) {
        if (!admits(moment.type())) {
          return false;
        }
        zoned = zoned == null && moment.zoned() ? slice.firstOf(entry) : zoned;
        truncated = truncated == null && moment.truncated() ? slice.firstOf(entry) : truncated;
      }
    }
    return true;
  }

  /** Dates and timestamps mix, as timestamps. A time of day mixes with neither. */
  private boolean admits(ValueType found) {
    if (type != null && type.equals(ValueType.TIME) != found.equals(ValueType.TIME)) {
      return false;
    }
    if (!declared && (type == null || found.equals(ValueType.TIMESTAMP))) {
      type = found;
    }
    return true;
  }

  private record MomentReading(ValueType type, Map<String, DateStyle> styles) implements Reading {
    @Override
    public @Nullable AuValue parse(CellSlice slice, String text) {
      DateStyle style = styles.getOrDefault(slice.stretch().file(), DateStyle.DAY_FIRST);
      return slice.parse(text, part -> value(style.parse(part)));
    }

    @Override
    public LongUnaryOperator packed(CellSlice slice) {
      return type.equals(ValueType.TIMESTAMP) ? Packed::payload : cell -> Codes.NULL;
    }

    private @Nullable Long value(@Nullable Moment moment) {
      if (moment == null || !type.equals(ValueType.DATE)) {
        return moment == null ? null : moment.millis();
      }
      boolean midnight = moment.millis() % Moment.MILLIS_PER_DAY == 0;
      return midnight ? moment.millis() / Moment.MILLIS_PER_DAY : null;
    }
  }
}
