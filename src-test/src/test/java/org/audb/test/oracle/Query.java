package org.audb.test.oracle;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A query on the tables of {@link RandomTables}.
 *
 * @param duckDbSql the same for DuckDB, which needs ties broken by {@code id}; null if it has none
 */
public record Query(String sql, String duckDbSql) {
  private static final Pattern OFFSET = Pattern.compile("OFFSET (\\d+)[^()]*$");

  /** A query that both engines spell alike. */
  public static Query of(String sql) {
    return new Query(sql, sql);
  }

  /** Reads {@code ours}, {@code ours -- duckdb: theirs} or {@code ours -- no duckdb}. */
  public static Query parse(String line) {
    String[] parts = line.split(" -- duckdb: | -- no duckdb", -1);
    return parts.length == 1 ? of(line) : new Query(parts[0], parts[1].isEmpty() ? null : parts[1]);
  }

  /** The position of the first row, if the query ends in ORDER BY. */
  long firstPosition() {
    Matcher offset = OFFSET.matcher(sql);
    return offset.find() ? Long.parseLong(offset.group(1)) + 1 : 1;
  }
}
