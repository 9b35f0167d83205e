package org.audb.planner.internal.rule;

import java.util.Collection;
import org.apache.calcite.plan.Context;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;

/** Runs planner rules. */
public final class Rules {
  /** Marks a planner that takes a whole plan of the dialect to uncertain operators. */
  private static final Context WHOLE_PLAN = Contexts.of(new Rules());

  private Rules() {}

  /**
   * Whether the planner is ours. In any other, the rules compete with Calcite's for the guesses.
   */
  public static boolean runIn(RelOptPlanner planner) {
    return planner.getContext().unwrap(Rules.class) != null;
  }

  /** Applies the rules until none matches. Equal subtrees are not merged. */
  public static RelNode apply(RelNode plan, Collection<RelOptRule> rules) {
    HepProgram program =
        HepProgram.builder()
            .addMatchOrder(HepMatchOrder.DEPTH_FIRST)
            .addRuleCollection(rules)
            .build();
    HepPlanner planner = new HepPlanner(program, WHOLE_PLAN, true, null, RelOptCostImpl.FACTORY);
    planner.setRoot(plan);
    return planner.findBestExp();
  }
}
