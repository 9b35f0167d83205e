package org.audb.dialect.internal.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableValues;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.RelOptTableImpl;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.api.Test;

/** The faults of Calcite's planner that we work around. A test fails once its fault is gone. */
class StockPlannerTest {
  private final RelBuilder builder =
      RelBuilder.create(
              Frameworks.newConfigBuilder()
                  .defaultSchema(Frameworks.createRootSchema(false))
                  .build())
          .values(new String[] {"g", "x"}, 1, "b", 2, "a");

  @Test
  void anEmptyRollupLacksItsTotal() throws SQLException {
    assertThat(
            query("SELECT LISTAGG(x) FROM (VALUES 'a') t (x) WHERE RAND() > 2 GROUP BY ROLLUP (x)")
                .next())
        .as("EnumerableAggregates.canLackTotal can go")
        .isFalse();
  }

  @Test
  void aDistinctListBesideOtherCallsIsSortedByAnotherColumn() {
    RelBuilder.AggCall other =
        builder.aggregateCall(SqlStdOperatorTable.BIT_OR, builder.field("g"));
    AggregateCall call =
        listWithoutDistinct(builder.aggregate(builder.groupKey(), other, distinctList()).build());
    assertThat(call.getCollation().getKeys())
        .as("EnumerableAggregates.nextBatch can go")
        .isNotEqualTo(call.getArgList());
  }

  @Test
  void aDistinctListIsSortedByItsOldColumn() {
    AggregateCall call = distinctListOver(builder.build());
    assertThat(call.getCollation().getKeys())
        .as("the order of EnumerableAggregates.inputColumns is free")
        .isNotEqualTo(call.getArgList());
  }

  @Test
  void scansOfOneNameAreTheSame() {
    RelNode[] scans = new RelNode[2];
    RelDataType rowType = builder.peek().getRowType();
    for (int index = 0; index < scans.length; index++) {
      AbstractTable table =
          new AbstractTable() {
            @Override
            public RelDataType getRowType(RelDataTypeFactory factory) {
              return rowType;
            }
          };
      scans[index] =
          LogicalTableScan.create(
              builder.getCluster(),
              RelOptTableImpl.create(null, rowType, List.of("t"), table, type -> null),
              List.of());
    }
    assertThat(scans[0].deepEquals(scans[1])).as("ScanNames can go").isTrue();
  }

  @Test
  void anEnumerableLeafCannotBeTheRoot() throws SQLException {
    Values values = (Values) builder.build();
    EnumerableRel leaf =
        EnumerableValues.create(values.getCluster(), values.getRowType(), values.getTuples());
    RelOptPlanner planner = leaf.getCluster().getPlanner();
    assertThatThrownBy(
            () -> Programs.standard().run(planner, leaf, leaf.getTraitSet(), List.of(), List.of()),
            "EnumerableRoots can go")
        .hasMessageContaining("already been registered");
  }

  @Test
  void theTextOfAWindowGroupLacksIgnoreNulls() {
    RexNode column = builder.field("x");
    Window.Group group =
        new Window.Group(
            ImmutableBitSet.of(),
            true,
            RexWindowBounds.UNBOUNDED_PRECEDING,
            RexWindowBounds.UNBOUNDED_FOLLOWING,
            RexWindowExclusion.EXCLUDE_NO_OTHER,
            RelCollations.EMPTY,
            List.of(
                new Window.RexWinAggCall(
                    SqlParserPos.ZERO,
                    SqlStdOperatorTable.FIRST_VALUE,
                    column.getType(),
                    List.of(column),
                    0,
                    false,
                    true)));
    assertThat(group.toString()).as("WindowGroupText can go").doesNotContain("IGNORE NULLS");
    assertThat(WindowGroupText.of(group)).contains("IGNORE NULLS");
  }

  @Test
  void aLagWithADefaultIsDeclaredNotNull() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:calcite:")) {
      String sql = "SELECT LAG(x, 1, 7) OVER (ORDER BY x) FROM (VALUES 1, NULL) t (x)";
      assertThat(connection.prepareStatement(sql).getMetaData().isNullable(1))
          .as("TrueNullability can go")
          .isEqualTo(ResultSetMetaData.columnNoNulls);
    }
  }

  @Test
  void matchRecognizeDoesNotRun() {
    String sql =
        "SELECT * FROM (SELECT * FROM (VALUES 2, 1) t (x)) MATCH_RECOGNIZE (ORDER BY x MEASURES a.x AS f PATTERN (a b) DEFINE b AS b.x > PREV(b.x))";
    assertThatThrownBy(() -> query(sql).next(), "MATCH_RECOGNIZE can fall back to Calcite")
        .hasRootCauseInstanceOf(org.codehaus.commons.compiler.CompileException.class);
  }

  private RelBuilder.AggCall distinctList() {
    return builder
        .aggregateCall(SqlStdOperatorTable.LISTAGG, builder.field("x"))
        .distinct()
        .sort(builder.field("x"));
  }

  /** The builder would drop the first column, which the aggregate does not read. */
  private static AggregateCall distinctListOver(RelNode input) {
    AggregateCall call =
        AggregateCall.create(
            SqlParserPos.ZERO,
            SqlStdOperatorTable.LISTAGG,
            true,
            false,
            false,
            List.of(),
            List.of(1),
            -1,
            null,
            RelCollations.of(1),
            true,
            input,
            null,
            null);
    return listWithoutDistinct(
        LogicalAggregate.create(input, List.of(), ImmutableBitSet.of(), null, List.of(call)));
  }

  private static AggregateCall listWithoutDistinct(RelNode plan) {
    HepPlanner planner =
        new HepPlanner(
            HepProgram.builder()
                .addRuleInstance(CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES)
                .build());
    planner.setRoot(plan);
    RelNode rel = planner.findBestExp();
    while (!(rel instanceof Aggregate)) {
      rel = rel.getInput(0);
    }
    return ((Aggregate) rel)
        .getAggCallList().stream()
            .filter(call -> call.getAggregation().getKind() == SqlKind.LISTAGG)
            .findFirst()
            .orElseThrow();
  }

  private static ResultSet query(String sql) throws SQLException {
    return DriverManager.getConnection("jdbc:calcite:").createStatement().executeQuery(sql);
  }
}
