package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;

/** A bounded value as SQL: its guess and its range. */
public record Value(String guess, Range range) {
  public static Value point(ValueType type, String value, boolean nullable) {
    return new Value(value, Range.point(type, value, nullable));
  }

  /** A count or position. */
  public static Value count(String lb, String guess, String ub) {
    if (lb.equals(ub)) {
      return point(ValueType.BIGINT, guess, false);
    }
    return new Value(
        guess, new Range(ValueType.BIGINT, lb, ub, Sql.FALSE, Sql.TRUE, Range.Shape.CLOSED));
  }

  /** The first value in the rows that meet a condition, and the second in the others. */
  public static Value choose(String condition, Value first, Value second) {
    return new Value(
        when(condition, first.guess, second.guess),
        Range.choose(condition, first.range, second.range));
  }

  /** A type that holds the values of two types, which are the same or both numbers. */
  public static ValueType commonType(ValueType first, ValueType second) {
    if (first.equals(second)) {
      return first;
    }
    if (!first.isExactNumber() || !second.isExactNumber()) {
      return ValueType.DOUBLE;
    }
    boolean whole = first.isInteger() && second.isInteger();
    return whole ? ValueType.BIGINT : ValueType.decimal(Math.max(first.scale(), second.scale()));
  }

  /** The same, in a type that holds all values of its own. */
  public Value widenedTo(ValueType wider, Target target) {
    UnaryOperator<String> widen = part -> target.widen(part, type(), wider);
    return new Value(
        widen.apply(guess),
        range.withBounds(wider, widen.apply(range.lb()), widen.apply(range.ub()), range.shape()));
  }

  public ValueType type() {
    return range.type();
  }

  public boolean isPoint() {
    return range.isPoint();
  }

  public String guessIsNull() {
    return range.isNullable() ? Sql.isNull(guess) : Sql.FALSE;
  }

  /** The same, with each part in a column of the rows. */
  public Value definedIn(Rows rows, String stem) {
    String column = rows.define(stem, guess);
    return isPoint()
        ? point(type(), column, range.isNullable())
        : new Value(column, range.definedIn(rows, stem));
  }

  /** The same, with each part changed alike. */
  public Value map(UnaryOperator<String> change) {
    return new Value(change.apply(guess), range.map(change));
  }

  /** A row that the guess world lacks still needs a guess within its bounds. */
  public Value withGuessInBounds(Rows rows, String inGuessWorld) {
    if (isPoint() || inGuessWorld.equals(Sql.TRUE)) {
      return this;
    }
    String column = rows.column("guess", guess);
    String outside = Sql.or(Sql.less(column, range.lb()), Sql.less(range.ub(), column));
    String kept = when(not(coalesce(outside, Sql.FALSE)), column);
    String any = coalesce(kept, range.lb(), range.ub(), anyValue(rows.target(), type()));
    String chosen = when(range.canValue(), any);
    return new Value(rows.define("guess", when(inGuessWorld, column, chosen)), range);
  }

  private static String anyValue(Target target, ValueType type) {
    Object value =
        switch (type.kind()) {
          case BOOLEAN -> false;
          case TEXT -> "";
          case DOUBLE -> 0.0;
          case DECIMAL -> BigDecimal.ZERO;
          default -> 0L;
        };
    return target.literal(type, value);
  }
}
