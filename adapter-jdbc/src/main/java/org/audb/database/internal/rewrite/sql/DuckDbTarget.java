package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.sql.dialect.DuckDBSqlDialect;
import org.audb.core.internal.value.ValueType;

/** DuckDB. */
final class DuckDbTarget extends Target implements Target.BestValues {
  DuckDbTarget() {
    super(
        new DuckDBSqlDialect(CalciteSpelling.withWideDecimals(DuckDBSqlDialect.DEFAULT_CONTEXT)) {
          @Override
          public boolean supportsCharSet() {
            return false;
          }
        });
  }

  @Override
  public Expr ordered(Expr value, ValueType type) {
    return type.equals(ValueType.TEXT) ? new Expr.Collate(value, "binary") : value;
  }

  @Override
  public Expr divideIntegers(Expr dividend, Expr divisor) {
    return Sql.infix(dividend, InfixOperator.SLASHES, divisor);
  }

  /** DuckDB divides decimals as doubles. This divides their digits, with one more to round by. */
  @Override
  public Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type) {
    int scale = type.scale() + 1;
    Expr shift = huge(Sql.number(power(scale - dividendScale + divisorScale)));
    Expr digits =
        divideIntegers(
            Sql.times(digits(dividend, dividendScale), shift), digits(divisor, divisorScale));
    Expr unit = Sql.cast(Sql.text(power(-scale).toPlainString()), ValueType.decimal(scale));
    return Sql.cast(Sql.times(Sql.cast(digits, ValueType.decimal(0)), unit), type);
  }

  @Override
  public Expr divideDoubles(Expr dividend, Expr divisor) {
    Expr checked =
        Sql.when(
            Sql.equal(divisor, Sql.ZERO), Sql.call("ERROR", Sql.text("Division by zero")), divisor);
    return Sql.divide(dividend, checked);
  }

  @Override
  Expr raise(String message, Expr culprit, ValueType type) {
    return Sql.cast(Sql.call("ERROR", Sql.call("CONCAT", Sql.text(message), culprit)), type);
  }

  @Override
  public BestValues bestValues() {
    return this;
  }

  @Override
  public Expr collect(Expr value, long limit, boolean smallest) {
    return Sql.call(smallest ? "MIN" : "MAX", value, Sql.number(limit));
  }

  @Override
  public Expr sum(Expr list, Expr count) {
    return Sql.call("LIST_SUM", Sql.call("LIST_SLICE", list, Sql.ONE, count));
  }

  @Override
  List<Expr> series(Expr first, Expr last) {
    return List.of(Sql.call("UNNEST", Sql.call("GENERATE_SERIES", first, last)));
  }

  private static Expr digits(Expr decimal, int scale) {
    return huge(Sql.times(decimal, Sql.number(power(scale))));
  }

  private static Expr huge(Expr whole) {
    return new Expr.EngineCast(whole, "HUGEINT", List.of());
  }

  private static BigDecimal power(int exponent) {
    return BigDecimal.ONE.scaleByPowerOfTen(exponent);
  }
}
