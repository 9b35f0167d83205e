package org.audb.database.internal.rewrite.sql;

import java.util.List;
import org.apache.calcite.sql.SqlDialect;
import org.audb.core.internal.value.ValueType;

/** This project's dialect, over ordinary tables. Its steps are run one at a time. */
final class LocalTarget extends Target {
  LocalTarget() {
    super(
        new SqlDialect(withWideDecimals(SqlDialect.EMPTY_CONTEXT).withIdentifierQuoteString("\"")) {
          @Override
          public boolean supportsCharSet() {
            return false;
          }
        });
  }

  /** Here NULL wins by itself. To skip it, each NULL is replaced by the first value there is. */
  @Override
  String pick(List<String> values, String function, boolean nullWins) {
    String others = String.join(", ", values);
    return Sql.call(
        function,
        values.stream().map(x -> nullWins ? x : Sql.coalesce(x, others)).toArray(String[]::new));
  }

  @Override
  public String extreme(ValueType type, boolean least) {
    return least ? "MIN" : "MAX";
  }

  @Override
  public String divideDecimals(
      String dividend, int dividendScale, String divisor, int divisorScale, ValueType type) {
    return cast(Sql.infix(dividend, "/", divisor), type);
  }

  @Override
  public String truncate(String number) {
    return Sql.call("TRUNCATE", number);
  }

  @Override
  public String daysBetween(String first, String last) {
    return Sql.call("TIMESTAMPDIFF", "DAY", first, last);
  }

  @Override
  public String midpoint(String first, String last, ValueType type) {
    if (!type.equals(ValueType.DATE)) {
      return fail("The rewrite needs a guess for the range that starts at ", first, type);
    }
    return Sql.call("TIMESTAMPADD", "DAY", divideIntegers(daysBetween(first, last), "2"), first);
  }

  /** A failed cast quotes its text. */
  @Override
  public String fail(String message, String culprit, ValueType type) {
    String value = Sql.coalesce(cast(culprit, ValueType.TEXT), "''");
    String number = cast(Sql.infix(string(message), "||", value), ValueType.INTEGER);
    return cast(cast(number, ValueType.TEXT), type);
  }

  /** The dialect has no series, so the step gives both ends and its caller repeats the rows. */
  @Override
  String series(String first, String last, String name) {
    return cast(first, ValueType.BIGINT) + " AS " + name + ", " + cast(last, ValueType.BIGINT);
  }
}
