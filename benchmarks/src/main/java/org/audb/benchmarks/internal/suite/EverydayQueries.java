package org.audb.benchmarks.internal.suite;

import static org.audb.benchmarks.internal.report.Table.milliseconds;

import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.audb.benchmarks.internal.data.Deliveries;
import org.audb.benchmarks.internal.peer.Job;
import org.audb.benchmarks.internal.peer.Peer;
import org.audb.benchmarks.internal.peer.Peers;
import org.audb.benchmarks.internal.report.Table;

/** The queries that analysts write, on {@link Deliveries}, against DuckDB on the guesses. */
public final class EverydayQueries {
  private static final String BY_DAY = "PARTITION BY depot ORDER BY sent";

  /** Each has a result row for each row of the table. */
  private static final List<Job> SORTS_AND_WINDOWS =
      List.of(
          query("sort by money", "id, fee", "ORDER BY fee"),
          query("sort by a DOUBLE", "id, weight", "ORDER BY weight DESC"),
          query("sort by text and date", "id", "ORDER BY depot, sent DESC"),
          window("rank in a group", "RANK() OVER (PARTITION BY depot ORDER BY weight)"),
          window("change since the last row", "weight - LAG(weight) OVER (" + BY_DAY + ")"),
          window("running total", "SUM(fee) OVER (" + BY_DAY + ")"),
          window("5-row mean", "AVG(weight) OVER (" + BY_DAY + " ROWS 4 PRECEDING)"),
          window("60-row total", "SUM(fee) OVER (" + BY_DAY + " ROWS 59 PRECEDING)"),
          window(
              "14-day minimum", "MIN(km) OVER (" + BY_DAY + " RANGE INTERVAL '14' DAY PRECEDING)"),
          window("12-row deviation", "STDDEV(km) OVER (" + BY_DAY + " ROWS 11 PRECEDING)"),
          window("7-row median", "MEDIAN(weight) OVER (" + BY_DAY + " ROWS 6 PRECEDING)"),
          window("distance from a group's mean", "weight - AVG(weight) OVER (PARTITION BY depot)"));

  private static final List<Job> SUMMARIES =
      List.of(
          query("top 20 by a quotient", "id, fee / parcels AS x", "ORDER BY x DESC LIMIT 20"),
          query(
              "latest 2 of each group",
              "id",
              "QUALIFY ROW_NUMBER() OVER (" + BY_DAY + " DESC) <= 2"),
          query("filter and count", "COUNT(*)", "WHERE weight > 10 AND depot LIKE 'depot-1%'"),
          query("filter and mean", "depot, AVG(weight)", "WHERE fee < 300 GROUP BY depot"),
          query(
              "summary of each group",
              "depot, COUNT(*), MIN(weight), MAX(weight), SUM(fee)",
              "GROUP BY depot"),
          query("weighted mean", "depot, SUM(weight * parcels) / SUM(parcels)", "GROUP BY depot"),
          query("sum of long decimal products", "depot, SUM(km * fee)", "GROUP BY depot"),
          query("deviation of few groups", "parcels, STDDEV(weight)", "GROUP BY parcels"),
          query("total by quarter", "DATE_TRUNC('quarter', sent), SUM(fee)", "GROUP BY 1"),
          query(
              "conditional total",
              "depot, SUM(CASE WHEN km > 50 THEN fee ELSE 0 END)",
              "GROUP BY depot"),
          query("join and mean", "country, AVG(km)", "JOIN depots USING (depot) GROUP BY country"),
          query("distinct values", "parcels, COUNT(DISTINCT depot)", "GROUP BY parcels"),
          query("median of each group", "depot, MEDIAN(weight)", "GROUP BY depot"));

  private EverydayQueries() {}

  public static void run() throws Exception {
    Table.start("Everyday queries, 1,000,000 rows", "job", "AU-DB, with bounds", "DuckDB", "ratio");
    List<Job> jobs = Stream.concat(SORTS_AND_WINDOWS.stream(), SUMMARIES.stream()).toList();
    double logarithms = 0;
    try (Deliveries data = new Deliveries(PeerComparison.MILLION);
        Peer ours = ours(data);
        Peer duckDb = duckDb(data)) {
      for (Job job : jobs) {
        double bounded = ours.timeAsObjects(job);
        double plain = duckDb.timeAsObjects(job);
        logarithms += Math.log(bounded / plain);
        Table.row(
            job.name(), milliseconds(bounded), milliseconds(plain), Table.ratio(bounded / plain));
      }
    }
    Table.row("geometric mean", "", "", Table.ratio(Math.exp(logarithms / jobs.size())));
  }

  public static void runLarge() throws Exception {
    Table.start("Everyday sorts and windows", "job", "1,000,000 rows", "10,000,000 rows", "ratio");
    List<Double> quick = new ArrayList<>();
    try (Deliveries data = new Deliveries(PeerComparison.MILLION);
        Peer ours = ours(data)) {
      for (Job job : SORTS_AND_WINDOWS) {
        quick.add(ours.timeAsObjects(job));
      }
    }
    try (Deliveries data = new Deliveries(10 * PeerComparison.MILLION);
        Peer ours = ours(data)) {
      for (Job job : SORTS_AND_WINDOWS) {
        double small = quick.get(SORTS_AND_WINDOWS.indexOf(job));
        double large = ours.timeAsObjects(job);
        Table.row(job.name(), milliseconds(small), milliseconds(large), Table.ratio(large / small));
      }
    }
  }

  private static Peer ours(Deliveries data) throws SQLException {
    return new Peer(DriverManager.getConnection("jdbc:audb:" + data.folder()), Job::sql);
  }

  private static Peer duckDb(Deliveries data) throws SQLException {
    Peer peer = new Peer(DriverManager.getConnection("jdbc:duckdb:"), Job::sql);
    Peers.execute(
        peer.connection(),
        "CREATE TABLE deliveries AS SELECT id, depot, parcels, sent, fee::DECIMAL(9, 2) AS fee, weight, km FROM "
            + Peers.readCsv(data.file("deliveries")));
    Peers.execute(
        peer.connection(), "CREATE TABLE depots AS FROM " + Peers.readCsv(data.file("depots")));
    return peer;
  }

  private static Job window(String name, String call) {
    return query(name, "id, " + call + " AS x", "");
  }

  private static Job query(String name, String columns, String rest) {
    return Job.of(name, "SELECT " + columns + " FROM deliveries " + rest);
  }
}
