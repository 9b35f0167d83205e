package org.audb.test.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.audb.cli.Main;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Heavy queries that do not fit the heap together wait their turn. */
@Tag("slow")
@Timeout(300)
class CrowdTest {
  private static final int CLIENTS = 16;
  private static final int ROWS = 200_000;

  /** The greatest sum is that of the last three numbers. */
  private static final String WINDOW =
      "SELECT MAX(s) FROM BOUNDS(SELECT SUM(x) OVER (ORDER BY x ROWS 2 PRECEDING) AS s"
          + " FROM (SELECT UNCERTAIN(n - 2, n, n + 2) AS x FROM t))";

  @Test
  void allGetTheirAnswersFromASmallHeap(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("t.csv");
    Lines.writeNumbers(file, ROWS);
    Path log = folder.resolve("log");
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                file.toString(),
                "--port=0",
                "--timeout=240")
            .redirectError(log.toFile())
            .start();
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      String url = server.inputReader(UTF_8).readLine() + ";http_response_timeout=250000";
      Callable<List<String>> ask =
          () -> {
            try (Connection connection = Access.connect(url)) {
              return Lines.of(connection, WINDOW);
            }
          };
      for (Future<List<String>> answer : clients.invokeAll(Collections.nCopies(CLIENTS, ask))) {
        assertThat(answer.get()).containsExactly(String.valueOf(3 * ROWS - 3));
      }
      assertThat(Files.readString(log)).doesNotContain(" limit ", " fault ");
    } finally {
      clients.shutdownNow();
      server.destroyForcibly().waitFor();
    }
  }
}
