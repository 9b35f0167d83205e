package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.text.RangeText;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** PARSE_RANGE(text, min, max). Ends with more digits than the type has are rounded outward. */
public final class RangeParsing {
  private static final AuValue NULL = AuValue.certain(null);

  private record Cells(long text, long min, long max) {}

  private final int scale;
  private final Column text;
  private final Column min;
  private final Column max;
  private final Map<Cells, AuValue> parsed = new HashMap<>();

  private RangeParsing(int scale, List<Column> operands) {
    this.scale = scale;
    this.text = operands.get(0);
    this.min = operands.get(1);
    this.max = operands.get(2);
  }

  /** The operands are a text and two decimals. */
  public static Term of(ValueType type, List<Term> operands) {
    return rows -> {
      RangeParsing parsing = new RangeParsing(type.scale(), Terms.evaluate(operands, rows));
      ColumnBuilder result = new ColumnBuilder(type);
      for (int row = 0; row < rows.size(); row++) {
        rows.budget().poll(row);
        result.add(parsing.value(row, rows));
      }
      return result.build();
    };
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
          new Cells(textCode, minCode, maxCode),
          cells ->
              rounded(
                  RangeText.parse(
                      cell,
                      (BigDecimal) min.coding().decode(minCode),
                      (BigDecimal) max.coding().decode(maxCode))));
    } catch (AuException failure) {
      if (mustRead) {
        throw failure;
      }
      return NULL;
    }
  }

  private AuValue rounded(AuValue value) {
    return new AuValue(
        round(value.lb(), RoundingMode.FLOOR),
        round(value.guess(), RoundingMode.HALF_UP),
        round(value.ub(), RoundingMode.CEILING),
        value.maybeNull());
  }

  private @Nullable BigDecimal round(@Nullable Object number, RoundingMode mode) {
    return number == null ? null : ((BigDecimal) number).setScale(scale, mode);
  }
}
