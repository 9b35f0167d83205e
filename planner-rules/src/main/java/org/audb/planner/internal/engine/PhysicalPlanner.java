package org.audb.planner.internal.engine;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.audb.planner.internal.fallback.Fallbacks;
import org.audb.planner.internal.fallback.ForeignScans;
import org.audb.planner.internal.optimize.ColumnPruning;
import org.audb.planner.internal.optimize.FilterPushDown;
import org.audb.planner.internal.optimize.ForeignAggregates;
import org.audb.planner.internal.optimize.JoinOrder;
import org.audb.planner.internal.rule.Rules;
import org.audb.planner.internal.subquery.Subqueries;

/** Takes a logical plan to uncertain operators, whether it came from SQL or from a builder. */
public final class PhysicalPlanner {
  private PhysicalPlanner() {}

  /** Refuses, by name, what has no sound rule and reads uncertain rows. */
  public static RelNode implement(RelNode logical, List<RelOptRule> rules, boolean optimize) {
    RelNode plan = optimize ? FilterPushDown.apply(logical) : logical;
    plan = Subqueries.remove(Fallbacks.carveLateralCalls(plan));
    plan = JoinOrder.apply(ForeignAggregates.separate(plan));
    plan = optimize ? ColumnPruning.apply(plan) : plan;
    return Fallbacks.complete(Rules.apply(ForeignScans.carve(plan), rules));
  }
}
