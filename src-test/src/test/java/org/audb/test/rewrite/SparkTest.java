package org.audb.test.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "audb.engines", matches = "true")
class SparkTest {
  @TempDir static Path scratch;
  private static Spark spark;
  private static PrintedSql printed;

  @BeforeAll
  static void start() throws IOException, SQLException {
    spark = new Spark(scratch);
    for (String setting : spark.target().prerequisites()) {
      spark.query(setting);
    }
    printed = new PrintedSql(spark);
  }

  @AfterAll
  static void stop() throws IOException, InterruptedException {
    spark.stop();
  }

  /** A statement takes Spark seconds, so each query gets one database, but a demanding one. */
  @TestFactory
  Stream<DynamicTest> queriesKeepThePromises() {
    return Stream.concat(Queries.mostGeneral(), Queries.EXPRESSIONS.stream())
        .distinct()
        .map(line -> DynamicTest.dynamicTest(line, () -> check(Query.parse(line))));
  }

  @TestFactory
  Stream<DynamicTest> noWindowIsLeftWithOnePartition() {
    return Stream.of(
            "SELECT id FROM r ORDER BY k, id",
            "SELECT id FROM r ORDER BY id DESC OFFSET 1",
            "SELECT id, RANK() OVER (ORDER BY k) AS x FROM r",
            "SELECT id, SUM(v) OVER (ORDER BY k, id ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING) AS x FROM r",
            "SELECT id, SUM(v) OVER (ORDER BY k, id ROWS UNBOUNDED PRECEDING) AS x, MAX(v) OVER () AS y FROM r",
            "SELECT id, AVG(v) OVER (PARTITION BY g ORDER BY k ROWS 1 PRECEDING) AS x FROM r",
            "SELECT id, SUM(v) OVER (ORDER BY k RANGE 2 PRECEDING) AS x FROM r",
            "SELECT r.id, s.v FROM r JOIN s ON r.k = s.k")
        .map(sql -> DynamicTest.dynamicTest(sql, () -> checkPlan(sql)));
  }

  @Test
  void thePlanCheckSeesAWindowWithOnePartition() throws SQLException {
    assertThat(gatheringWindows("SELECT SUM(id) OVER (ORDER BY id) FROM RANGE(9)")).isNotEmpty();
  }

  @Test
  void runningSumsCrossBuckets() throws SQLException {
    String sql = "SELECT id, k FROM r ORDER BY k DESC, id";
    Database database = Samples.spread(sql, 600, 0.2, 1);
    Samples.assertSame(printed.run(database, sql), Samples.natively(database, sql));
    Table buckets =
        spark.query("SELECT DISTINCT SPARK_PARTITION_ID() FROM (SELECT * FROM r ORDER BY k)");
    assertThat(buckets.rows()).hasSize(3);
  }

  @Test
  void namesAndStringsAreQuoted(@TempDir Path folder) throws IOException, SQLException {
    Quoting.check(spark, "`", "CAST(X'%s' AS STRING)", folder);
  }

  @Test
  void boundsOutOfOrderAreAnError(@TempDir Path folder) throws IOException, SQLException {
    Files.writeString(folder.resolve("bad.csv"), "x,x_lb,x_ub\n2,1,3\n");
    spark.store("bad", "SELECT 7 AS x, 1 AS x_lb, 3 AS x_ub");
    assertThatThrownBy(() -> spark.query(Quoting.print(spark, folder, "SELECT x FROM bad")))
        .hasMessageContaining("Table bad, column x: lower bound <= guess <= upper bound");
  }

  private static void check(Query query) {
    Database database = Samples.database(query.sql(), 9, 0.3, 1);
    Answer answer = printed.run(database, query.sql());
    Samples.assertSame(answer, PrintedSql.LOCAL.run(database, query.sql()));
    // The oracle shrinks a fault, which would take hours on Spark.
    new Oracle()
        .engine(
            (tables, sql) -> tables.equals(database) ? answer : PrintedSql.LOCAL.run(tables, sql))
        .check(query, database);
  }

  private static void checkPlan(String sql) throws SQLException {
    Database database = Samples.database(sql, 5, 0.9, 1);
    printed.store(database);
    String statement = PrintedSql.rewrite(database, sql).print(spark.target());
    assertThat(plan(statement)).anyMatch(line -> line.contains("Window ["));
    assertThat(gatheringWindows(statement)).isEmpty();
  }

  /**
   * The steps that gather rows in one partition, other than the partial results of an aggregate.
   */
  private static List<String> gatheringWindows(String statement) throws SQLException {
    List<String> plan = plan(statement);
    return IntStream.range(0, plan.size() - 1)
        .filter(line -> plan.get(line).contains("Exchange SinglePartition"))
        .mapToObj(line -> plan.get(line + 1))
        .filter(input -> !input.matches(".*Aggregate\\(keys?=\\[].*partial_.*"))
        .toList();
  }

  private static List<String> plan(String statement) throws SQLException {
    return spark.query("EXPLAIN " + statement).rows().get(0).get(0).toString().lines().toList();
  }
}
