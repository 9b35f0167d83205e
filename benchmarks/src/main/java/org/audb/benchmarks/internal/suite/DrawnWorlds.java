package org.audb.benchmarks.internal.suite;

import java.util.List;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/** CHANCES, against the time that DuckDB takes for the same query on one plain table. */
public final class DrawnWorlds {

  private DrawnWorlds() {}

  public static void run() throws Exception {
    Table.start("Drawn worlds, 200 rows that are all ranges", "job", "worlds", "AU-DB");
    Shape small = Shape.usual(200).withUncertain(1).withRange(100);
    try (Dataset data = new Dataset(small);
        Peer ours = Peers.ours(data)) {
      for (String level : List.of("", ", level => 0.9")) {
        double time =
            time(ours, "SELECT id, k FROM t ORDER BY k LIMIT 5", "worlds => 10000" + level);
        Table.row(
            level.isEmpty() ? "top-5" : "top-5, with a level",
            Table.count(10_000),
            Table.milliseconds(time));
      }
    }
    Table.start(
        "Drawn worlds, a million rows", "job", "worlds", "AU-DB", "DuckDB, once", "in DuckDB runs");
    try (Dataset data = new Dataset(Shape.usual(PeerComparison.MILLION));
        Peer ours = Peers.ours(data);
        Peer duckDb = Peers.duckDb(data)) {
      compare(ours, Job.TOP_10, duckDb.time(Job.TOP_10), 1_000);
      Job sum = Job.of("grouped SUM", "SELECT g, SUM(v) AS x FROM t GROUP BY g");
      compare(ours, sum, duckDb.time(sum), 100);
    }
  }

  private static void compare(Peer ours, Job job, double plain, int worlds) throws Exception {
    double time = time(ours, job.sql(), "worlds => " + worlds);
    Table.row(
        job.name(),
        Table.count(worlds),
        Table.milliseconds(time),
        Table.milliseconds(plain),
        Table.ratio(time / plain));
  }

  private static double time(Peer ours, String query, String options) throws Exception {
    return ours.time(Job.of("chances", "SELECT * FROM CHANCES((" + query + "), " + options + ")"));
  }
}
