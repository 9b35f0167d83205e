package org.audb.benchmarks.internal.suite;

import java.util.Locale;
import java.util.SplittableRandom;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/** The width of our bounds, and of sampled ranges, against the exact ones found by enumeration. */
public final class Quality {
  private static final int TABLES = 50;
  private static final int MOST_WORLDS = 50_000;

  private Quality() {}

  public static void run() throws Exception {
    Table.start(
        "Width over the exact width, 50 tables of 100 rows",
        "data",
        "job",
        "AU-DB",
        "MCDB10",
        "MCDB20");
    Shape usual = Shape.usual(100).withRange(10);
    for (int frame : new int[] {0, 3, 6}) {
      compare("5% uncertain", usual, frame);
      compare("and 5% optional", usual.withOptional(0.05), frame);
    }
  }

  private static void compare(String name, Shape shape, int frame) throws Exception {
    Job job = frame == 0 ? Job.SORT : Job.slidingSum(frame);
    SplittableRandom random = new SplittableRandom(1);
    double exact = 0;
    long[] widths = new long[3];
    for (int seed = 0, tables = 0; tables < TABLES; seed++) {
      try (Dataset data = new Dataset(shape, seed);
          Peer ours = Peers.ours(data)) {
        SmallWorlds worlds = new SmallWorlds(data, frame);
        if (worlds.count() <= MOST_WORLDS) {
          tables++;
          exact += (double) worlds.exactWidth();
          widths[0] +=
              ours.readAll(
                  "SELECT x_ub - x_lb FROM BOUNDS(SELECT " + job.measure() + " AS x FROM t)");
          widths[1] += worlds.sampledWidth(10, random);
          widths[2] += worlds.sampledWidth(20, random);
        }
      }
    }
    Table.row(
        name,
        job.name(),
        Table.ratio(widths[0] / exact),
        share(widths[1] / exact),
        share(widths[2] / exact));
  }

  private static String share(double share) {
    return String.format(Locale.ROOT, "%.0f%%", 100 * share);
  }
}
