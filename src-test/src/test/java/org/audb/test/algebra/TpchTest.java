package org.audb.test.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.audb.calcite.AuRules;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.test.oracle.Answer;
import org.audb.test.oracle.Assignment;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All 22 TPC-H queries give DuckDB's answer as their guess, and bound it in sampled worlds. */
class TpchTest {
  private static final int QUERIES = 22;

  @TempDir Path folder;

  @Test
  void smallTablesAndOneWorld() throws Exception {
    check(0.002, 0.5);
  }

  @Test
  @Tag("slow")
  void scaleOneHundredthAndSeveralWorlds() throws Exception {
    check(0.01, 0, 0.2, 0.5, 0.5, 0.8, 1);
  }

  /** Each leaning is a world, and the chance that a value in it moves up. */
  private void check(double scale, double... leanings) throws Exception {
    Random random = new Random(1);
    Database database = TpchData.generate(scale, random);
    SchemaPlus root = CalciteSchema.createRootSchema(false, false).plus();
    database
        .tables()
        .forEach(table -> root.add(table.name(), RelationTable.of(table.toRelation())));
    Engine engine = new Engine(root, List.of(), AuRules.RULES, EngineOptions.DEFAULT);
    List<List<AuRow>> answers = new ArrayList<>();
    for (int number = 1; number <= QUERIES; number++) {
      Answer answer =
          Answer.of(engine.prepare(query(number)).execute(List.of(), Budget.unlimited()));
      answers.add(answer.rows().stream().map(row -> withoutPosition(row, answer)).toList());
    }
    assertThat(answers.stream().filter(rows -> !rows.isEmpty()).count()).isGreaterThan(15);
    List<List<AuRow>> guesses =
        answers.stream()
            .map(rows -> AuRow.guesses(rows).stream().map(AuRow::certain).toList())
            .toList();
    requireBounded(guesses, database.guessWorld());
    for (double leaning : leanings) {
      requireBounded(answers, TpchData.sample(database, random, leaning));
    }
  }

  private void requireBounded(List<List<AuRow>> answers, Database world) throws Exception {
    world.write(folder);
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      for (AuTable table : world.tables()) {
        statement.execute(load(table));
      }
      for (int number = 1; number <= QUERIES; number++) {
        List<List<Object>> rows = rows(statement, query(number));
        assertThat(Assignment.obstacle(answers.get(number - 1), rows)).as("Q" + number).isNull();
      }
    }
  }

  private String load(AuTable table) {
    List<String> casts = new ArrayList<>();
    for (Domain column : table.columns()) {
      casts.add("CAST(#%d AS %s) AS %s".formatted(casts.size() + 1, column.type(), column.name()));
    }
    return "CREATE TABLE %s AS SELECT %s FROM read_csv('%s', header = true, all_varchar = true)"
        .formatted(table.name(), String.join(", ", casts), folder.resolve(table.name() + ".csv"));
  }

  private static List<List<Object>> rows(Statement statement, String sql) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(Answer.read(result, column));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  /** The queries leave ties open, and DuckDB breaks them in its own way. */
  private static AuRow withoutPosition(AuRow row, Answer answer) {
    int width = row.values().size() - (answer.ordered() ? 1 : 0);
    return new AuRow(row.values().subList(0, width), row.lb(), row.sg(), row.ub());
  }

  /** The generator's text of a query, with the view of Q15 as a WITH item. */
  private static String query(int number) throws IOException {
    String file = "queries/q" + number + ".sql";
    return Resources.toString(Resources.getResource(TpchTable.class, file), StandardCharsets.UTF_8)
        .replaceFirst("(?s)CREATE OR REPLACE VIEW (\\w+) AS(.*?);", "WITH $1 AS ($2)")
        .replace(";", "");
  }
}
