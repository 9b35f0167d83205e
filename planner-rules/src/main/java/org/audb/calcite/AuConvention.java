package org.audb.calcite;

import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.audb.planner.internal.rel.UncertainRel;

/**
 * The calling convention of the uncertain operators. They pass whole columns, with bounds and
 * multiplicities, to each other; their row types hold the logical columns alone.
 */
public final class AuConvention extends Convention.Impl {
  /** The only instance. */
  public static final AuConvention INSTANCE = new AuConvention();

  private AuConvention() {
    super("AU", UncertainRel.class);
  }

  /** A planner calls this when it first meets an operator of the convention. */
  @Override
  public void register(RelOptPlanner planner) {
    AuRules.RULES.forEach(planner::addRule);
  }
}
