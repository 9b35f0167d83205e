package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import java.util.ArrayList;
import java.util.List;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/** Shows that no function, frame, grouping or join is quadratic. */
public final class Scaling {

  private static final List<String> CALLS =
      List.of(
          "ROW_NUMBER() OVER (ORDER BY k)",
          "RANK() OVER (ORDER BY k)",
          "DENSE_RANK() OVER (ORDER BY k)",
          "NTILE(100) OVER (ORDER BY k)",
          "PERCENT_RANK() OVER (ORDER BY k)",
          "CUME_DIST() OVER (ORDER BY k)",
          "LAG(v) OVER (ORDER BY k)",
          "LEAD(v, 1000, 0) OVER (ORDER BY k)",
          "LAG(NULLIF(g, 7)) IGNORE NULLS OVER (ORDER BY k)",
          "FIRST_VALUE(v) OVER (ORDER BY k ROWS 9 PRECEDING)",
          "LAST_VALUE(v) OVER (ORDER BY k)",
          "NTH_VALUE(v, 5) OVER (ORDER BY k RANGE 100 PRECEDING)",
          "MIN(v) OVER (ORDER BY k ROWS 2 PRECEDING)",
          "MAX(v) OVER (ORDER BY k ROWS BETWEEN 500 PRECEDING AND 500 FOLLOWING)",
          "AVG(v) OVER (ORDER BY k ROWS 2 PRECEDING)",
          "AVG(v) OVER (ORDER BY k)",
          "SUM(v) OVER (ORDER BY k ROWS UNBOUNDED PRECEDING)",
          "SUM(v) OVER (ORDER BY k RANGE 1000 PRECEDING)",
          "SUM(v) OVER (ORDER BY k GROUPS 10 PRECEDING)",
          "SUM(v) OVER (ORDER BY k ROWS 9 PRECEDING EXCLUDE GROUP)",
          "SUM(v) FILTER (WHERE g < 500) OVER (ORDER BY k ROWS 9 PRECEDING)",
          "SUM(v) OVER (PARTITION BY g)",
          "COUNT(DISTINCT g) OVER (ORDER BY k ROWS 99 PRECEDING)",
          "STDDEV(v) OVER (ORDER BY k ROWS 9 PRECEDING)");

  private static final List<Job> OTHERS =
      List.of(
          Job.of(
              "top 3 of each group",
              "SELECT id FROM t QUALIFY ROW_NUMBER() OVER (PARTITION BY id % 1000 ORDER BY k) <= 3"),
          Job.of("GROUP BY, narrow keys", "SELECT k, SUM(v) AS s FROM t GROUP BY k"),
          Job.of("equi-join, narrow keys", "SELECT a.id, b.v FROM t a JOIN t b ON a.k = b.k"),
          Job.of(
              "SUM correlated by an inequality",
              "SELECT id, (SELECT SUM(v) FROM t b WHERE b.k < a.k) AS s FROM t a"));

  private Scaling() {}

  public static void run() throws Exception {
    Table.start("Growth with the input", "job", "100,000 rows", "1,000,000 rows", "ratio");
    List<Job> windows = new ArrayList<>();
    CALLS.forEach(call -> windows.add(Job.window("`" + call + "`", call)));
    windows.add(OTHERS.get(0));
    compare(windows, 1000);
    compare(OTHERS.subList(1, OTHERS.size()), 2);
  }

  private static void compare(List<Job> jobs, int range) throws Exception {
    try (Dataset small = new Dataset(Shape.usual(100_000).withRange(range));
        Dataset large = new Dataset(Shape.usual(PeerComparison.MILLION).withRange(range));
        Peer onSmall = Peers.ours(small);
        Peer onLarge = Peers.ours(large)) {
      for (Job job : jobs) {
        double slow = onLarge.time(job);
        double quick = onSmall.time(job);
        Table.row(job.name(), milliseconds(quick), milliseconds(slow), Table.ratio(slow / quick));
      }
    }
  }
}
