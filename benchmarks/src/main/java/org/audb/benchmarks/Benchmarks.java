package org.audb.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.audb.benchmarks.internal.heap.HeapBenchmark;
import org.audb.benchmarks.internal.load.ServerCrowd;
import org.audb.benchmarks.internal.suite.DatabaseSources;
import org.audb.benchmarks.internal.suite.DrawnWorlds;
import org.audb.benchmarks.internal.suite.EverydayQueries;
import org.audb.benchmarks.internal.suite.FileFormats;
import org.audb.benchmarks.internal.suite.PeerComparison;
import org.audb.benchmarks.internal.suite.Quality;
import org.audb.benchmarks.internal.suite.RewriteComparison;
import org.audb.benchmarks.internal.suite.Scaling;
import org.audb.benchmarks.internal.suite.ServerLoad;
import org.audb.benchmarks.internal.suite.Shapes;
import org.audb.benchmarks.internal.suite.StartUp;

/** Runs the named parts of the benchmark, or all of them, and prints Markdown tables. */
public final class Benchmarks {
  private static final int WRONG_USAGE = 2;

  @FunctionalInterface
  private interface Suite {
    void run() throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("everyday", EverydayQueries::run);
    suites.put("everyday-large", EverydayQueries::runLarge);
    suites.put("peers", PeerComparison::run);
    suites.put("shapes", Shapes::run);
    suites.put("large", Shapes::runLarge);
    suites.put("scaling", Scaling::run);
    suites.put("chances", DrawnWorlds::run);
    suites.put("rewrite", RewriteComparison::run);
    suites.put("databases", DatabaseSources::run);
    suites.put("start", StartUp::run);
    suites.put("formats", FileFormats::run);
    suites.put("quality", Quality::run);
    suites.put("heap", HeapBenchmark::run);
    suites.put("server", ServerLoad::run);
    suites.put("crowd", ServerCrowd::run);
    List<String> names = arguments.length == 0 ? List.copyOf(suites.keySet()) : List.of(arguments);
    if (!suites.keySet().containsAll(names)) {
      System.err.println("Usage: benchmarks/run [" + String.join("|", suites.keySet()) + "]...");
      System.exit(WRONG_USAGE);
    }
    if (names.size() > 1) {
      for (String name : names) {
        runApart(name);
      }
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    System.out.printf(
        "%nJava %s, %d processors, %d MB of heap%n",
        Runtime.version(), runtime.availableProcessors(), runtime.maxMemory() >> 20);
    Objects.requireNonNull(suites.get(names.get(0))).run();
  }

  /** In one JVM, the tables that earlier parts have cached would crowd the heap of later ones. */
  private static void runApart(String name) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Benchmarks.class.getName(), name));
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (status != 0) {
      System.exit(status);
    }
  }
}
