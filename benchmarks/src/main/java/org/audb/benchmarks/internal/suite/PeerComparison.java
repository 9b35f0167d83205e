package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;
import static org.audb.benchmarks.internal.report.Table.ratio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.peer.StockCalcite;
import org.audb.benchmarks.internal.report.Chart;
import org.audb.benchmarks.internal.report.Table;

/** The four main jobs, against plain engines on the guesses and against sampling. */
public final class PeerComparison {
  static final int MILLION = 1_000_000;
  static final List<Job> JOBS = List.of(Job.SORT, Job.TOP_10, Job.SLIDING_SUM, Job.PARTITIONED_SUM);

  private PeerComparison() {}

  public static void run() throws Exception {
    Map<String, List<Double>> times = compare(MILLION);
    Chart.write("benchmarks/target/speed.png", JOBS.stream().map(Job::name).toList(), times);
    compare(50_000);
  }

  /** Times each job, and closes the peer. */
  static List<Double> timeAll(Peer peer, List<Job> jobs) throws Exception {
    try (peer) {
      List<Double> times = new ArrayList<>();
      for (Job job : jobs) {
        times.add(peer.time(job));
      }
      return times;
    }
  }

  private static Map<String, List<Double>> compare(int rows) throws Exception {
    Map<String, List<Double>> times = new LinkedHashMap<>();
    try (Dataset data = new Dataset(Shape.usual(rows))) {
      times.put("AU-DB, with bounds", timeAll(Peers.ours(data), JOBS));
      Peer duckDb = Peers.duckDb(data);
      Peer calcite = StockCalcite.on(duckDb);
      times.put("DuckDB", timeAll(duckDb, JOBS));
      times.put("stock Calcite", timeAll(calcite, JOBS));
      times.put("MCDB10", timeAll(Peers.sampling(data, 10), JOBS));
      times.put("MCDB20", timeAll(Peers.sampling(data, 20), JOBS));
    }
    List<String> headings = new ArrayList<>(List.of("job"));
    headings.addAll(times.keySet());
    headings.addAll(List.of("over DuckDB", "over Calcite", "over MCDB10"));
    Table.start(Table.count(rows) + " rows", headings.toArray(String[]::new));
    for (int job = 0; job < JOBS.size(); job++) {
      print(job, List.copyOf(times.values()));
    }
    return times;
  }

  private static void print(int job, List<List<Double>> times) {
    List<String> cells = new ArrayList<>(List.of(JOBS.get(job).name()));
    times.forEach(engine -> cells.add(milliseconds(engine.get(job))));
    for (int peer = 1; peer <= 3; peer++) {
      double share = times.get(0).get(job) / times.get(peer).get(job);
      cells.add(ratio(share));
    }
    Table.row(cells.toArray(String[]::new));
  }
}
