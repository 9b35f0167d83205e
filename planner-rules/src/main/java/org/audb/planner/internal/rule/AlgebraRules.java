package org.audb.planner.internal.rule;

import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexUtil;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.DrawnRows;
import org.audb.dialect.internal.logical.LogicalCollapse;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.planner.internal.rel.UncertainAggregate;
import org.audb.planner.internal.rel.UncertainCollapse;
import org.audb.planner.internal.rel.UncertainFilter;
import org.audb.planner.internal.rel.UncertainJoin;
import org.audb.planner.internal.rel.UncertainProject;
import org.audb.planner.internal.rel.UncertainRecursion;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rel.UncertainScan;
import org.audb.planner.internal.rel.UncertainSetOp;
import org.audb.planner.internal.rel.UncertainValues;
import org.audb.planner.internal.rel.UncertainWorkTable;
import org.audb.planner.internal.sample.UncertainDrawnRows;
import org.audb.planner.internal.sample.UncertainSampling;

/** The rules for all operators but sorts and windows. */
public final class AlgebraRules {
  private final Convention convention;

  private AlgebraRules(Convention convention) {
    this.convention = convention;
  }

  /** Rules whose operators are of this convention. */
  public static List<RelOptRule> into(Convention convention) {
    AlgebraRules rules = new AlgebraRules(convention);
    return List.of(
        rules.aggregate(),
        rules.join(),
        rules.setOperation(),
        rules.scan(),
        rules.values(),
        rules.project(),
        rules.filter(),
        rules.collapse(),
        rules.sampling(),
        rules.drawnRows(),
        rules.recursion(),
        rules.workTable(),
        rules.prepared());
  }

  private RelOptRule aggregate() {
    return ConversionRule.of(
        "UncertainAggregateRule",
        LogicalAggregate.class,
        aggregate -> aggregate.getAggCallList().stream().allMatch(AggregateFunctions::isNative),
        aggregate ->
            new UncertainAggregate(
                traits(aggregate),
                aggregate.getInput(),
                aggregate.getGroupSet(),
                aggregate.getGroupSets(),
                aggregate.getAggCallList()));
  }

  private RelOptRule join() {
    return ConversionRule.of(
        "UncertainJoinRule",
        LogicalJoin.class,
        join -> true,
        join ->
            new UncertainJoin(
                traits(join),
                join.getLeft(),
                join.getRight(),
                join.getCondition(),
                join.getJoinType()));
  }

  private RelOptRule setOperation() {
    return ConversionRule.of(
        "UncertainSetOpRule",
        SetOp.class,
        set -> true,
        set -> new UncertainSetOp(traits(set), set.getInputs(), set.kind, set.all));
  }

  private RelOptRule scan() {
    return ConversionRule.of(
        "UncertainScanRule",
        LogicalTableScan.class,
        scan -> scan.getTable().unwrap(StoredTable.class) != null,
        scan -> new UncertainScan(scan.getCluster(), traits(scan), scan.getTable()));
  }

  private RelOptRule values() {
    return ConversionRule.of(
        "UncertainValuesRule",
        LogicalValues.class,
        values -> true,
        values -> new UncertainValues(traits(values), values));
  }

  private RelOptRule project() {
    return ConversionRule.of(
        "UncertainProjectRule",
        LogicalProject.class,
        project -> !project.containsOver() && !RexUtil.SubQueryFinder.containsSubQuery(project),
        project ->
            new UncertainProject(
                traits(project), project.getInput(), project.getProjects(), project.getRowType()));
  }

  private RelOptRule filter() {
    return ConversionRule.of(
        "UncertainFilterRule",
        LogicalFilter.class,
        filter -> !RexUtil.SubQueryFinder.containsSubQuery(filter),
        filter -> new UncertainFilter(traits(filter), filter.getInput(), filter.getCondition()));
  }

  private RelOptRule collapse() {
    return ConversionRule.of(
        "UncertainCollapseRule",
        LogicalCollapse.class,
        collapse -> true,
        collapse -> new UncertainCollapse(traits(collapse), collapse.getInput(), collapse));
  }

  private RelOptRule sampling() {
    return ConversionRule.of(
        "UncertainSamplingRule",
        Sampling.class,
        sampling -> true,
        sampling -> new UncertainSampling(traits(sampling), sampling.getInput(), sampling));
  }

  private RelOptRule drawnRows() {
    return ConversionRule.of(
        "UncertainDrawnRowsRule",
        DrawnRows.class,
        rows -> true,
        rows -> new UncertainDrawnRows(traits(rows), rows.getInput(), rows.table()));
  }

  private RelOptRule recursion() {
    return ConversionRule.of(
        "UncertainRecursionRule",
        Recursion.class,
        recursion -> true,
        recursion -> new UncertainRecursion(traits(recursion), recursion.getInputs(), recursion));
  }

  private RelOptRule workTable() {
    return ConversionRule.of(
        "UncertainWorkTableRule",
        WorkTable.class,
        table -> true,
        table -> new UncertainWorkTable(traits(table), table));
  }

  /** The steps before the rules make operators of their own, such as those for subqueries. */
  private RelOptRule prepared() {
    return ConversionRule.of(
        "UncertainConventionRule",
        UncertainRel.class,
        rel -> true,
        rel -> rel.copy(traits(rel), rel.getInputs()));
  }

  private RelTraitSet traits(RelNode logical) {
    return logical.getTraitSet().replace(convention);
  }
}
