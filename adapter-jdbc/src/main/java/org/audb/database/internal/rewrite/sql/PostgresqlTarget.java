package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.audb.core.internal.value.ValueType;

/** PostgreSQL 12 and later. */
final class PostgresqlTarget extends Target {
  /** A quotient has the scale of its dividend at least, so these digits precede the rounding. */
  private static final int SPARE_DIGITS = 40;

  PostgresqlTarget() {
    super(
        new PostgresqlSqlDialect(
            CalciteSpelling.withWideDecimals(PostgresqlSqlDialect.DEFAULT_CONTEXT)));
  }

  @Override
  public Expr ordered(Expr value, ValueType type) {
    return type.equals(ValueType.TEXT) ? new Expr.Collate(value, "C") : value;
  }

  /** Compiling a long statement takes longer than running it. */
  @Override
  public List<String> settings() {
    return List.of("SET LOCAL jit = off");
  }

  @Override
  public Expr withCaseRules(Expr text) {
    return new Expr.Collate(text, "default");
  }

  /** The E form means the same whatever {@code standard_conforming_strings} is. */
  @Override
  public String string(String text) {
    return text.contains("\\")
        ? "E" + super.string(text.replace("\\", "\\\\"))
        : super.string(text);
  }

  @Override
  public Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type) {
    Expr wide = Sql.call("ROUND", dividend, Sql.number(type.scale() + SPARE_DIGITS));
    return Sql.cast(Sql.divide(wide, divisor), type);
  }

  /** Plain SQL cannot raise an error here, but a failed cast quotes its text. */
  @Override
  public Expr fail(String message, Expr culprit, ValueType type) {
    Expr text = Sql.call("CONCAT", Sql.text(message), culprit);
    return Sql.cast(Sql.cast(Sql.cast(text, ValueType.INTEGER), ValueType.TEXT), type);
  }

  @Override
  List<Expr> series(Expr first, Expr last) {
    return List.of(Sql.call("GENERATE_SERIES", first, last));
  }

  /** The planner substitutes steps into each other, at a cost exponential in their number. */
  @Override
  String fence() {
    return "\n  OFFSET 0";
  }
}
