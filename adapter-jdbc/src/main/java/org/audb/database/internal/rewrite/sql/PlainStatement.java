package org.audb.database.internal.rewrite.sql;

import java.util.List;

/** A finished statement: named steps, each reading tables or earlier steps, and a last SELECT. */
public record PlainStatement(List<Step> steps, String select) {
  /**
   * One common table expression.
   *
   * @param reads the earlier steps that it refers to
   * @param series whether its last column counts the repeats of each row
   */
  public record Step(
      String name, List<String> columns, String select, List<String> reads, boolean series) {}

  public String sql() {
    List<String> parts =
        steps.stream().map(step -> step.name() + " AS (\n" + step.select() + ")").toList();
    return "WITH\n" + String.join(",\n", parts) + "\n" + select;
  }
}
