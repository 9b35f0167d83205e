package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.audb.core.internal.value.ValueType;

/** PostgreSQL 12 and later. */
final class PostgresqlTarget extends Target {
  /** A quotient has the scale of its dividend at least, so these digits precede the rounding. */
  private static final int SPARE_DIGITS = 40;

  PostgresqlTarget() {
    super(new PostgresqlSqlDialect(withWideDecimals(PostgresqlSqlDialect.DEFAULT_CONTEXT)));
  }

  @Override
  public String ordered(String value, ValueType type) {
    return type.equals(ValueType.TEXT) ? "(" + value + " COLLATE \"C\")" : value;
  }

  /** Compiling a long statement takes longer than running it. */
  @Override
  public List<String> settings() {
    return List.of("SET LOCAL jit = off");
  }

  @Override
  public String withCaseRules(String text) {
    return "(" + text + " COLLATE \"default\")";
  }

  /** The E form means the same whatever {@code standard_conforming_strings} is. */
  @Override
  public String string(String text) {
    return text.contains("\\")
        ? "E" + super.string(text.replace("\\", "\\\\"))
        : super.string(text);
  }

  @Override
  public String divideDecimals(
      String dividend, int dividendScale, String divisor, int divisorScale, ValueType type) {
    String wide = Sql.call("ROUND", dividend, Sql.number(type.scale() + SPARE_DIGITS));
    return cast(Sql.infix(wide, "/", divisor), type);
  }

  /** Plain SQL cannot raise an error here, but a failed cast quotes its text. */
  @Override
  public String fail(String message, String culprit, ValueType type) {
    String text = Sql.call("CONCAT", string(message), culprit);
    return cast(cast(cast(text, ValueType.INTEGER), ValueType.TEXT), type);
  }

  @Override
  String series(String first, String last, String name) {
    return Sql.call("GENERATE_SERIES", first, last) + " AS " + name;
  }

  /** The planner substitutes steps into each other, at a cost exponential in their number. */
  @Override
  String fence() {
    return "\n  OFFSET 0";
  }
}
