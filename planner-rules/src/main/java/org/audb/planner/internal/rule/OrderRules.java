package org.audb.planner.internal.rule;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;

/** The rules that make uncertain sorts and windows. */
public final class OrderRules {
  private OrderRules() {}

  public static List<RelOptRule> rules() {
    return List.of();
  }
}
