package org.audb.calcite;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalWindow;
import org.apache.calcite.rex.RexUtil;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rule.ConversionRule;
import org.audb.planner.internal.window.WindowExtraction;

/** The rules that make uncertain sorts and windows. */
final class OrderRules {
  /** A LIMIT on a sorted subquery or view joins that sort, which is tighter and is a top-k. */
  private static final RelOptRule LIMIT_INTO_SORT =
      ConversionRule.of(
          "LimitIntoSortRule",
          LogicalSort.class,
          Plans::limitsSort,
          limit -> limited(limit.getInput(), limit));

  private static final RelOptRule SORT =
      ConversionRule.of(
          "UncertainSortRule",
          LogicalSort.class,
          sort -> true,
          sort ->
              new UncertainSort(
                  sort.getTraitSet(),
                  sort.getInput(),
                  sort.getCollation(),
                  sort.offset,
                  sort.fetch));

  private static final RelOptRule TOP_PER_GROUP =
      ConversionRule.of(
          "TopPerGroupRule", LogicalFilter.class, TopPerGroup::matches, TopPerGroup::convert);

  private static final RelOptRule PROJECT_TO_WINDOW =
      ConversionRule.of(
          "ProjectToWindowRule",
          LogicalProject.class,
          project -> project.containsOver() && !RexUtil.SubQueryFinder.containsSubQuery(project),
          WindowExtraction::extract);

  private static final RelOptRule WINDOW =
      ConversionRule.of(
          "UncertainWindowRule",
          LogicalWindow.class,
          window -> true,
          window ->
              new UncertainWindow(
                  window.getTraitSet(),
                  window.getInput(),
                  window.getRowType(),
                  window.groups,
                  null));

  private OrderRules() {}

  static List<RelOptRule> rules() {
    return List.of(LIMIT_INTO_SORT, SORT, TOP_PER_GROUP, PROJECT_TO_WINDOW, WINDOW);
  }

  private static RelNode limited(RelNode input, Sort limit) {
    RelNode rel = input.stripped();
    return rel instanceof Sort sort
        ? new UncertainSort(
            sort.getTraitSet(), sort.getInput(), sort.getCollation(), limit.offset, limit.fetch)
        : rel.copy(rel.getTraitSet(), List.of(limited(rel.getInput(0), limit)));
  }
}
