package org.audb.planner.internal.rule;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexUtil;
import org.audb.planner.internal.catalog.StoredTable;
import org.audb.planner.internal.rel.UncertainFilter;
import org.audb.planner.internal.rel.UncertainProject;
import org.audb.planner.internal.rel.UncertainScan;
import org.audb.planner.internal.rel.UncertainValues;

/** The rules for scans, literal rows, projections and filters. */
public final class BasicRules {
  private static final RelOptRule SCAN =
      ConversionRule.of(
          "UncertainScanRule",
          LogicalTableScan.class,
          scan -> scan.getTable().unwrap(StoredTable.class) != null,
          scan -> new UncertainScan(scan.getCluster(), scan.getTable()));

  private static final RelOptRule VALUES =
      ConversionRule.of(
          "UncertainValuesRule", LogicalValues.class, values -> true, UncertainValues::new);

  private static final RelOptRule PROJECT =
      ConversionRule.of(
          "UncertainProjectRule",
          LogicalProject.class,
          project -> !project.containsOver() && !RexUtil.SubQueryFinder.containsSubQuery(project),
          project ->
              new UncertainProject(
                  project.getInput(), project.getProjects(), project.getRowType()));

  private static final RelOptRule FILTER =
      ConversionRule.of(
          "UncertainFilterRule",
          LogicalFilter.class,
          filter -> !RexUtil.SubQueryFinder.containsSubQuery(filter),
          filter -> new UncertainFilter(filter.getInput(), filter.getCondition()));

  private BasicRules() {}

  public static List<RelOptRule> rules() {
    return List.of(SCAN, VALUES, PROJECT, FILTER);
  }
}
