package org.audb.benchmarks.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;
import org.audb.server.internal.ServerLog;

/**
 * Has 32 clients send heavy queries at once to a server with a heap of 512 MB, in a JVM of its own.
 * It fails unless each gets the answer of the embedded driver.
 */
public final class ServerCrowd {
  private static final int CLIENTS = 32;
  private static final int ROWS = 200_000;

  /** Long, so that a slow machine shows in the times and not as a failure. */
  private static final Duration TIME_LIMIT = Duration.ofMinutes(10);

  private static final List<String> QUERIES =
      List.of(
          "SELECT id, SUM(v) OVER (PARTITION BY g ORDER BY k ROWS 10 PRECEDING) AS s FROM t",
          "SELECT g, MAX(a) AS a, MAX(m) AS m, MAX(r) AS r FROM (SELECT g, AVG(v) OVER w AS a,"
              + " MIN(v) OVER w AS m, RANK() OVER (ORDER BY v) AS r FROM t"
              + " WINDOW w AS (ORDER BY k ROWS 2 PRECEDING)) GROUP BY g",
          "SELECT a.g, SUM(b.v) AS s FROM t a JOIN t b ON a.id = b.id + 1 GROUP BY a.g",
          "SELECT id, k FROM t ORDER BY k");

  private ServerCrowd() {}

  public static void run() throws IOException, SQLException, InterruptedException {
    Path folder = Files.createTempDirectory("audb-crowd");
    write(folder.resolve("t.csv"));
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                ServerCrowd.class.getName(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      String url = server.inputReader(UTF_8).readLine();
      System.out.printf("%n## %d clients at once on a heap of 512 MB%n%n", CLIENTS);
      boolean passed = true;
      for (String sql : QUERIES) {
        long expected = digest("jdbc:audb:" + folder, sql);
        Duration before = processorTime(server);
        passed &= crowd(url, sql, expected);
        long seconds = processorTime(server).minus(before).toSeconds();
        System.out.printf("  %d s of processor time in the server%n", seconds);
      }
      if (!passed) {
        throw new IllegalStateException("A client got a wrong answer, or none");
      }
    } finally {
      server.destroyForcibly().waitFor();
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** The server's process. It ends when its standard input does. */
  public static void main(String[] folder) throws IOException, SQLException {
    Endpoint endpoint = Endpoint.local(Serialization.PROTOBUF);
    ServerLog log = new ServerLog(System.err::println, /* queries= */ false);
    ServerLimits usual = ServerLimits.DEFAULT;
    ServerLimits limits =
        new ServerLimits(
            TIME_LIMIT,
            usual.maxMemory(),
            usual.maxRows(),
            usual.maxConnections(),
            usual.maxRequestBytes(),
            usual.idleTimeout());
    try (AuServer server = AuServer.start(folder[0], endpoint, limits, log)) {
      System.out.println(server.clientUrl());
      System.in.readAllBytes();
    }
  }

  private static boolean crowd(String url, String sql, long expected) throws InterruptedException {
    Tally tally = new Tally();
    long start = System.nanoTime();
    Runnable ask =
        () -> {
          try {
            if (digest(url, sql) == expected) {
              tally.answered(System.nanoTime() - start);
            } else {
              tally.fault("A wrong answer to " + sql);
            }
          } catch (SQLException | RuntimeException e) {
            tally.fault(e.toString());
          }
        };
    List<Thread> clients = new ArrayList<>();
    while (clients.size() < CLIENTS) {
      Thread client = new Thread(ask);
      clients.add(client);
      client.start();
    }
    for (Thread client : clients) {
      client.join();
    }
    long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    System.out.printf(
        Locale.ROOT, "%s%n  %d of them right, in %d s%n", sql, tally.answers(), seconds);
    return tally.answers() == CLIENTS;
  }

  private static Duration processorTime(Process process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static long digest(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      return LoadData.digest(statement.executeQuery(sql));
    }
  }

  /** One cell in twenty is a range. */
  private static void write(Path file) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("id,g,k,k_lb,k_ub,v,v_lb,v_ub\n");
    for (int id = 0; id < ROWS; id++) {
      text.append(id).append(',').append(random.nextInt(1_000));
      for (int column = 0; column < 2; column++) {
        int value = random.nextInt(ROWS);
        int doubt = random.nextInt(20) == 0 ? random.nextInt(500) : 0;
        text.append("," + value + "," + (value - doubt) + "," + (value + doubt));
      }
      text.append('\n');
    }
    Files.writeString(file, text);
  }
}
