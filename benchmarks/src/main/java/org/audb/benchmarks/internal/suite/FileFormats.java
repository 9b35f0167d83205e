package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.audb.benchmarks.internal.data.Dataset;
import org.audb.benchmarks.internal.data.Shape;
import org.audb.benchmarks.internal.data.Workbook;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Stopwatch;
import org.audb.benchmarks.internal.report.Table;

/** Loading a workbook and a Parquet file, against the same rows as CSV. */
public final class FileFormats {
  private static final int WORKBOOK_ROWS = 100_000;

  private FileFormats() {}

  public static void run() throws Exception {
    Table.start("Workbooks and Parquet", "file", "rows", "AU-DB", "the same as CSV", "DuckDB");
    try (Dataset data = new Dataset(Shape.usual(WORKBOOK_ROWS));
        Peer ours = Peers.ours(data)) {
      Path book = data.folder().resolve("other.xlsx");
      Workbook.write(data, book);
      print("workbook", data, ours, book, "");
    }
    try (Dataset data = new Dataset(Shape.usual(PeerComparison.MILLION));
        Peer ours = Peers.ours(data);
        Peer duckDb = Peers.duckDb(data)) {
      Path file = data.folder().resolve("other.parquet");
      String name = "'" + file.toString().replace("'", "''") + "'";
      Peers.execute(duckDb.connection(), "COPY (FROM " + Peers.readCsv(data) + ") TO " + name);
      double peer =
          Stopwatch.median(
              () -> {
                Peers.execute(duckDb.connection(), "CREATE OR REPLACE TABLE u AS FROM " + name);
                return duckDb;
              });
      print("Parquet", data, ours, file, milliseconds(peer));
    }
  }

  private static void print(String format, Dataset data, Peer ours, Path file, String peer)
      throws Exception {
    double own = Stopwatch.median(() -> reload(ours, "other", file));
    double csv = Stopwatch.median(() -> reload(ours, "t", data.file()));
    Table.row(format, Table.count(data.shape().rows()), milliseconds(own), milliseconds(csv), peer);
  }

  /** A changed time stamp makes the engine read the file again. */
  static long reload(Peer ours, String table, Path file) throws Exception {
    long changed = Files.getLastModifiedTime(file).toMillis();
    Files.setLastModifiedTime(file, FileTime.fromMillis(changed - 60_000));
    return ours.readAll("SELECT * FROM " + table + " LIMIT 1");
  }
}
