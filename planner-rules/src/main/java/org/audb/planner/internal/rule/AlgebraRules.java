package org.audb.planner.internal.rule;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.sql.SqlOperator;

/** What aggregates, joins, subqueries and set operations add to the planner. */
public final class AlgebraRules {
  private AlgebraRules() {}

  /** The dialect's aggregate functions. They hide Calcite's of the same name. */
  public static List<SqlOperator> operators() {
    return List.of();
  }

  /** Whether the aggregate gives a range over ordinary input. */
  public static boolean makesUncertainty(SqlOperator operator) {
    return false;
  }

  /** Rewrites the logical plan before the optimiser sees it, leaving no subquery in it. */
  public static RelNode prepare(RelNode plan) {
    return plan;
  }

  /** The rules that make uncertain operators. */
  public static List<RelOptRule> rules() {
    return List.of();
  }
}
