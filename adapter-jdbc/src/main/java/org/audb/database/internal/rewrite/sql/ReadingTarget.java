package org.audb.database.internal.rewrite.sql;

import java.time.LocalDate;
import java.util.List;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A database that has no rewrite, and is only asked for columns and for simple tests of them. How
 * it quotes a string is unknown, so constants become parameters.
 */
final class ReadingTarget extends Target {
  private final String product;
  private final String quoteMark;

  ReadingTarget(String product, String quoteMark) {
    super(AnsiSqlDialect.DEFAULT);
    this.product = product;
    this.quoteMark = quoteMark;
  }

  @Override
  public boolean rewrites() {
    return false;
  }

  @Override
  public String identifier(String name) {
    return quoteMark + name.replace(quoteMark, quoteMark + quoteMark) + quoteMark;
  }

  @Override
  public Expr literal(ValueType type, @Nullable Object value) {
    if (value == null) {
      return Sql.NULL;
    }
    return new Expr.Parameter(
        type.equals(ValueType.DATE) ? LocalDate.ofEpochDay((Long) value) : value);
  }

  @Override
  public Expr divideDecimals(
      Expr dividend, int dividendScale, Expr divisor, int divisorScale, ValueType type) {
    throw noRewrite();
  }

  @Override
  Expr raise(String message, Expr culprit, ValueType type) {
    throw noRewrite();
  }

  @Override
  List<Expr> series(Expr first, Expr last) {
    throw noRewrite();
  }

  @Override
  public Target requireRewrite() {
    throw noRewrite();
  }

  private AuException noRewrite() {
    return refuse("A query for " + product + ", which is not PostgreSQL, DuckDB or Spark,");
  }
}
