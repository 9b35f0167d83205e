import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads a server through Spark's JDBC source, and sums its orders in Spark. */
public final class SparkReader {
  private SparkReader() {}

  /** Takes the URL, a user, the password and a folder for Spark's files. */
  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.local.dir", arguments[3])
            .config("spark.sql.warehouse.dir", arguments[3] + "/warehouse")
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate()) {
      Map<String, String> login =
          Map.of("url", arguments[0], "user", arguments[1], "password", arguments[2]);
      Dataset<Row> orders = reader(spark, login).option("dbtable", "orders").load();
      System.out.println(String.join(", ", orders.columns()));
      print("sums", orders.groupBy("region").sum("amount"));
      print("filtered", orders.where("placed >= '2024-02-01' AND region LIKE 's%'").drop("placed"));
      Map<String, String> inParts =
          Map.of(
              "dbtable", "orders",
              "partitionColumn", "placed",
              "lowerBound", "2024-01-01 00:00:00",
              "upperBound", "2024-03-01 00:00:00",
              "numPartitions", "3");
      print("in parts", reader(spark, login).options(inParts).load().groupBy("region").count());
      print("ranges", reader(spark, login).option("dbtable", "RANGES.ranking").load());
    }
  }

  private static DataFrameReader reader(SparkSession spark, Map<String, String> login) {
    return spark.read().format("jdbc").options(login);
  }

  private static void print(String label, Dataset<Row> rows) {
    System.out.println(
        label + " " + rows.collectAsList().stream().map(Row::toString).sorted().toList());
  }
}
