package org.audb.benchmarks.internal.peer;

/**
 * A query on the table {@code t}.
 *
 * @param measure the expression whose range a sampler estimates for each row
 * @param limit the k of a top-k; 0 for the whole table
 */
public record Job(String name, String sql, String measure, int limit) {
  private static final String POSITION = "ROW_NUMBER() OVER (ORDER BY k)";

  public static final Job SORT = new Job("sort", "SELECT id, k FROM t ORDER BY k", POSITION, 0);
  public static final Job TOP_10 =
      new Job("top-10", "SELECT id, k FROM t ORDER BY k LIMIT 10", POSITION, 10);
  public static final Job SLIDING_SUM = slidingSum(3);
  public static final Job PARTITIONED_SUM =
      window("3-row SUM, PARTITION BY", "SUM(v) OVER (PARTITION BY g ORDER BY k ROWS 2 PRECEDING)");

  public static Job slidingSum(int rows) {
    return window(rows + "-row SUM", "SUM(v) OVER (ORDER BY k ROWS " + (rows - 1) + " PRECEDING)");
  }

  public static Job window(String name, String call) {
    return new Job(name, "SELECT id, " + call + " AS x FROM t", call, 0);
  }

  /** A query that is not sampled. */
  public static Job of(String name, String sql) {
    return new Job(name, sql, "", 0);
  }
}
