package org.audb.calcite;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalWindow;
import org.apache.calcite.rel.rules.ProjectRemoveRule;
import org.apache.calcite.rex.RexUtil;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rule.ConversionRule;
import org.audb.planner.internal.standard.StandardWindows;
import org.audb.planner.internal.window.WindowExtraction;

/** The rules that make uncertain sorts and windows. */
final class OrderRules {
  /** A LIMIT on a sorted subquery or view joins that sort, which is tighter and is a top-k. */
  static final ConversionRule LIMIT_INTO_SORT =
      ConversionRule.forDialect(
          "LimitIntoSortRule",
          LogicalSort.class,
          Plans::limitsSort,
          limit -> limited(limit.getInput(), limit));

  static final ConversionRule SORT =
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

  static final ConversionRule TOP_PER_GROUP =
      ConversionRule.forDialect(
          "TopPerGroupRule", LogicalFilter.class, TopPerGroup::matches, TopPerGroup::convert);

  static final ConversionRule PROJECT_TO_WINDOW =
      ConversionRule.of(
          "ProjectToWindowRule",
          LogicalProject.class,
          project -> project.containsOver() && !RexUtil.SubQueryFinder.containsSubQuery(project),
          WindowExtraction::extract,
          OrderRules::standardWindow);

  static final ConversionRule WINDOW =
      ConversionRule.of(
          "UncertainWindowRule",
          LogicalWindow.class,
          window -> true,
          OrderRules::window,
          window -> standardWindow(StandardWindows.toProject(window)));

  private OrderRules() {}

  private static RelNode window(Window window) {
    return new UncertainWindow(
        window.getCluster().traitSet(),
        window.getInput(),
        window.getRowType(),
        window.groups,
        null);
  }

  /** In one step, so that Calcite's rules never meet a logical window in the dialect's form. */
  private static RelNode standardWindow(Project calls) {
    Project top = WindowExtraction.extract(StandardWindows.normalize(calls));
    RelNode window = window((Window) top.getInput());
    return ProjectRemoveRule.isTrivial(top) ? window : top.copy(top.getTraitSet(), List.of(window));
  }

  private static RelNode limited(RelNode input, Sort limit) {
    RelNode rel = input.stripped();
    return rel instanceof Sort sort
        ? new UncertainSort(
            sort.getTraitSet(), sort.getInput(), sort.getCollation(), limit.offset, limit.fetch)
        : rel.copy(rel.getTraitSet(), List.of(limited(rel.getInput(0), limit)));
  }
}
