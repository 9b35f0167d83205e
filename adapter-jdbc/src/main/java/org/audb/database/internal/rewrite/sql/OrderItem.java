package org.audb.database.internal.rewrite.sql;

/** One key of an ORDER BY. It always says where NULLs go, because engines disagree. */
public record OrderItem(Expr column, boolean descending, boolean nullsFirst) {
  public static OrderItem ascending(Expr column) {
    return new OrderItem(column, false, false);
  }

  public static OrderItem descending(Expr column) {
    return ascending(column).reversed();
  }

  public OrderItem reversed() {
    return new OrderItem(column, !descending, !nullsFirst);
  }
}
