package org.audb.database.internal.rewrite.sql;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlDialect;
import org.audb.core.internal.value.ValueType;

/** This project's dialect, over ordinary tables. Its steps are run one at a time. */
final class LocalTarget extends Target {
  LocalTarget() {
    super(
        new SqlDialect(
            CalciteSpelling.withWideDecimals(SqlDialect.EMPTY_CONTEXT)
                .withIdentifierQuoteString("\"")) {
          @Override
          public boolean supportsCharSet() {
            return false;
          }
        });
  }

  /** Here NULL wins by itself. To skip it, each NULL is replaced by the first value there is. */
  @Override
  Expr pick(List<Expr> values, String function, boolean nullWins) {
    UnaryOperator<Expr> filled =
        value -> Sql.call("COALESCE", Stream.concat(Stream.of(value), values.stream()).toList());
    return Sql.call(function, nullWins ? values : values.stream().map(filled).toList());
  }

  @Override
  public String extreme(ValueType type, boolean least) {
    return least ? "MIN" : "MAX";
  }

  @Override
  public Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type) {
    return Sql.cast(Sql.divide(dividend, divisor), type);
  }

  @Override
  public Expr truncate(Expr number) {
    return Sql.call("TRUNCATE", number);
  }

  @Override
  public Expr daysBetween(Expr first, Expr last) {
    return Sql.call("TIMESTAMPDIFF", Expr.Keyword.DAY, first, last);
  }

  @Override
  public Expr midpoint(Expr first, Expr last, ValueType type) {
    if (!type.equals(ValueType.DATE)) {
      return raise("The rewrite needs a guess for the range that starts at ", first, type);
    }
    return Sql.call(
        "TIMESTAMPADD", Expr.Keyword.DAY, divideIntegers(daysBetween(first, last), Sql.TWO), first);
  }

  /** A failed cast quotes its text. */
  @Override
  Expr raise(String message, Expr culprit, ValueType type) {
    Expr value = Sql.coalesce(Sql.cast(culprit, ValueType.TEXT), Sql.text(""));
    Expr number =
        Sql.cast(Sql.infix(Sql.text(message), InfixOperator.CONCAT, value), ValueType.INTEGER);
    return Sql.cast(Sql.cast(number, ValueType.TEXT), type);
  }

  /** The dialect has no series, so the step gives both ends and its caller repeats the rows. */
  @Override
  List<Expr> series(Expr first, Expr last) {
    return List.of(Sql.cast(first, ValueType.BIGINT), Sql.cast(last, ValueType.BIGINT));
  }

  @Override
  public boolean isDialect() {
    return true;
  }
}
