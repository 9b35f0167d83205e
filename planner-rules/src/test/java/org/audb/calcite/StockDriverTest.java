package org.audb.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.RelBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StockDriverTest extends CalciteTestBase {
  @BeforeEach
  void open() throws SQLException {
    connect(new Driver());
  }

  @Test
  void answersInTheGuessWorld() throws SQLException {
    assertThat(query("SELECT COUNT(*) AS c, SUM(x) AS s FROM t")).containsExactly("c s", "6 150");
    assertThat(query("SELECT * FROM t ORDER BY x DESC LIMIT 4"))
        .containsExactly("k x", "e 50", "b 30", "d 20", "d 20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UncertainSort | SELECT k FROM t ORDER BY x DESC LIMIT 2
          UncertainSort | SELECT x FROM t ORDER BY x
          UncertainSort | SELECT k, SUM(x) AS s FROM t GROUP BY k ORDER BY s
          UncertainSort | SELECT x FROM t WHERE k LIKE 'a%' ORDER BY UPPER(k)
          UncertainSort | SELECT n FROM t JOIN names ON n < x ORDER BY x
          UncertainWindow | SELECT SUM(x) OVER (ORDER BY x ROWS 1 PRECEDING) FROM t
          UncertainWindow | SELECT k, AVG(x) OVER (PARTITION BY k), RANK() OVER (ORDER BY x / 7) FROM t
          UncertainWindow | SELECT * FROM (SELECT k, ROW_NUMBER() OVER (ORDER BY x) AS r FROM t) WHERE r < 3
          """)
  void calcitesPlannerFiresOurRules(String operator, String sql) throws SQLException {
    assertThat(query("EXPLAIN PLAN FOR " + sql).get(1))
        .contains(operator)
        .doesNotContain("EnumerableWindow", "EnumerableSort");
  }

  @Test
  void leavesOtherAdaptersTheirOwnSorts() throws SQLException {
    assertThat(
            query(
                    "EXPLAIN PLAN FOR SELECT k FROM t UNION ALL (SELECT k FROM names ORDER BY n LIMIT 1)")
                .get(1))
        .doesNotContain("UncertainSort");
  }

  @Test
  void aWindowMayNameItsResultLikeAnInput() throws SQLException {
    assertThat(
            query("SELECT k, x AS y, RANK() OVER (ORDER BY x DESC) AS x FROM t ORDER BY 3 LIMIT 1"))
        .containsExactly("k y x", "e 50 1");
  }

  @Test
  void joinsAnotherAdaptersTable() throws SQLException {
    assertThat(query("SELECT n, x FROM t JOIN names USING (k) ORDER BY x DESC"))
        .containsExactly("n x", "3 50", "1 10");
  }

  @Test
  void expressionsKeepCalcitesMeaning() throws SQLException {
    assertThat(
            query(
                "SELECT AVG(x + 1) / 4 AS a, EXTRACT(DOW FROM DATE '2024-01-07' + MIN(x) * INTERVAL '7' DAY) AS d FROM t WHERE x < 50"))
        .containsExactly("a d", "5 1");
  }

  @Test
  void anOperatorWithoutARuleGetsTheGuessWorld() throws SQLException {
    assertThat(query("SELECT LISTAGG(k) AS ks FROM t")).containsExactly("ks", "a,b,d,d,d,e");
    assertThat(query("SELECT y FROM t, UNNEST(ARRAY[x, -x]) AS u(y) WHERE k > 'd' ORDER BY y"))
        .containsExactly("y", "-50", "50");
  }

  @Test
  void aPreparedStatementTakesParametersAndSeesNewRows() throws SQLException {
    PreparedStatement top =
        connection.prepareStatement("SELECT k FROM t WHERE x < ? ORDER BY x DESC LIMIT ?");
    top.setInt(1, 50);
    top.setInt(2, 1);
    assertThat(lines(top.executeQuery())).containsExactly("k", "b");
    rows.add(new Object[] {"f", 40, 40, 40, 1, 1, 1});
    assertThat(lines(top.executeQuery())).containsExactly("k", "f");
  }

  @Test
  void boundsThatMissTheirGuessAreAnError() {
    rows.add(new Object[] {"f", 40, 41, 45, 1, 1, 1});
    assertThatThrownBy(() -> query("SELECT x FROM t"))
        .hasStackTraceContaining("Row 6 of an encoded table, column x");
  }

  @Test
  void aHepPlannerTakesTheRules() throws SQLException {
    RelBuilder builder = builder();
    RelNode plan =
        builder
            .scan("t")
            .filter(
                builder.call(SqlStdOperatorTable.LIKE, builder.field("k"), builder.literal("_")))
            .sortLimit(0, 3, builder.field("x"))
            .build();
    HepPlanner planner =
        new HepPlanner(HepProgram.builder().addRuleCollection(AuRules.RULES).build());
    planner.setRoot(plan);
    RelNode sort = planner.findBestExp();
    assertThat(sort).isInstanceOf(UncertainSort.class);
    assertThat(sort.copy(sort.getTraitSet(), sort.getInputs()).getConvention())
        .isSameAs(AuConvention.INSTANCE);
    assertThat(run(sort)).containsExactly("k x", "a 10", "d 20", "d 20");
  }

  @Test
  void aHepPlannerGivesAnEnumerableRelWhenAsked() throws SQLException {
    RelBuilder builder = builder();
    RelNode plan =
        builder
            .scan("t")
            .filter(
                builder.call(SqlStdOperatorTable.LIKE, builder.field("k"), builder.literal("_")))
            .sortLimit(0, 2, builder.field("x"))
            .build();
    HepPlanner planner =
        new HepPlanner(HepProgram.builder().addRuleCollection(AuRules.RULES).build());
    planner.setRoot(plan);
    planner.changeTraits(
        planner.getRoot(), plan.getTraitSet().replace(EnumerableConvention.INSTANCE));
    EnumerableRel physical = (EnumerableRel) planner.findBestExp();
    Map<String, Object> stashed = new HashMap<>();
    Bindable<Object[]> code =
        EnumerableInterpretable.toBindable(stashed, null, physical, EnumerableRel.Prefer.ARRAY);
    assertThat(code.bind(DataContexts.of(stashed)).toList())
        .containsExactly(new Object[] {"a", 10}, new Object[] {"d", 20});
  }

  @Test
  void theWindowRuleTakesCalcitesLogicalWindow() throws SQLException {
    RelBuilder builder = builder().scan("t");
    RexNode sum =
        builder
            .aggregateCall(SqlStdOperatorTable.SUM, builder.field("x"))
            .over()
            .orderBy(builder.field("x"))
            .rowsBetween(builder.preceding(builder.literal(1)), builder.currentRow())
            .as("s");
    HepPlanner planner =
        new HepPlanner(
            HepProgram.builder()
                .addRuleInstance(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW)
                .addRuleInstance(AuRules.WINDOW)
                .build());
    planner.setRoot(builder.project(sum).build());
    RelNode plan = planner.findBestExp();
    assertThat(RelOptUtil.toString(plan)).contains("UncertainWindow");
    assertThat(run(plan).stream().skip(1))
        .containsExactlyInAnyOrder("10", "30", "40", "40", "50", "80");
  }
}
