package org.audb.test.rewrite;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.audb.database.internal.rewrite.sql.Target;

/** Spark in local mode. It has a process of its own, since its libraries clash with Calcite's. */
final class Spark implements SqlEngine {
  private static final Path BUILD = Path.of("spark", "target").toAbsolutePath();
  private static final List<String> OPENED =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.net",
          "java.nio",
          "java.util",
          "sun.nio.ch",
          "sun.util.calendar");

  private final Process process;
  private final Writer statements;
  private final ObjectInputStream answers;

  Spark(Path scratch) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    String libraries = Files.readString(BUILD.resolve("classpath.txt"));
    command.addAll(List.of("-Xmx3g", "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1", "-cp"));
    command.add(BUILD.resolve("classes") + File.pathSeparator + libraries);
    command.addAll(List.of("org.audb.spark.SparkWorker", scratch.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectError(BUILD.resolve("worker.log").toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    process = builder.start();
    statements = process.outputWriter(StandardCharsets.US_ASCII);
    statements.write(encode("SELECT 1"));
    statements.flush();
    answers = new ObjectInputStream(process.getInputStream());
    read();
  }

  @Override
  public Target target() {
    return Target.find("spark");
  }

  @Override
  public Table query(String sql) throws SQLException {
    Object answer;
    try {
      statements.write(encode(sql));
      statements.flush();
      answer = read();
    } catch (IOException e) {
      throw new IllegalStateException("Spark has gone; see " + BUILD.resolve("worker.log"), e);
    }
    if (!(answer instanceof List<?> lines)) {
      throw new SQLException(answer.toString());
    }
    List<List<Object>> rows = new ArrayList<>();
    lines.forEach(line -> rows.add(new ArrayList<>((List<?>) line)));
    return new Table(rows.remove(0).stream().map(String::valueOf).toList(), rows);
  }

  @Override
  public void store(String name, String query) throws SQLException {
    query("CREATE OR REPLACE TEMPORARY VIEW " + name + " AS " + query);
  }

  void stop() throws IOException, InterruptedException {
    statements.close();
    if (!process.waitFor(1, TimeUnit.MINUTES)) {
      process.destroyForcibly();
    }
  }

  private Object read() throws IOException {
    try {
      return answers.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private static String encode(String sql) {
    return Base64.getEncoder().encodeToString(sql.getBytes(StandardCharsets.UTF_8)) + "\n";
  }
}
