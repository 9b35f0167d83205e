package org.audb.database.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.Reflection;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.apache.calcite.jdbc.CalciteSchema;
import org.audb.calcite.AuRules;
import org.audb.core.internal.runtime.Budget;
import org.audb.database.internal.rewrite.Rewrite;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a database is asked for. In row n of 1,000, x is n, and can be from n - 2 to n + 2. */
class PushdownTest {
  private static final String URL = "jdbc:duckdb:memory:pushdown";
  private static final List<String> STATEMENTS = new ArrayList<>();
  private static final List<Integer> FETCH_SIZES = new ArrayList<>();

  private static Connection owner;
  private static Engine engine;

  @BeforeAll
  static void createTable() throws SQLException {
    owner = DriverManager.getConnection(URL);
    try (Statement statement = owner.createStatement()) {
      statement.execute(
          """
          CREATE TABLE t (id INT PRIMARY KEY, name TEXT, x INT, x_lb INT, x_ub INT, spare INT);
          INSERT INTO t SELECT n, 'n''' || n, n, n - 2, n + 2, 0 FROM RANGE(1000) AS r (n)
          """);
    }
    DataSource source =
        Reflection.newProxy(
            DataSource.class,
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getConnection" ->
                      watched(Connection.class, DriverManager.getConnection(URL));
                  case "hashCode" -> 0;
                  case "equals" -> proxy == arguments[0];
                  default -> throw new UnsupportedOperationException(method.getName());
                });
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    root.add("db", new DatabaseSchema(new SourceDatabase(source)));
    engine = new Engine(root.plus(), List.of("db"), AuRules.RULES, EngineOptions.DEFAULT);
  }

  @AfterAll
  static void close() throws SQLException {
    owner.close();
  }

  @BeforeEach
  void forget() {
    STATEMENTS.clear();
    FETCH_SIZES.clear();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT id FROM t WHERE id BETWEEN 10 AND 14 | 5 | id
          SELECT id FROM t WHERE x = 500 | 5 | id x x_lb x_ub
          SELECT id FROM t WHERE NOT (x < 998) | 4 | id x x_lb x_ub
          SELECT id FROM t WHERE name = 'n''7' OR MOD(id, 500) = 1 | 3 | id name
          SELECT SUM(spare) FROM t WHERE name = 'n'' OR ''''=''' | 0 | name spare
          SELECT COUNT(*) FROM t a JOIN t b USING (id) WHERE a.id < 3 AND b.id > 997 | 5 | id
          SELECT id FROM (SELECT id FROM t ORDER BY id LIMIT 9) WHERE id > 5 | 1000 | id
          SELECT id FROM t QUALIFY ROW_NUMBER() OVER (ORDER BY id) > 5 AND id < 9 | 1000 | id
          """)
  void onlyWhatCanMatterIsFetched(String sql, long rows, String columns) throws SQLException {
    engine.prepare(sql).execute(List.of(), Budget.unlimited());
    assertThat(STATEMENTS).hasSize(1);
    assertThat(count(STATEMENTS.get(0))).isEqualTo(rows);
    assertThat(columnsIn(STATEMENTS.get(0))).containsExactlyInAnyOrder(columns.split(" "));
    assertThat(FETCH_SIZES).hasSize(1).allMatch(size -> size > 0);
  }

  @Test
  void aParameterIsPushedDownAsAConstantIs() throws SQLException {
    engine.prepare("SELECT id FROM t WHERE name = ?").execute(List.of("n'7"), Budget.unlimited());
    assertThat(count(STATEMENTS.get(0))).isOne();
  }

  /** The cut is 4, and the rows that reach it can be up to 8, which those up to 10 reach. */
  @Test
  void aTopKSortsOnlyTheRowsNearItsCutAndBreaksTiesByThePrimaryKey() throws SQLException {
    new Rewrite(engine.prepare("SELECT x FROM t ORDER BY x LIMIT 3"), List.of(), Budget.unlimited())
        .execute();
    String sql = STATEMENTS.get(0);
    assertThat(columnsIn(sql)).containsExactlyInAnyOrder("id", "x", "x_lb", "x_ub");
    String sorted = sql.replaceFirst("(?s).*ROW_NUMBER\\(\\) OVER [^\\n]*\\s+FROM (\\w+).*", "$1");
    String steps = sql.substring(0, sql.lastIndexOf("\nSELECT\n"));
    assertThat(count(steps + " SELECT * FROM " + sorted)).isEqualTo(11);
  }

  private static List<String> columnsIn(String sql) {
    return Pattern.compile("t\\.\"(\\w+)\"")
        .matcher(sql)
        .results()
        .map(name -> name.group(1))
        .distinct()
        .toList();
  }

  private static long count(String sql) throws SQLException {
    try (Statement statement = owner.createStatement();
        ResultSet row = statement.executeQuery("SELECT COUNT(*) FROM (" + sql + ")")) {
      row.next();
      return row.getLong(1);
    }
  }

  private static <T> T watched(Class<T> type, T real) {
    return Reflection.newProxy(
        type,
        (proxy, method, arguments) -> {
          if (method.getName().equals("executeQuery")) {
            STATEMENTS.add((String) arguments[0]);
          } else if (method.getName().equals("setFetchSize")) {
            FETCH_SIZES.add((Integer) arguments[0]);
          }
          Object result = method.invoke(real, arguments);
          return method.getName().equals("createStatement")
              ? watched(Statement.class, (Statement) result)
              : result;
        });
  }
}
