package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import java.io.IOException;
import java.nio.file.Path;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.peer.StockCalcite;
import org.audb.benchmarks.internal.report.Stopwatch;
import org.audb.benchmarks.internal.report.Table;

/** What a user waits for before the first answer: reading a file, and starting a JVM. */
public final class StartUp {
  private StartUp() {}

  public static void run() throws Exception {
    Table.start("Before the first answer", "job", "AU-DB", "peer", "ratio");
    try (Dataset data = new Dataset(Shape.usual(PeerComparison.MILLION));
        Peer ours = Peers.ours(data);
        Peer duckDb = Peers.duckDb(data)) {
      double load = Stopwatch.median(() -> FileFormats.reload(ours, "t", data.file()));
      double peerLoad =
          Stopwatch.median(
              () -> {
                Peers.execute(
                    duckDb.connection(),
                    "CREATE OR REPLACE TABLE u AS FROM " + Peers.readCsv(data));
                return duckDb;
              });
      print("loading 1,000,000 rows of CSV; DuckDB", load, peerLoad);
    }
    String topTwo = "SELECT term, sales FROM sales ORDER BY sales DESC LIMIT 2";
    double cold = Stopwatch.median(() -> process("./audb", "query", "examples/sales", topTwo));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    double peerCold =
        Stopwatch.median(() -> process(java, "-cp", classPath, StockCalcite.class.getName()));
    print("`./audb query`, cold; stock Calcite", cold, peerCold);
  }

  private static int process(String... command) throws IOException, InterruptedException {
    int status =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
    if (status != 0) {
      throw new IOException(command[0] + " ended with status " + status);
    }
    return status;
  }

  private static void print(String job, double ours, double peer) {
    Table.row(job, milliseconds(ours), milliseconds(peer), Table.ratio(ours / peer));
  }
}
