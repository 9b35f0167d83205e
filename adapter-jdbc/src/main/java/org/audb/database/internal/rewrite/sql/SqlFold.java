package org.audb.database.internal.rewrite.sql;

import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A sum, minimum or maximum of a value over some rows. The sum of no rows is zero. */
public record SqlFold(Kind kind, ValueType type, Expr value) {
  /** The folds whose partial results can be folded again. */
  public enum Kind {
    SUM,
    MIN,
    MAX
  }

  public static SqlFold sum(ValueType type, Expr value) {
    return new SqlFold(Kind.SUM, type, value);
  }

  /** The number of rows that meet a condition. */
  public static SqlFold count(Expr condition) {
    return sum(ValueType.BIGINT, Sql.flag(condition));
  }

  public static SqlFold min(ValueType type, Expr value) {
    return new SqlFold(Kind.MIN, type, value);
  }

  public static SqlFold max(ValueType type, Expr value) {
    return new SqlFold(Kind.MAX, type, value);
  }

  /** The same fold of another value. */
  public SqlFold of(Expr other) {
    return new SqlFold(kind, type, other);
  }

  /** The same fold, of only the rows that meet a condition. */
  public SqlFold where(Expr condition) {
    return of(kind == Kind.SUM ? Sql.when(condition, value, Sql.ZERO) : Sql.when(condition, value));
  }

  /** The fold in which each row counts as often as {@code copies} says. */
  public SqlFold weighted(Expr copies) {
    if (kind != Kind.SUM) {
      return where(Sql.isPositive(copies));
    }
    SqlFold repeated = of(Sql.times(value, copies));
    // Infinity times zero is NaN.
    return type.equals(ValueType.DOUBLE) ? repeated.where(Sql.isPositive(copies)) : repeated;
  }

  /** Whether the result is zero, whatever the rows. */
  public boolean isZero() {
    return kind == Kind.SUM && value.equals(Sql.ZERO);
  }

  /** The call over a window, or without one as an aggregate. */
  Expr call(Target target, @Nullable WindowClause over) {
    Expr call = Sql.call(kind == Kind.SUM ? "SUM" : target.extreme(type, kind == Kind.MIN), value);
    Expr result = over == null ? call : over.apply(call);
    return kind == Kind.SUM ? Sql.coalesce(Sql.cast(result, type), Sql.ZERO) : result;
  }

  /** Joins the results for two sets of rows. */
  public Expr combine(Target target, Expr first, Expr second) {
    return switch (kind) {
      case SUM -> Sql.plus(first, second);
      case MIN -> target.least(first, second);
      case MAX -> target.greatest(first, second);
    };
  }
}
