package org.audb.database.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.source.DatabaseSchema;
import org.audb.database.internal.source.SourceDatabase;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.audb.planner.internal.engine.PreparedQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each operator's statement on DuckDB, with bounds that were worked out from the worlds. */
class RewriteTest {
  private static SourceDatabase database;
  private static Engine engine;

  @BeforeAll
  static void createTable() throws SQLException {
    database = SourceDatabase.open("jdbc:duckdb:memory:operators", new Properties());
    try (Connection connection = database.connections().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE t AS SELECT * FROM (VALUES
            (1, 1, 1, 3, 10, 1, 1, 1),
            (2, 2, 2, 2, 20, 1, 1, 1),
            (3, 5, 4, 6, 30, 0, 1, 1),
            (4, 9, 9, 9, 40, 1, 1, 1)) AS v (id, k, k_lb, k_ub, v, row_lb, row_sg, row_ub)
          """);
    }
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    root.add("db", new DatabaseSchema(database));
    engine = new Engine(root.plus(), List.of("db"), AuRules.RULES, EngineOptions.DEFAULT);
  }

  @AfterAll
  static void close() throws SQLException {
    database.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT 10 - 2 * k FROM t WHERE id = 1 | [4/8/8] certain
          SELECT id FROM t WHERE k > 2 AND id < 3 | 1 possible
          SELECT id FROM t ORDER BY k LIMIT 1 | 1 [1/1/2] guessed; 2 [1/2/2] possible
          SELECT SUM(v), COUNT(*) FROM t | [70/100/100] [3/4/4] certain
          SELECT k, COUNT(*) FROM t GROUP BY k HAVING CERTAINLY(k = 2) | 2 [1/1/2] certain
          SELECT a.id FROM t a JOIN t b ON a.k = b.k AND b.id = 2 | 1 possible; 2 certain
          SELECT r FROM (SELECT id, RANK() OVER (ORDER BY k) AS r FROM t) WHERE id = 4 | [3/4/4] certain
          SELECT s FROM (SELECT id, SUM(v) OVER (ORDER BY k ROWS 1 PRECEDING) AS s FROM t) WHERE id = 3 | [40/50/50] guessed
          """)
  void boundsAreThoseOfTheWorlds(String sql, String expected) {
    Budget budget = Budget.unlimited();
    PreparedQuery query = engine.prepare(sql);
    NamedRelation answer = new Rewrite(query, List.of(), budget).execute();
    List<ResultColumn> columns = query.present(ResultForm.TEXT, answer);
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < answer.relation().size(); row++) {
      StringJoiner cells = new StringJoiner(" ");
      for (ResultColumn column : columns) {
        cells.add(String.valueOf(column.get(row)));
      }
      rows.add(cells.toString());
    }
    assertThat(rows).containsExactlyInAnyOrder(expected.split("; "));
  }
}
