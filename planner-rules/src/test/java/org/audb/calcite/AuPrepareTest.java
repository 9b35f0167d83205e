package org.audb.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.jdbc.Driver;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AuPrepareTest extends CalciteTestBase {
  @BeforeEach
  void open() throws SQLException {
    connect(new Driver().withPrepareFactory(AuPrepare::new));
  }

  @Test
  void plainSqlGivesTheBoundsForm() throws SQLException {
    assertThat(query("SELECT COUNT(*) AS c, SUM(x) AS s FROM t"))
        .containsExactly(
            "c s c_lb c_ub s_lb s_ub row_lb row_sg row_ub s_maybe_null",
            "6 150 4 7 85 290 1 1 1 false");
    assertThat(query("SELECT n FROM names WHERE k = 'c'")).containsExactly("n", "2");
    assertThat(query("EXPLAIN PLAN FOR SELECT k FROM t ORDER BY x").get(1))
        .contains("UncertainSort");
  }

  @Test
  void takesTheDialectAndParameters() throws SQLException {
    PreparedStatement top =
        connection.prepareStatement(
            "SELECT k FROM t WHERE CERTAINLY(x > ?) ORDER BY x DESC LIMIT ?");
    assertThat(top.getParameterMetaData().getParameterCount()).isEqualTo(2);
    top.setInt(1, 20);
    top.setLong(2, 1);
    assertThat(lines(top.executeQuery()))
        .containsExactly("k row_pos row_pos_lb row_pos_ub row_lb row_sg row_ub", "e 1 1 1 1 1 1");
    top.setDouble(1, 20.5);
    assertThatThrownBy(top::executeQuery)
        .hasStackTraceContaining("Parameter 1: its place has the type INTEGER");
  }

  @Test
  void datesAndTimestampsStandInForEachOther() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT TIMESTAMP '2024-03-01 00:00:00' = ? AS a, DATE '2024-03-01' = ? AS b");
    query.setDate(1, java.sql.Date.valueOf("2024-03-01"));
    query.setTimestamp(2, java.sql.Timestamp.valueOf("2024-03-01 00:00:00"));
    assertThat(lines(query.executeQuery())).containsExactly("a b", "true true");
  }

  @Test
  void aStatementKeepsItsRowLimitAndTimeLimit() throws SQLException {
    java.sql.Statement statement = connection.createStatement();
    statement.setMaxRows(2);
    assertThat(lines(statement.executeQuery("SELECT k FROM t"))).hasSize(3);
    statement.setQueryTimeout(1);
    String endless =
        "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c WHERE (SELECT COUNT(*) FROM names a, names b, names d WHERE a.n + b.n > d.n + c.n) > 0) SELECT * FROM c";
    assertThatThrownBy(() -> statement.executeQuery(endless))
        .hasStackTraceContaining("past its time limit of 1.0 s");
  }

  @Test
  void refusesByNameWhatHasNoRule() {
    assertThatThrownBy(() -> query("SELECT y FROM t, UNNEST(ARRAY[x, -x]) AS u(y)"))
        .hasMessageContaining("UNNEST is not supported over uncertain data");
    assertThatThrownBy(() -> query("/* copy */ insert INTO names SELECT k, x FROM t"))
        .hasMessageContaining("INSERT is not supported over uncertain data");
  }

  @Test
  void aTableWithBoundColumnsThatIsNotWrappedGetsAWarning() {
    Engine engine = new Engine(root(), List.of(), AuRules.RULES, EngineOptions.DEFAULT);
    assertThat(engine.prepare("SELECT * FROM raw").warnings())
        .singleElement()
        .asString()
        .contains("raw is read as certain", "x_lb, x_ub, row_lb", "AuTables.encoded");
    assertThat(engine.prepare("SELECT * FROM t, names").warnings()).isEmpty();
  }
}
