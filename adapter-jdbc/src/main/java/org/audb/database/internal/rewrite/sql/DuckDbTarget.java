package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import org.apache.calcite.sql.dialect.DuckDBSqlDialect;
import org.audb.core.internal.value.ValueType;

/** DuckDB. */
final class DuckDbTarget extends Target implements Target.BestValues {
  DuckDbTarget() {
    super(
        new DuckDBSqlDialect(withWideDecimals(DuckDBSqlDialect.DEFAULT_CONTEXT)) {
          @Override
          public boolean supportsCharSet() {
            return false;
          }
        });
  }

  @Override
  public String ordered(String value, ValueType type) {
    return type.equals(ValueType.TEXT) ? "(" + value + " COLLATE \"binary\")" : value;
  }

  @Override
  public String divideIntegers(String dividend, String divisor) {
    return Sql.infix(dividend, "//", divisor);
  }

  /** DuckDB divides decimals as doubles. This divides their digits, with one more to round by. */
  @Override
  public String divideDecimals(
      String dividend, int dividendScale, String divisor, int divisorScale, ValueType type) {
    int scale = type.scale() + 1;
    String shift = "CAST(" + power(scale - dividendScale + divisorScale) + " AS HUGEINT)";
    String digits =
        divideIntegers(
            Sql.times(digits(dividend, dividendScale), shift), digits(divisor, divisorScale));
    String unit = cast(string(power(-scale)), ValueType.decimal(scale));
    return cast(Sql.times(cast(digits, ValueType.decimal(0)), unit), type);
  }

  @Override
  public String divideDoubles(String dividend, String divisor) {
    String checked = Sql.when(Sql.equal(divisor, Sql.ZERO), "ERROR('Division by zero')", divisor);
    return Sql.infix(dividend, "/", checked);
  }

  @Override
  public String fail(String message, String culprit, ValueType type) {
    return cast(Sql.call("ERROR", Sql.call("CONCAT", string(message), culprit)), type);
  }

  @Override
  public BestValues bestValues() {
    return this;
  }

  @Override
  public String collect(String value, long limit, boolean smallest) {
    return Sql.call(smallest ? "MIN" : "MAX", value, Sql.number(limit));
  }

  @Override
  public String sum(String list, String count) {
    return Sql.call("LIST_SUM", Sql.call("LIST_SLICE", list, Sql.ONE, count));
  }

  @Override
  String series(String first, String last, String name) {
    return Sql.call("UNNEST", Sql.call("GENERATE_SERIES", first, last)) + " AS " + name;
  }

  private static String digits(String decimal, int scale) {
    return "CAST(" + Sql.times(decimal, power(scale)) + " AS HUGEINT)";
  }

  private static String power(int exponent) {
    return BigDecimal.ONE.scaleByPowerOfTen(exponent).toPlainString();
  }
}
