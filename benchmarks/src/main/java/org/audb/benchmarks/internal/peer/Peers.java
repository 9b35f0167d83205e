package org.audb.benchmarks.internal.peer;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.benchmarks.internal.data.Dataset;

/** Opens our own engine and DuckDB on a dataset. */
public final class Peers {
  private Peers() {}

  public static Peer ours(Dataset data) throws SQLException {
    return new Peer(DriverManager.getConnection("jdbc:audb:" + data.folder()), Job::sql);
  }

  /** DuckDB on the guess world alone. */
  public static Peer duckDb(Dataset data) throws SQLException {
    String guessed = data.shape().optional() > 0 ? " WHERE row_sg = 1" : "";
    String key = data.shape().textKeys() ? "k" : "k::INTEGER AS k";
    Connection connection = DriverManager.getConnection("jdbc:duckdb:");
    execute(
        connection,
        "CREATE TABLE t AS SELECT id::INTEGER AS id, g::INTEGER AS g, %s, v::INTEGER AS v FROM %s%s"
            .formatted(key, readCsv(data), guessed));
    // DuckDB sums into 128 bits, which its driver reads far more slowly than a BIGINT.
    return new Peer(
        connection, job -> job.sql().replaceAll("(SUM\\(v\\) .*) AS x", "($1)::BIGINT AS x"));
  }

  /**
   * DuckDB on sampled worlds, giving each row the least and greatest value seen. The worlds are
   * drawn beforehand, which is not timed.
   */
  public static Peer sampling(Dataset data, int worlds) throws SQLException {
    Connection connection = DriverManager.getConnection("jdbc:duckdb:");
    execute(connection, "CREATE TABLE source AS FROM " + readCsv(data));
    for (int world = 0; world < worlds; world++) {
      execute(
          connection,
          "CREATE TABLE w%d AS SELECT id::INTEGER AS id, %s, %s, %s FROM source"
              .formatted(world, drawn("g"), drawn("k"), drawn("v")));
    }
    return new Peer(
        connection,
        job ->
            IntStream.range(0, worlds)
                .mapToObj(
                    world -> "SELECT id, %s AS x FROM %s".formatted(job.measure(), top(job, world)))
                .collect(
                    Collectors.joining(
                        " UNION ALL ",
                        "SELECT id, MIN(x)::BIGINT, MAX(x)::BIGINT, COUNT(*) FROM (",
                        ") GROUP BY id")));
  }

  public static String readCsv(Dataset data) {
    return readCsv(data.file());
  }

  public static String readCsv(Path file) {
    return "read_csv('" + file.toString().replace("'", "''") + "')";
  }

  public static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static String top(Job job, int world) {
    return job.limit() == 0
        ? "w" + world
        : "(FROM w" + world + " ORDER BY k LIMIT " + job.limit() + ")";
  }

  private static String drawn(String column) {
    return "(X_lb + floor(random() * (X_ub - X_lb + 1)))::INTEGER AS X".replace("X", column);
  }
}
