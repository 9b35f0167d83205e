package org.audb.core.internal.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** UNCERTAIN(lb, guess, ub). If its operands are uncertain themselves, it covers all readings. */
public final class UncertainCall {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final Column low;
  private final Column middle;
  private final Column high;
  private final long[] lb;
  private final long[] guess;
  private final long[] ub;
  private final boolean[] maybeNull;

  private UncertainCall(List<Column> unified) {
    low = unified.get(0);
    middle = unified.get(1);
    high = unified.get(2);
    guess = unified.get(unified.size() - 1).guess().clone();
    lb = new long[guess.length];
    ub = new long[guess.length];
    maybeNull = new boolean[guess.length];
  }

  /** The three operands must have the given type. */
  public static Term of(ValueType type, List<Term> operands) {
    Rule fill = Rule.of(type, cells -> guessOf(type, cells[0], cells[1], cells[2])).seeingNulls();
    return rows -> {
      List<Column> cells = Terms.evaluate(operands, rows);
      if (cells.get(1).canHoldNull()) {
        cells.add(fill.apply(cells.stream().map(Column::guesses).toList(), rows));
      } else {
        cells.add(cells.get(1).guesses());
      }
      return new UncertainCall(Columns.unify(type, cells)).build(rows);
    };
  }

  private static @Nullable Object guessOf(
      ValueType type, @Nullable Object lb, @Nullable Object guess, @Nullable Object ub) {
    Object low = lb instanceof Double end && end.isInfinite() ? null : lb;
    Object high = ub instanceof Double end && end.isInfinite() ? null : ub;
    if (guess != null || low == null || high == null) {
      return guess != null ? guess : low != null ? low : high;
    }
    if (low instanceof Double first && high instanceof Double last) {
      return first / 2 + last / 2;
    }
    return low instanceof Number
        ? Numbers.decimal(low)
            .add(Numbers.decimal(high))
            .divide(TWO, type.scale(), RoundingMode.FLOOR)
        : low;
  }

  private Column build(Rows rows) {
    boolean isBoolean = middle.type().equals(ValueType.BOOLEAN);
    boolean isDouble = middle.type().equals(ValueType.DOUBLE);
    long infinity = Codes.ofDouble(Double.POSITIVE_INFINITY);
    for (int row = 0; row < guess.length; row++) {
      boolean stated = low.isPoint(row) && middle.isPoint(row) && high.isPoint(row);
      if (rows.isGuessed(row) || (stated && rows.isUnguarded(row))) {
        checkOrder(row);
      }
      lb[row] = end(low, high, row, -1);
      ub[row] = end(high, low, row, 1);
      if (lb[row] == Codes.NULL) {
        continue;
      }
      maybeNull[row] = low.canBeNull(row) && middle.canBeNull(row) && high.canBeNull(row);
      if (isBoolean) {
        lb[row] = Math.max(lb[row], Codes.FALSE);
        ub[row] = Math.min(ub[row], Codes.TRUE);
      } else if (isDouble) {
        lb[row] = lb[row] == -infinity ? Codes.NO_LOWER : lb[row];
        ub[row] = ub[row] == infinity ? Codes.NO_UPPER : ub[row];
      }
      settleGuess(row);
    }
    Column result = Column.of(middle.coding(), lb, guess, ub, maybeNull);
    return Infinities.spelledOut(List.of(result, middle)).get(0);
  }

  /** An empty bound is missing, unless the other is empty too and the guess stands for both. */
  private long end(Column own, Column other, int row, int side) {
    if (own.canBeNull(row) && !other.isAlwaysNull(row)) {
      return side * Codes.NO_UPPER;
    }
    long stated = side < 0 ? own.lb()[row] : own.ub()[row];
    if (!own.canBeNull(row) || middle.isAlwaysNull(row)) {
      return stated;
    }
    long guessed = side < 0 ? middle.lb()[row] : middle.ub()[row];
    return stated == Codes.NULL ? guessed : side * Math.max(side * stated, side * guessed);
  }

  /** Outside the guess world, the guesses of the operands may be out of order. */
  private void settleGuess(int row) {
    if (guess[row] == Codes.NULL && !maybeNull[row]) {
      guess[row] = 0;
    }
    if (lb[row] > ub[row]) {
      lb[row] = ub[row];
    }
    if (guess[row] != Codes.NULL) {
      guess[row] = Math.min(Math.max(guess[row], lb[row]), ub[row]);
    }
  }

  private void checkOrder(int row) {
    long first = low.guess()[row];
    long last = high.guess()[row];
    if (guess[row] != Codes.NULL
        && (first > guess[row] || (last != Codes.NULL && guess[row] > last))) {
      throw new AuException(
          Category.BAD_DATA,
          "UNCERTAIN("
              + String.join(", ", shown(low, row), shown(middle, row), shown(high, row))
              + ") is out of order: lower bound <= guess <= upper bound must hold");
    }
  }

  private static String shown(Column column, int row) {
    Object value = column.coding().decode(column.guess()[row]);
    return value == null ? "NULL" : ValueText.plain(column.type(), value);
  }
}
