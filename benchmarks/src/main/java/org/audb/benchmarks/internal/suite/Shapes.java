package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;
import static org.audb.benchmarks.internal.suite.PeerComparison.JOBS;
import static org.audb.benchmarks.internal.suite.PeerComparison.MILLION;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/** The main jobs on other data and with other frames, against our own usual time. */
public final class Shapes {
  private static final Shape USUAL = Shape.usual(MILLION);

  private Shapes() {}

  public static void run() throws Exception {
    Map<String, Shape> shapes = new LinkedHashMap<>();
    shapes.put("20% uncertain", USUAL.withUncertain(0.2));
    shapes.put("ranges of 10,000", USUAL.withRange(10_000));
    shapes.put("every row uncertain", USUAL.withUncertain(1));
    shapes.put("half the rows optional", USUAL.withOptional(0.5));
    shapes.put("10 rows span everything", USUAL.withSpanning(10));
    shapes.put("heavy ties (100 keys)", USUAL.withDistinctKeys(100));
    shapes.put("text keys", USUAL.withTextKeys());
    compare("Other data, 1,000,000 rows", shapes);
    frames();
  }

  public static void runLarge() throws Exception {
    compare("Ten times the rows", Map.of("10,000,000 rows", Shape.usual(10 * MILLION)));
  }

  private static void compare(String title, Map<String, Shape> shapes) throws Exception {
    List<String> headings = new ArrayList<>(List.of("data"));
    JOBS.forEach(job -> headings.add(job.name()));
    Table.start(title, headings.toArray(String[]::new));
    List<Double> usual = time(USUAL);
    print("usual", usual, usual);
    for (Map.Entry<String, Shape> shape : shapes.entrySet()) {
      print(shape.getKey(), time(shape.getValue()), usual);
    }
  }

  private static void print(String name, List<Double> times, List<Double> usual) {
    List<String> cells = new ArrayList<>(List.of(name));
    for (int job = 0; job < times.size(); job++) {
      String ratio = ", x" + Table.ratio(times.get(job) / usual.get(job));
      cells.add(milliseconds(times.get(job)) + (times.equals(usual) ? "" : ratio));
    }
    Table.row(cells.toArray(String[]::new));
  }

  private static List<Double> time(Shape shape) throws Exception {
    try (Dataset data = new Dataset(shape)) {
      return PeerComparison.timeAll(Peers.ours(data), JOBS);
    }
  }

  private static void frames() throws Exception {
    List<Job> jobs = List.of(Job.slidingSum(3), Job.slidingSum(6), Job.slidingSum(100));
    Table.start("Longer frames, 1,000,000 rows", "job", "AU-DB", "DuckDB", "over DuckDB");
    try (Dataset data = new Dataset(USUAL)) {
      List<Double> ours = PeerComparison.timeAll(Peers.ours(data), jobs);
      List<Double> plain = PeerComparison.timeAll(Peers.duckDb(data), jobs);
      for (int job = 0; job < jobs.size(); job++) {
        Table.row(
            jobs.get(job).name(),
            milliseconds(ours.get(job)),
            milliseconds(plain.get(job)),
            Table.ratio(ours.get(job) / plain.get(job)));
      }
    }
  }
}
