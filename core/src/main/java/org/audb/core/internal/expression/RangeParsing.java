package org.audb.core.internal.expression;

import com.google.common.base.Suppliers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.text.DecimalMark;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.RangeText;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.text.TrailingDash;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * PARSE_RANGE(text, min, max). Ends with more places than the type has are rounded outward, and
 * remarked on, so that the query can be planned again with a finer type.
 */
public final class RangeParsing {
  private static final AuValue NULL = AuValue.certain(null);

  private record Cells(long text, long min, long max) {}

  private final int scale;
  private final Column text;
  private final Column min;
  private final Column max;
  private final Map<Cells, AuValue> parsed = new HashMap<>();
  private final Remarks remarks;
  private final Supplier<DecimalMark> mark;
  private final Supplier<TrailingDash> dash;

  /** The first text that was read in each unit. */
  private final Map<String, String> textOfUnit = new LinkedHashMap<>();

  private RangeParsing(int scale, List<Column> operands, DecimalMark ofSource, Remarks remarks) {
    this.remarks = remarks;
    this.mark = Suppliers.memoize(() -> markOf(operands.get(0), ofSource));
    this.dash =
        Suppliers.memoize(
            () -> new TrailingDash(operands.get(0).coding().dictionary(), mark.get()));
    this.scale = scale;
    this.text = operands.get(0);
    this.min = operands.get(1);
    this.max = operands.get(2);
  }

  /**
   * The operands are a text and two decimals.
   *
   * @param stored whether the text can come from a table, and is not written in the query
   */
  public static Term of(ValueType type, List<Term> operands, boolean stored) {
    return rows -> {
      Environment environment = rows.environment();
      RangeParsing parsing =
          new RangeParsing(
              type.scale(),
              Terms.evaluate(operands, rows),
              stored ? environment.decimalMark() : DecimalMark.UNSEEN,
              environment.remarks());
      ColumnBuilder result = new ColumnBuilder(type);
      for (int row = 0; row < rows.size(); row++) {
        rows.budget().poll(row);
        result.add(parsing.value(row, rows));
      }
      parsing.warnOfUnits();
      return result.build();
    };
  }

  /** Whether each guessed text leaves its guess to be made up, as {@code 85-89} does. */
  public static Term isGuessless(Term text) {
    return rows -> {
      Column texts = text.evaluate(rows);
      Map<Long, Boolean> known = new HashMap<>();
      long[] truths = new long[texts.size()];
      for (int row = 0; row < truths.length; row++) {
        rows.budget().poll(row);
        boolean guessless =
            known.computeIfAbsent(
                texts.guess()[row],
                code ->
                    texts.coding().decode(code) instanceof String cell
                        && !new RangeText(cell).givesGuess());
        truths[row] = guessless ? Codes.TRUE : Codes.FALSE;
      }
      return Column.certain(Coding.of(ValueType.BOOLEAN), truths);
    };
  }

  /** A column's own texts may settle what its file leaves open, or contradict the file. */
  private static DecimalMark markOf(Column texts, DecimalMark ofSource) {
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    for (Object text : texts.coding().dictionary()) {
      NumberStyle style = new RangeText((String) text).onlyStyle();
      if (style != null) {
        shown.add(DecimalMark.of(style));
      }
    }
    boolean settled = ofSource == DecimalMark.POINT || ofSource == DecimalMark.COMMA;
    if (shown.isEmpty() || shown.contains(ofSource)) {
      return ofSource;
    }
    return settled || shown.size() > 1 ? DecimalMark.DISPUTED : shown.iterator().next();
  }

  /** No error, since the query may convert them, or each row may be another measure. */
  private void warnOfUnits() {
    List<String> texts = textOfUnit.values().stream().limit(2).map(Texts::shown).toList();
    if (texts.size() > 1) {
      remarks.warn(
          ("PARSE_RANGE drops units, and its texts have different ones, as %s and %s do. Convert"
                  + " them with CASE before you compare or add them.")
              .formatted(texts.get(0), texts.get(1)));
    }
  }

  /** A text that cannot be read is an error in an optional row too, as it is in a file. */
  private AuValue value(int row, Rows rows) {
    boolean stated = text.isPoint(row) && min.isPoint(row) && max.isPoint(row);
    boolean mustRead = rows.isGuessed(row) || (stated && rows.isUnguarded(row));
    AuValue ofGuesses = parse(text.guess()[row], min.guess()[row], max.guess()[row], mustRead);
    if (stated || text.isAlwaysNull(row)) {
      return ofGuesses;
    }
    long lowest = min.canBeNull(row) ? Codes.NULL : min.lb()[row];
    long highest = max.canBeNull(row) ? Codes.NULL : max.ub()[row];
    AuValue widest =
        text.lb()[row] == text.ub()[row] ? parse(text.lb()[row], lowest, highest, false) : NULL;
    // A text that is not known could be "[1/NULL/3]?".
    boolean maybeNull = text.isMaybeNull(row) || widest.maybeNull() || widest.isAlwaysNull();
    Object guess = ofGuesses.isAlwaysNull() && !maybeNull ? widest.guess() : ofGuesses.guess();
    return new AuValue(widest.lb(), guess, widest.ub(), maybeNull);
  }

  private AuValue parse(long textCode, long minCode, long maxCode, boolean mustRead) {
    if (!(text.coding().decode(textCode) instanceof String cell)) {
      return NULL;
    }
    try {
      return parsed.computeIfAbsent(
          new Cells(textCode, minCode, maxCode), cells -> read(cell, cells));
    } catch (AuException failure) {
      if (mustRead) {
        throw failure;
      }
      return NULL;
    }
  }

  private AuValue read(String cell, Cells cells) {
    RangeText range = new RangeText(TrailingDash.isIn(cell) ? dash.get().spelledOut(cell) : cell);
    AuValue value =
        range.range(
            mark,
            (BigDecimal) min.coding().decode(cells.min),
            (BigDecimal) max.coding().decode(cells.max));
    String unit = range.unit();
    if (unit != null) {
      textOfUnit.putIfAbsent(unit, cell);
    }
    int ends = Math.max(places(value.lb()), places(value.ub()));
    int guess = places(value.guess());
    // A midpoint alone, which has one place more than its ends, is not worth a finer type.
    if (ends > scale || guess > scale + 1) {
      remarks.wantPlaces(Math.max(ends, guess));
      remarks.warn("PARSE_RANGE keeps " + scale + " places here, and rounds further ones outward.");
    }
    return new AuValue(
        round(value.lb(), RoundingMode.FLOOR),
        round(value.guess(), RoundingMode.HALF_UP),
        round(value.ub(), RoundingMode.CEILING),
        value.maybeNull());
  }

  private static int places(@Nullable Object number) {
    return number == null ? 0 : ((BigDecimal) number).stripTrailingZeros().scale();
  }

  private @Nullable BigDecimal round(@Nullable Object number, RoundingMode mode) {
    return number == null ? null : ((BigDecimal) number).setScale(scale, mode);
  }
}
