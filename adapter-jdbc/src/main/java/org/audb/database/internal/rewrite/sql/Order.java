package org.audb.database.internal.rewrite.sql;

import java.util.List;
import java.util.stream.Collectors;

/** One key of an ORDER BY. It always says where NULLs go, because engines disagree. */
public record Order(String column, boolean descending, boolean nullsFirst) {
  public static Order ascending(String column) {
    return new Order(column, false, false);
  }

  public static Order descending(String column) {
    return ascending(column).reversed();
  }

  public Order reversed() {
    return new Order(column, !descending, !nullsFirst);
  }

  /** The keys, with commas between them. */
  public static String list(List<Order> keys) {
    return keys.stream().map(Order::text).collect(Collectors.joining(", "));
  }

  /** A window specification, with its OVER. The frame may be empty. */
  public static String over(List<String> partition, List<Order> keys, String frame) {
    String text = partition.isEmpty() ? "" : "PARTITION BY " + String.join(", ", partition);
    if (!keys.isEmpty()) {
      text += " ORDER BY " + list(keys) + " " + frame;
    }
    return " OVER (" + text.strip() + ")";
  }

  private String text() {
    return column + (descending ? " DESC" : "") + (nullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }
}
