package org.audb.database.internal.rewrite.sql;

import org.apache.calcite.sql.SqlKind;

/** The operators that stand between two operands. */
public enum InfixOperator {
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  /** DuckDB's division of integers. */
  SLASHES("//"),
  /** Spark's division of integers. */
  DIV("DIV"),
  CONCAT("||"),
  EQUALS("="),
  NOT_EQUALS("<>"),
  LESS_THAN("<"),
  LESS_THAN_OR_EQUAL("<="),
  GREATER_THAN(">"),
  GREATER_THAN_OR_EQUAL(">="),
  IS_DISTINCT_FROM("IS DISTINCT FROM"),
  IS_NOT_DISTINCT_FROM("IS NOT DISTINCT FROM"),
  AT_TIME_ZONE("AT TIME ZONE");

  private final String symbol;

  InfixOperator(String symbol) {
    this.symbol = symbol;
  }

  /** The operator of a comparison, or of one of the four rules of arithmetic. */
  public static InfixOperator of(SqlKind kind) {
    return valueOf(kind.name());
  }

  String symbol() {
    return symbol;
  }
}
