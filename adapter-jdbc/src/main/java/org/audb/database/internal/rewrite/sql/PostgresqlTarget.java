package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** PostgreSQL 12 and later. */
final class PostgresqlTarget extends Target {
  /** A quotient has the scale of its dividend at least, so these digits precede the rounding. */
  private static final int SPARE_DIGITS = 40;

  private static final int MAX_NAME_BYTES = 63;

  PostgresqlTarget() {
    super(
        new PostgresqlSqlDialect(
            CalciteSpelling.withWideDecimals(PostgresqlSqlDialect.DEFAULT_CONTEXT)));
  }

  @Override
  public Expr ordered(Expr value, ValueType type) {
    return type.equals(ValueType.TEXT) ? new Expr.Collate(value, "C") : value;
  }

  @Override
  public boolean failsOnUnderflow() {
    return true;
  }

  @Override
  public void requireWholeName(String name) {
    if (name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
      throw new AuException(
          Category.UNSUPPORTED,
          "PostgreSQL would cut the column name "
              + name
              + " to "
              + MAX_NAME_BYTES
              + " bytes; choose a shorter alias");
    }
  }

  /** It expects a third of all rows to lie below an unknown value, but few to lie between two. */
  @Override
  public @Nullable Expr endOfType(ValueType type, boolean least) {
    return switch (type.kind()) {
      case INTEGER, BIGINT -> literal(ValueType.BIGINT, least ? Long.MIN_VALUE : Long.MAX_VALUE);
      case DOUBLE -> literal(type, least ? Double.NEGATIVE_INFINITY : Double.NaN);
      case DECIMAL ->
          least
              ? Sql.number(BigDecimal.TEN.pow(ValueType.MAX_DECIMAL_DIGITS).negate())
              : Sql.text("NaN");
      case DATE, TIMESTAMP -> infiniteDate(type, !least);
      default -> null;
    };
  }

  /** Its planner divides constants at once, even in a branch that no row takes. */
  @Override
  public Expr divisor(Expr value, ValueType type) {
    if (value instanceof Expr.Numeral && !value.equals(Sql.ZERO)) {
      return value;
    }
    Expr error = fail(Category.DIVISION_BY_ZERO, "Division by zero", Sql.text(""), type);
    return Sql.when(Sql.equal(value, Sql.ZERO), error, value);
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
  Expr raise(String message, Expr culprit, ValueType type) {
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
