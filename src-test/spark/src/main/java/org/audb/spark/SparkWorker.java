package org.audb.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statements on standard input, one a line in Base64, until it ends. Each answer is one
 * object on standard output: an error's text, or a list of the column names and then the rows.
 */
public final class SparkWorker {
  private SparkWorker() {}

  /** Takes a folder for Spark's files. */
  public static void main(String[] arguments) throws IOException {
    ObjectOutputStream answers = new ObjectOutputStream(System.out);
    System.setOut(System.err);
    try (SparkSession spark = start(arguments[0]);
        BufferedReader statements =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII))) {
      for (String line = statements.readLine(); line != null; line = statements.readLine()) {
        String sql = new String(Base64.getDecoder().decode(line), StandardCharsets.UTF_8);
        answers.writeObject(answer(spark, sql));
        answers.reset();
        answers.flush();
      }
    }
  }

  private static SparkSession start(String folder) {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "OFF")
        .config("spark.local.dir", folder)
        .config("spark.sql.warehouse.dir", folder + "/warehouse")
        .config("spark.sql.datetime.java8API.enabled", true)
        // Even a small table must fall into several buckets.
        .config("spark.sql.shuffle.partitions", 3)
        .config("spark.sql.adaptive.coalescePartitions.enabled", false)
        .getOrCreate();
  }

  private static Object answer(SparkSession spark, String sql) {
    try {
      Dataset<Row> result = spark.sql(sql);
      List<List<?>> table = new ArrayList<>(List.of(List.of(result.columns())));
      for (Row row : result.collectAsList()) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int column = 0; column < row.size(); column++) {
          cells.add(row.get(column));
        }
        table.add(cells);
      }
      return table;
    } catch (Exception fault) {
      // Scala throws checked exceptions without declaring them.
      return fault.toString();
    }
  }
}
