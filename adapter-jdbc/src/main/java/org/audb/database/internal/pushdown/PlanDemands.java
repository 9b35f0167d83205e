package org.audb.database.internal.pushdown;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.logical.Collapse;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.logical.Recursion;

/**
 * Finds the demand of each scan in a logical plan. It only reads the plan: every condition is still
 * tested where the query has it, so a database may send more rows than it is asked for.
 */
public final class PlanDemands {
  private static final Set<SqlKind> IN_ANY_ORDER =
      Set.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.SUM0, SqlKind.MIN, SqlKind.MAX, SqlKind.AVG);

  private final Map<TableScan, TableDemand> demands = new LinkedHashMap<>();

  /** Set below an operator that may mean something new by its input, as one that draws worlds. */
  private boolean opaque;

  private PlanDemands() {}

  public static Map<TableScan, TableDemand> of(RelNode plan) {
    PlanDemands found = new PlanDemands();
    found.visitWhole(plan);
    return found.demands;
  }

  private void visitWhole(RelNode rel) {
    visit(rel, TableDemand.everything(rel.getRowType().getFieldCount()));
  }

  private void visit(RelNode rel, TableDemand demand) {
    if (rel instanceof TableScan scan) {
      TableDemand all = TableDemand.everything(scan.getRowType().getFieldCount());
      // A view that is named twice may share its plan.
      demands.merge(scan, opaque ? all : demand, (first, second) -> all);
    } else if (rel instanceof Filter filter) {
      visitExpressions(List.of(filter.getCondition()));
      List<RexNode> conditions = new ArrayList<>(demand.conditions());
      conditions.addAll(RelOptUtil.conjunctions(filter.getCondition()));
      ImmutableBitSet columns = demand.columns().union(read(filter.getCondition()));
      visitInput(filter, new TableDemand(columns, conditions, demand.ordered()));
    } else if (rel instanceof Project project) {
      visitProject(project, demand);
    } else if (rel instanceof Sort sort) {
      ImmutableBitSet keys = ImmutableBitSet.of(sort.getCollation().getKeys());
      visitInput(sort, new TableDemand(demand.columns().union(keys), List.of(), true));
    } else if (rel instanceof Aggregate aggregate) {
      boolean ordered =
          !aggregate.getAggCallList().stream()
              .allMatch(call -> IN_ANY_ORDER.contains(call.getAggregation().getKind()));
      ImmutableBitSet columns = ImmutableBitSet.of(RelOptUtil.getAllFields(aggregate));
      visitInput(aggregate, new TableDemand(columns, List.of(), ordered));
    } else if (rel instanceof Join join) {
      visitJoin(join, demand);
    } else if (rel instanceof Union union && union.all) {
      TableDemand each = new TableDemand(demand.columns(), List.of(), demand.ordered());
      union.getInputs().forEach(input -> visit(input, each));
    } else if (rel instanceof Collapse collapse && collapse.mode() == Collapse.Mode.GUESS) {
      visitInput(collapse, demand);
    } else {
      visitOther(rel);
    }
  }

  private void visitOther(RelNode rel) {
    boolean before = opaque;
    opaque |=
        !(rel instanceof SetOp
            || rel instanceof Collapse
            || rel instanceof Correlate
            || rel instanceof Recursion);
    rel.getInputs().forEach(this::visitWhole);
    opaque = before;
  }

  /** A correlation variable reads columns without naming them. */
  private void visitInput(SingleRel rel, TableDemand demand) {
    if (rel.getVariablesSet().isEmpty()) {
      visit(rel.getInput(), demand);
    } else {
      visitWhole(rel.getInput());
    }
  }

  /** What is computed may be computed though nothing reads it, so its operands must be real. */
  private void visitProject(Project project, TableDemand demand) {
    List<RexNode> expressions = project.getProjects();
    visitExpressions(expressions);
    ImmutableBitSet.Builder columns = ImmutableBitSet.builder();
    for (int index = 0; index < expressions.size(); index++) {
      if (demand.columns().get(index) || !(expressions.get(index) instanceof RexInputRef)) {
        columns.addAll(read(expressions.get(index)));
      }
    }
    boolean windows = project.containsOver();
    List<RexNode> conditions = new ArrayList<>();
    for (RexNode condition : demand.conditions()) {
      if (!windows
          && read(condition).asList().stream()
              .allMatch(column -> expressions.get(column) instanceof RexInputRef)) {
        conditions.add(
            Plans.renumber(condition, place -> ((RexInputRef) expressions.get(place)).getIndex()));
      }
    }
    boolean ordered =
        demand.ordered() || windows || !expressions.stream().allMatch(RexUtil::isDeterministic);
    visitInput(project, new TableDemand(columns.build(), conditions, ordered));
  }

  /**
   * A padded side may lose the rows that cannot match, and a kept side those that a filter drops.
   */
  private void visitJoin(Join join, TableDemand demand) {
    visitExpressions(List.of(join.getCondition()));
    JoinRelType type = join.getJoinType();
    if (!(join instanceof LogicalJoin)
        || !type.projectsRight()
        || !join.getVariablesSet().isEmpty()) {
      visitOther(join);
      return;
    }
    ImmutableBitSet columns = demand.columns().union(read(join.getCondition()));
    int start = 0;
    for (RelNode side : join.getInputs()) {
      boolean left = start == 0;
      List<RexNode> conditions = new ArrayList<>();
      if (!(left ? type.generatesNullsOnLeft() : type.generatesNullsOnRight())) {
        conditions.addAll(demand.conditions());
      }
      if (!(left ? type.generatesNullsOnRight() : type.generatesNullsOnLeft())) {
        conditions.addAll(RelOptUtil.conjunctions(join.getCondition()));
      }
      ImmutableBitSet own = ImmutableBitSet.range(start, start + side.getRowType().getFieldCount());
      conditions.removeIf(condition -> !own.contains(read(condition)));
      visit(
          side,
          new TableDemand(
              columns.intersect(own).shift(-start),
              RexUtil.shift(conditions, -start),
              demand.ordered()));
      start = own.length();
    }
  }

  private void visitExpressions(List<RexNode> expressions) {
    for (RexNode expression : expressions) {
      expression.accept(
          new RexShuttle() {
            @Override
            public RexNode visitSubQuery(RexSubQuery subquery) {
              int width =
                  subquery.isA(SqlKind.EXISTS) ? 0 : subquery.rel.getRowType().getFieldCount();
              visit(subquery.rel, TableDemand.everything(width));
              return super.visitSubQuery(subquery);
            }
          });
    }
  }

  private static ImmutableBitSet read(RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression);
  }
}
