package org.audb.benchmarks.internal.suite;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.benchmarks.internal.load.LoadClient;
import org.audb.benchmarks.internal.load.LoadData;
import org.audb.benchmarks.internal.load.Tally;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;

/**
 * Loads a server on loopback with 32 clients for a minute. Some clients vanish in mid-result, and
 * the file is replaced all the while. It fails on any wrong answer or error, and if the heap or the
 * threads have grown once the clients are gone.
 */
public final class ServerLoad {
  private static final int CLIENTS = 32;
  private static final Duration LENGTH = Duration.ofSeconds(60);
  private static final Duration WARM_UP = Duration.ofSeconds(15);
  private static final Duration BETWEEN_REPLACEMENTS = Duration.ofSeconds(5);
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(15);
  private static final Duration LONGEST_REST = Duration.ofSeconds(60);
  private static final double MEGABYTE = 1 << 20;

  /** Caches of plans and buffers of threads come and go by about this much. */
  private static final double HEAP_SLACK_MEGABYTES = 8;

  private record Usage(double heapMegabytes, int threads, int connections) {}

  private ServerLoad() {}

  public static void run() throws IOException, SQLException, InterruptedException {
    // Avatica's driver has one pool of sockets for the whole JVM, which would hold clients back.
    System.setProperty("avatica.pooled.connections.per.route", String.valueOf(CLIENTS));
    ServerLimits usual = ServerLimits.DEFAULT;
    ServerLimits limits =
        new ServerLimits(
            usual.timeout(),
            usual.maxMemory(),
            usual.maxRows(),
            1_000,
            usual.maxRequestBytes(),
            IDLE_TIMEOUT);
    boolean passed;
    try (LoadData data = new LoadData(Files.createTempDirectory("audb-load"));
        AuServer server =
            AuServer.start(
                data.served().toString(), Endpoint.local(Serialization.PROTOBUF), limits)) {
      Tally warmUp = run(server, data, WARM_UP);
      Usage before = rest(server);
      Tally tally = run(server, data, LENGTH);
      Usage after = rest(server);
      print("%n## The server under load%n");
      print("%d clients for %d s: %s", CLIENTS, LENGTH.toSeconds(), tally);
      print("heap %.1f MB before, %.1f MB after", before.heapMegabytes, after.heapMegabytes);
      print(
          "threads %d before, %d after; %d connections left",
          before.threads, after.threads, after.connections);
      passed =
          warmUp.isClean()
              && tally.isClean()
              && after.connections == 0
              && after.threads <= before.threads
              && after.heapMegabytes <= before.heapMegabytes + HEAP_SLACK_MEGABYTES;
    }
    if (!passed) {
      throw new IllegalStateException("The server gave a wrong answer, failed or leaked");
    }
  }

  private static Tally run(AuServer server, LoadData data, Duration length)
      throws IOException, InterruptedException {
    Tally tally = new Tally();
    long end = System.nanoTime() + length.toNanos();
    List<Thread> clients = new ArrayList<>();
    for (int number = 0; number < CLIENTS; number++) {
      Thread client =
          new Thread(new LoadClient(server, data, tally, number, end), "client-" + number);
      clients.add(client);
      client.start();
    }
    while (System.nanoTime() + BETWEEN_REPLACEMENTS.toNanos() < end) {
      Thread.sleep(BETWEEN_REPLACEMENTS.toMillis());
      data.replace();
      tally.replacements.increment();
    }
    for (Thread client : clients) {
      client.join();
    }
    return tally;
  }

  /** Waits until dropped connections have expired and idle threads have stopped ending. */
  private static Usage rest(AuServer server) throws InterruptedException {
    long end = System.nanoTime() + LONGEST_REST.toNanos();
    int threads = Integer.MAX_VALUE;
    while (System.nanoTime() < end && (server.openConnections() > 0 || threadCount() < threads)) {
      threads = threadCount();
      Thread.sleep(3_000);
    }
    ManagementFactory.getMemoryMXBean().gc();
    // The current usage would count the megabytes that each thread reserves as soon as it wakes.
    long heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum();
    return new Usage(heap / MEGABYTE, threadCount(), server.openConnections());
  }

  private static int threadCount() {
    return ManagementFactory.getThreadMXBean().getThreadCount();
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
