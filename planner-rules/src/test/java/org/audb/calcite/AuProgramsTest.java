package org.audb.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.Holder;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.TestDatabase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AuProgramsTest extends CalciteTestBase {
  private RelBuilder builder;

  @BeforeEach
  void open() throws SQLException {
    connect(new Driver().withPrepareFactory(AuPrepare::new));
    builder = builder();
  }

  @Test
  void aBuiltPlanGivesWhatItsSqlGives() throws SQLException {
    RelNode plan =
        builder
            .scan("t")
            .filter(builder.between(builder.field("x"), builder.literal(8), builder.literal(55)))
            .sortLimit(0, 2, builder.desc(builder.field("x")))
            .project(builder.field("k"))
            .build();
    RelNode bounds = AuPrograms.bounds(plan);
    assertThat(RelOptUtil.toString(bounds)).contains("UncertainCollapse", "UncertainSort");
    assertThat(run(bounds))
        .isEqualTo(query("SELECT k FROM t WHERE x BETWEEN 8 AND 55 ORDER BY x DESC LIMIT 2"));
  }

  @Test
  void joinsAnotherAdaptersTable() throws SQLException {
    RelNode plan =
        builder
            .scan("t")
            .scan("names")
            .join(JoinRelType.INNER, "k")
            .project(builder.field("n"), builder.field("x"))
            .build();
    assertThat(run(AuPrograms.bounds(plan)))
        .isEqualTo(query("SELECT n, x FROM t JOIN names USING (k)"));
  }

  @Test
  void anAverageKeepsTheTypeThatCalciteGaveIt() throws SQLException {
    RelNode plan =
        builder
            .scan("t")
            .filter(builder.notEquals(builder.field("k"), builder.literal("b")))
            .filter(builder.notEquals(builder.field("k"), builder.literal("d")))
            .filter(builder.notEquals(builder.field("k"), builder.literal("c")))
            .aggregate(
                builder.groupKey(),
                builder.avg(builder.field("x")).as("a"),
                builder.aggregateCall(SqlStdOperatorTable.SUM0, builder.field("x")).as("s"))
            .build();
    assertThat(run(AuPrograms.bounds(plan)).get(1)).isEqualTo("30 60 22 47 45 95 1 1 1 false");
  }

  @Test
  void aCastCutsOffPlacesAsCalcitesDoes() throws SQLException {
    builder.scan("t").filter(builder.equals(builder.field("k"), builder.literal("a")));
    RexNode scaled =
        builder.call(
            SqlStdOperatorTable.MULTIPLY,
            builder.field("x"),
            builder.literal(new BigDecimal("0.19")));
    RelNode plan =
        builder.project(builder.alias(builder.cast(scaled, SqlTypeName.INTEGER), "y")).build();
    assertThat(run(AuPrograms.bounds(plan)))
        .containsExactly("y y_lb y_ub row_lb row_sg row_ub", "1 0 6 1 1 1");
    assertThat(run(plan)).containsExactly("y", "1");
  }

  @Test
  void aCorrelatedSubqueryKeepsItsBounds() throws SQLException {
    Holder<RexCorrelVariable> outer = Holder.empty();
    builder.scan("names").variable(outer::set);
    RexNode exists =
        builder.exists(
            inner ->
                inner
                    .scan("t")
                    .filter(inner.equals(inner.field("k"), inner.field(outer.get(), "k")))
                    .build());
    RelNode plan = builder.filter(List.of(outer.get().id), exists).build();
    assertThat(run(AuPrograms.bounds(plan)))
        .containsExactly("k n row_lb row_sg row_ub", "a 1 1 1 1", "c 2 0 0 1", "e 3 1 1 1");
  }

  @Test
  void furtherOperatorsReadTheAnswerAsAnOrdinaryTable() throws SQLException {
    builder.push(AuPrograms.bounds(builder.scan("t").build()));
    RelNode plan =
        builder
            .filter(builder.greaterThan(builder.field("x_ub"), builder.literal(55)))
            .project(builder.field("k"))
            .build();
    assertThat(run(plan)).containsExactly("k", "c", "e");
  }

  @Test
  void aPlanWithoutAuTablesStaysAsItIs() {
    RelNode plan = builder.scan("names").sort(1).build();
    assertThat(AuPrograms.bounds(plan)).isSameAs(plan);
  }

  @Test
  void refusesByNameWhatHasNoRule() {
    RelNode sample = builder.scan("t").sample(true, new BigDecimal("0.5"), 1).build();
    assertThatThrownBy(() -> AuPrograms.bounds(sample))
        .hasMessage("TABLESAMPLE is not supported over uncertain data");
  }

  @Test
  void refusesATableThatShowsItsEncodedColumns() {
    root().add("coded", RelationTable.of(TestDatabase.relation("x", "1/2/3")));
    RelNode plan = builder().scan("coded").build();
    assertThatThrownBy(() -> AuPrograms.bounds(plan))
        .hasMessageContaining("\"columns\": \"logical\"");
  }
}
