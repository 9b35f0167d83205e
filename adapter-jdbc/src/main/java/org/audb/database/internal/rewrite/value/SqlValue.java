package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;

/** A bounded value as SQL: its guess and its range. */
public record SqlValue(Expr guess, SqlRange range) {
  public static SqlValue point(ValueType type, Expr value, boolean nullable) {
    return new SqlValue(value, SqlRange.point(type, value, nullable));
  }

  /** A count or position. */
  public static SqlValue count(Expr lb, Expr guess, Expr ub) {
    if (lb.equals(ub)) {
      return point(ValueType.BIGINT, guess, false);
    }
    return new SqlValue(
        guess, new SqlRange(ValueType.BIGINT, lb, ub, Sql.FALSE, Sql.TRUE, SqlRange.Shape.CLOSED));
  }

  /** The first value in the rows that meet a condition, and the second in the others. */
  public static SqlValue choose(Expr condition, SqlValue first, SqlValue second) {
    return new SqlValue(
        when(condition, first.guess, second.guess),
        SqlRange.choose(condition, first.range, second.range));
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
  public SqlValue widenedTo(ValueType wider, Target target) {
    UnaryOperator<Expr> widen = part -> target.widen(part, type(), wider);
    return new SqlValue(
        widen.apply(guess),
        range.withBounds(wider, widen.apply(range.lb()), widen.apply(range.ub()), range.shape()));
  }

  public ValueType type() {
    return range.type();
  }

  public boolean isPoint() {
    return range.isPoint();
  }

  public Expr guessIsNull() {
    return range.isNullable() ? Sql.isNull(guess) : Sql.FALSE;
  }

  /** The same, with each part in a column of the rows. */
  public SqlValue definedIn(StepRows rows, String stem) {
    Expr column = rows.define(stem, guess);
    return isPoint()
        ? point(type(), column, range.isNullable())
        : new SqlValue(column, range.definedIn(rows, stem));
  }

  /** The same, with each part changed alike. */
  public SqlValue map(UnaryOperator<Expr> change) {
    return new SqlValue(change.apply(guess), range.map(change));
  }

  /** A row that the guess world lacks still needs a guess within its bounds. */
  public SqlValue withGuessInBounds(StepRows rows, Expr inGuessWorld) {
    if (isPoint() || inGuessWorld.equals(Sql.TRUE)) {
      return this;
    }
    Expr column = rows.column("guess", guess);
    Expr outside = Sql.or(Sql.less(column, range.lb()), Sql.less(range.ub(), column));
    Expr kept = when(not(coalesce(outside, Sql.FALSE)), column);
    Expr any = coalesce(kept, range.lb(), range.ub(), rows.target().literal(type(), anyOf(type())));
    Expr chosen = when(range.canValue(), any);
    return new SqlValue(rows.define("guess", when(inGuessWorld, column, chosen)), range);
  }

  /** Some value of a type, in the class that it names. */
  public static Object anyOf(ValueType type) {
    return switch (type.kind()) {
      case BOOLEAN -> false;
      case TEXT -> "";
      case DOUBLE -> 0.0;
      case DECIMAL -> BigDecimal.ZERO;
      default -> 0L;
    };
  }
}
