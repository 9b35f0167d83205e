package org.audb.planner.internal.rule;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.sql.SqlOperator;
import org.audb.planner.internal.aggregate.AggregateFunctions;
import org.audb.planner.internal.aggregate.ForeignAggregates;
import org.audb.planner.internal.join.JoinOrder;
import org.audb.planner.internal.rel.UncertainAggregate;
import org.audb.planner.internal.rel.UncertainJoin;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rel.UncertainSetOp;
import org.audb.planner.internal.subquery.Subqueries;

/** What aggregates, joins, subqueries and set operations add to the planner. */
public final class AlgebraRules {
  private static final RelOptRule AGGREGATE =
      ConversionRule.of(
          "UncertainAggregateRule",
          LogicalAggregate.class,
          aggregate -> aggregate.getAggCallList().stream().allMatch(AggregateFunctions::isNative),
          aggregate ->
              new UncertainAggregate(
                  aggregate.getInput(),
                  aggregate.getGroupSet(),
                  aggregate.getGroupSets(),
                  aggregate.getAggCallList()));

  private static final RelOptRule JOIN =
      ConversionRule.of(
          "UncertainJoinRule",
          LogicalJoin.class,
          join -> true,
          join ->
              new UncertainJoin(
                  join.getLeft(), join.getRight(), join.getCondition(), join.getJoinType()));

  private static final RelOptRule SET_OPERATION =
      ConversionRule.of(
          "UncertainSetOpRule",
          SetOp.class,
          set -> !(set instanceof UncertainRel),
          set -> new UncertainSetOp(set.getInputs(), set.kind, set.all));

  private AlgebraRules() {}

  /** The dialect's aggregate functions. They hide Calcite's of the same name. */
  public static List<SqlOperator> operators() {
    return AggregateFunctions.operators();
  }

  /** Whether the aggregate gives a range over ordinary input. */
  public static boolean makesUncertainty(SqlOperator operator) {
    return operator.equals(AggregateFunctions.ANY_OF);
  }

  /** Rewrites the logical plan before the optimiser sees it, leaving no subquery in it. */
  public static RelNode prepare(RelNode plan) {
    return JoinOrder.apply(ForeignAggregates.separate(Subqueries.remove(plan)));
  }

  /** The rules that make uncertain operators. */
  public static List<RelOptRule> rules() {
    return List.of(AGGREGATE, JOIN, SET_OPERATION);
  }
}
