package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/**
 * Queries on a table in a database, against that engine's plain top-10 over the guesses. PostgreSQL
 * is the server that {@code .ci/postgresql} starts.
 */
public final class DatabaseSources {
  private static final String POSTGRESQL = "AUDB_POSTGRESQL_URL";
  private static final int ROWS_IN_AN_INSERT = 10_000;
  private static final String TABLE =
      "CREATE TABLE t (id INT PRIMARY KEY, g INT, g_lb INT, g_ub INT, k INT, k_lb INT, k_ub INT, v INT, v_lb INT, v_ub INT)";
  private static final Job BY_KEY =
      Job.of("five rows by key", "SELECT * FROM t WHERE id BETWEEN 500000 AND 500004");

  private DatabaseSources() {}

  public static void run() throws Exception {
    Table.start("Tables in a database", "engine", "job", "method", "plain top-10", "ours", "ratio");
    try (Dataset data = new Dataset(Shape.usual(PeerComparison.MILLION))) {
      onDuckDb(data);
      String server = System.getenv(POSTGRESQL);
      if (server == null) {
        System.out.println("\nFor PostgreSQL, run: .ci/postgresql benchmarks/run databases");
      } else {
        onPostgresql(server + "&currentSchema=audb_benchmark", data);
      }
    }
  }

  private static void onDuckDb(Dataset data) throws Exception {
    String url = "jdbc:duckdb:memory:benchmark";
    try (Peer plain = new Peer(DriverManager.getConnection(url), Job::sql)) {
      Peers.execute(plain.connection(), TABLE);
      Peers.execute(plain.connection(), "INSERT INTO t FROM " + Peers.readCsv(data));
      compare("DuckDB", plain, url);
    }
  }

  private static void onPostgresql(String url, Dataset data) throws Exception {
    try (Peer plain = new Peer(DriverManager.getConnection(url), Job::sql)) {
      Connection owner = plain.connection();
      Peers.execute(owner, "CREATE SCHEMA audb_benchmark");
      try {
        Peers.execute(owner, TABLE);
        insert(owner, data);
        Peers.execute(owner, "VACUUM ANALYZE t");
        compare("PostgreSQL", plain, url);
        for (String column : List.of("k", "k_lb", "k_ub")) {
          Peers.execute(owner, "CREATE INDEX ON t (" + column + ")");
        }
        row("PostgreSQL, k indexed", Job.TOP_10, "rewrite", plain.time(Job.TOP_10), url);
      } finally {
        Peers.execute(owner, "DROP SCHEMA audb_benchmark CASCADE");
      }
    }
  }

  private static void compare(String engine, Peer plain, String url) throws Exception {
    double theirs = plain.time(Job.TOP_10);
    row(engine, BY_KEY, "native", theirs, url);
    row(engine, Job.TOP_10, "rewrite", theirs, url);
  }

  private static void row(String engine, Job job, String method, double theirs, String url)
      throws Exception {
    try (Peer ours =
        new Peer(DriverManager.getConnection("jdbc:audb:" + url + ";method=" + method), Job::sql)) {
      double time = ours.time(job);
      Table.row(
          engine,
          job.name(),
          method,
          milliseconds(theirs),
          milliseconds(time),
          Table.ratio(time / theirs));
    }
  }

  /** The lines of the file are integers with commas between them. */
  private static void insert(Connection owner, Dataset data) throws IOException, SQLException {
    try (Stream<String> lines = Files.lines(data.file())) {
      Iterator<List<String>> batches =
          Iterators.partition(lines.skip(1).iterator(), ROWS_IN_AN_INSERT);
      while (batches.hasNext()) {
        Peers.execute(owner, "INSERT INTO t VALUES (" + String.join("), (", batches.next()) + ")");
      }
    }
  }
}
