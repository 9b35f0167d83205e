package org.audb.database.internal.rewrite.sql;

import org.audb.core.internal.value.ValueType;

/** A sum, minimum or maximum of a value over some rows. The sum of no rows is zero. */
public record Fold(Kind kind, ValueType type, String value) {
  /** The folds whose partial results can be folded again. */
  public enum Kind {
    SUM,
    MIN,
    MAX
  }

  public static Fold sum(ValueType type, String value) {
    return new Fold(Kind.SUM, type, value);
  }

  /** The number of rows that meet a condition. */
  public static Fold count(String condition) {
    return sum(ValueType.BIGINT, Sql.flag(condition));
  }

  public static Fold min(ValueType type, String value) {
    return new Fold(Kind.MIN, type, value);
  }

  public static Fold max(ValueType type, String value) {
    return new Fold(Kind.MAX, type, value);
  }

  /** The same fold of another value. */
  public Fold of(String other) {
    return new Fold(kind, type, other);
  }

  /** The same fold, of only the rows that meet a condition. */
  public Fold where(String condition) {
    return of(kind == Kind.SUM ? Sql.when(condition, value, Sql.ZERO) : Sql.when(condition, value));
  }

  /** The fold in which each row counts as often as {@code copies} says. */
  public Fold weighted(String copies) {
    if (kind != Kind.SUM) {
      return where(Sql.isPositive(copies));
    }
    Fold repeated = of(Sql.times(value, copies));
    // Infinity times zero is NaN.
    return type.equals(ValueType.DOUBLE) ? repeated.where(Sql.isPositive(copies)) : repeated;
  }

  /** Whether the result is zero, whatever the rows. */
  public boolean isZero() {
    return kind == Kind.SUM && value.equals(Sql.ZERO);
  }

  /** The call. {@code over} is its window, or empty for an aggregate. */
  public String sql(Target target, String over) {
    if (kind != Kind.SUM) {
      return Sql.call(target.extreme(type, kind == Kind.MIN), value) + over;
    }
    return Sql.coalesce(target.cast(Sql.call("SUM", value) + over, type), Sql.ZERO);
  }

  /** Joins the results for two sets of rows. */
  public String combine(Target target, String first, String second) {
    return switch (kind) {
      case SUM -> Sql.plus(first, second);
      case MIN -> target.least(first, second);
      case MAX -> target.greatest(first, second);
    };
  }
}
