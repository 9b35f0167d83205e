package org.audb.database.internal.rewrite.sql;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.dialect.SparkSqlDialect;
import org.audb.core.internal.value.ValueType;

/** Spark SQL in ANSI mode, which is the default from Spark 4. */
final class SparkTarget extends Target {
  /** Spark drops digits beyond these from a result that might need more than 38 in all. */
  private static final int SAFE_SCALE = 6;

  /** The digits that a quotient may have before its point, which leaves 18 after it. */
  private static final int QUOTIENT_DIGITS = 20;

  private static final int FACTOR_DIGITS = (ValueType.MAX_DECIMAL_DIGITS - 1) / 2;

  SparkTarget() {
    super(new SparkSqlDialect(CalciteSpelling.withWideDecimals(SparkSqlDialect.DEFAULT_CONTEXT)));
  }

  @Override
  public boolean isCluster() {
    return true;
  }

  /**
   * Without ANSI mode an overflow wraps around. The analyzer takes a round or two for each step of
   * a statement, and by default gives up after 100.
   */
  @Override
  public List<String> prerequisites() {
    return List.of(
        "SET spark.sql.ansi.enabled = true",
        "SET spark.sql.session.timeZone = UTC",
        "SET spark.sql.analyzer.maxIterations = 10000");
  }

  /** Spark substitutes variables into the text of a statement before it parses it. */
  @Override
  public String identifier(String name) {
    if (name.contains("${")) {
      throw refuse("For Spark, the name " + name);
    }
    return super.identifier(name);
  }

  /** Spark reads backslashes as escapes, and two quotes as the gap between two strings. */
  @Override
  public String string(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char letter = text.charAt(index);
      if (letter == '\'' || letter == '\\' || letter == '$' || letter < ' ') {
        escaped.append(String.format(Locale.ROOT, "\\u%04X", (int) letter));
      } else {
        escaped.append(letter);
      }
    }
    return super.string(escaped.toString());
  }

  @Override
  public Expr milliseconds(Expr value, ValueType type) {
    return type.equals(ValueType.TIME) ? Sql.cast(value, type) : super.milliseconds(value, type);
  }

  /** Its timestamps are instants, and the session is in UTC. */
  @Override
  public Expr inZone(Expr instant, ZoneId zone) {
    return isUtc(zone) ? instant : Sql.call("FROM_UTC_TIMESTAMP", instant, Sql.text(zone.getId()));
  }

  @Override
  public Expr instantInUtc(Expr timestamp) {
    return timestamp;
  }

  @Override
  public Expr divideIntegers(Expr dividend, Expr divisor) {
    return Sql.infix(dividend, InfixOperator.DIV, divisor);
  }

  @Override
  public Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type) {
    Expr narrow = narrow(dividend, QUOTIENT_DIGITS + dividendScale - divisorScale, dividendScale);
    return Sql.cast(Sql.divide(narrow, divisor), type);
  }

  /** Narrow operands may overflow, which is an error; wide ones would be rounded in silence. */
  @Override
  public Expr decimalOperand(Expr value, int scale, ValueType result, boolean product) {
    if (result.scale() <= SAFE_SCALE) {
      return super.decimalOperand(value, scale, result, product);
    }
    int digits = ValueType.MAX_DECIMAL_DIGITS - 1 - (result.scale() - scale);
    return narrow(value, product ? FACTOR_DIGITS : digits, scale);
  }

  @Override
  public Expr truncate(Expr number) {
    return Sql.minus(number, Sql.infix(number, InfixOperator.REMAINDER, Sql.ONE));
  }

  /** Spark makes a BIGINT of a double, and caps it in silence. */
  @Override
  public Expr floorable(Expr number) {
    return Sql.cast(number, ValueType.decimal(QUOTIENT_DIGITS - 2));
  }

  @Override
  public Expr daysBetween(Expr first, Expr last) {
    return Sql.call("DATEDIFF", last, first);
  }

  @Override
  Expr raise(String message, Expr culprit, ValueType type) {
    Expr value = Sql.coalesce(Sql.cast(culprit, ValueType.TEXT), Sql.text(""));
    return Sql.cast(Sql.call("RAISE_ERROR", Sql.call("CONCAT", Sql.text(message), value)), type);
  }

  @Override
  List<Expr> series(Expr first, Expr last) {
    return List.of(Sql.call("EXPLODE", Sql.call("SEQUENCE", first, last)));
  }

  private static Expr narrow(Expr value, int digits, int scale) {
    int precision = Math.min(Math.max(digits, scale + 1), ValueType.MAX_DECIMAL_DIGITS);
    return new Expr.EngineCast(value, "DECIMAL", List.of(precision, scale));
  }
}
