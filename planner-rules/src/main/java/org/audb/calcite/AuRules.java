package org.audb.calcite;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.audb.planner.internal.rule.AlgebraRules;

/** The planner rules that make uncertain operators of logical ones. */
public final class AuRules {
  /** All rules. */
  public static final List<RelOptRule> RULES =
      ImmutableList.<RelOptRule>builder()
          .addAll(OrderRules.rules())
          .addAll(AlgebraRules.into(AuConvention.INSTANCE))
          .build();

  private AuRules() {}
}
