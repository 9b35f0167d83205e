package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.planner.internal.engine.Engine;

/** The native method against the printed statement on DuckDB, and how the latter grows. */
public final class RewriteComparison {
  private static final int PAPERS_ROWS = 50_000;
  private static final int PAPERS_PARTITIONED_ROWS = 8_000;
  private static final int TENTH = PeerComparison.MILLION / 10;

  private static final List<Job> JOBS =
      List.of(Job.SORT, Job.TOP_10, Job.SLIDING_SUM, Job.PARTITIONED_SUM);

  private RewriteComparison() {}

  public static void run() throws Exception {
    Table.start("Native against rewrite", "job", "rows", "native", "rewrite on DuckDB", "ratio");
    compare(PAPERS_ROWS);
    Map<Job, Double> large = compare(PeerComparison.MILLION);
    Table.start("Growth of the rewrite", "job", "100,000 rows", "1,000,000 rows", "ratio");
    try (Dataset data = new Dataset(Shape.usual(TENTH));
        Peer rewrite = rewritten(data)) {
      for (Job job : JOBS) {
        double quick = rewrite.time(job);
        double slow = Objects.requireNonNull(large.get(job));
        Table.row(job.name(), milliseconds(quick), milliseconds(slow), Table.ratio(slow / quick));
      }
    }
    Table.start("The rewrite against the plain query", "job", "rows", "plain", "rewrite", "ratio");
    try (Dataset data = new Dataset(Shape.usual(PAPERS_PARTITIONED_ROWS));
        Peer plain = Peers.duckDb(data);
        Peer rewrite = rewritten(data)) {
      Job job = Job.PARTITIONED_SUM;
      double quick = plain.time(job);
      double slow = rewrite.time(job);
      Table.row(
          job.name(),
          Table.count(PAPERS_PARTITIONED_ROWS),
          milliseconds(quick),
          milliseconds(slow),
          Table.ratio(slow / quick));
    }
  }

  /** Prints a row for each job, and returns the times of the rewrite. */
  private static Map<Job, Double> compare(int rows) throws Exception {
    Map<Job, Double> times = new HashMap<>();
    try (Dataset data = new Dataset(Shape.usual(rows));
        Peer ours = Peers.ours(data);
        Peer rewrite = rewritten(data)) {
      for (Job job : JOBS) {
        double quick = ours.time(job);
        double slow = rewrite.time(job);
        times.put(job, slow);
        Table.row(
            job.name(),
            Table.count(rows),
            milliseconds(quick),
            milliseconds(slow),
            Table.ratio(slow / quick));
      }
    }
    return times;
  }

  /** DuckDB with the table in its stored columns. Printing the statements is not timed. */
  private static Peer rewritten(Dataset data) throws SQLException {
    Target target = Objects.requireNonNull(Target.find("duckdb"));
    Map<Job, String> statements = new HashMap<>();
    try (Peer files = Peers.ours(data)) {
      Engine engine = files.connection().unwrap(Engine.class);
      for (Job job : JOBS) {
        statements.put(
            job,
            new Rewrite(engine.prepare(job.sql()), List.of(), Budget.unlimited()).print(target));
      }
    }
    Connection connection = DriverManager.getConnection("jdbc:duckdb:");
    Peers.execute(
        connection, "CREATE TABLE t AS SELECT COLUMNS(*)::INTEGER FROM " + Peers.readCsv(data));
    return new Peer(connection, job -> Objects.requireNonNull(statements.get(job)));
  }
}
