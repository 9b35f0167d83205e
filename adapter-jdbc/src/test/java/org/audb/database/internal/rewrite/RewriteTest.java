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
          SELECT id, k FROM t ORDER BY k DESC LIMIT 1 OFFSET 2 | 2 2 [2/3/4] guessed; 1 [1/1/3] [2/4/4] possible
          SELECT k FROM t WHERE id < 3 ORDER BY k LIMIT 1 | [1/1/2] [1/1/2] guessed; 2 [1/2/2] possible
          SELECT p FROM (SELECT id, LAG(v) OVER (ORDER BY k) AS p FROM t) WHERE id = 4 | [10/30/30] certain
          SELECT p FROM (SELECT id, LEAD(v, 1, -1) OVER (ORDER BY id) AS p FROM t) WHERE id > 1 | [30/30/40] certain; 40 guessed; -1 certain
          SELECT r FROM (SELECT id, DENSE_RANK() OVER (ORDER BY k) AS r FROM t) WHERE id = 4 | [2/4/4] certain
          SELECT id FROM t WHERE id IN (SELECT k FROM t) | 1 guessed; 2 certain; 3 possible; 4 possible
          SELECT id FROM t a WHERE NOT EXISTS (SELECT 1 FROM t WHERE id = a.id + 1) | 2 possible; 4 certain
          SELECT id NOT IN (SELECT NULLIF(id, 1) FROM t) FROM t WHERE id < 3 | null certain; false certain
          SELECT b.v FROM t a LEFT JOIN t b ON a.id <> 1 AND 4 / (a.id - 1) = b.id WHERE a.id < 3 | null certain; 40 certain
          SELECT DISTINCT v > 15 FROM t UNION ALL SELECT NULL | false certain; true certain; null certain
          SELECT a.id, b.v FROM t a LEFT JOIN t b ON b.id = a.id + 1 WHERE a.id = 2 | 2 30 guessed; 2 null possible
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
