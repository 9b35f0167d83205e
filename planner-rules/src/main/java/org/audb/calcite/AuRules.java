package org.audb.calcite;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelRule;
import org.audb.planner.internal.enumerable.AuToEnumerableRule;
import org.audb.planner.internal.enumerable.EnumerableInputRule;
import org.audb.planner.internal.rule.AlgebraRules;

/**
 * The rules that make uncertain operators of logical ones, for any Hep or Volcano planner. A
 * Volcano planner gets them by itself once it meets a scan of an AU table.
 *
 * <p>In such a planner the answer is the guess world's. The rules match only operators that read an
 * AU table and mean the same here as in Calcite, which runs the others on the guess world. For
 * bounds, use {@link AuPrograms#bounds}, which applies the same rules to the whole plan.
 */
public final class AuRules {
  /** {@code LogicalSort} to {@link UncertainSort}. */
  public static final RelRule<?> SORT = OrderRules.SORT;

  /** {@code LogicalWindow} to {@link UncertainWindow}. */
  public static final RelRule<?> WINDOW = OrderRules.WINDOW;

  /** Takes the OVER calls of a {@code LogicalProject} out into a window. */
  public static final RelRule<?> PROJECT_TO_WINDOW = OrderRules.PROJECT_TO_WINDOW;

  /**
   * Puts a converter on an uncertain operator: an {@code EnumerableRel} that yields the rows of the
   * guess world. A Hep planner applies it at the root if {@code changeTraits} on {@code getRoot()}
   * has asked for the enumerable convention.
   */
  public static final RelRule<?> TO_ENUMERABLE = AuToEnumerableRule.of(AuConvention.INSTANCE);

  /** The rules above, and those for scans, filters, projections, joins, groups and sets. */
  public static final List<RelOptRule> RULES =
      ImmutableList.<RelOptRule>builder()
          .add(
              OrderRules.LIMIT_INTO_SORT, SORT, OrderRules.TOP_PER_GROUP, PROJECT_TO_WINDOW, WINDOW)
          .addAll(AlgebraRules.into(AuConvention.INSTANCE))
          .add(TO_ENUMERABLE, EnumerableInputRule.of(AuConvention.INSTANCE))
          .build();

  private AuRules() {}
}
