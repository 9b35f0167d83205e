package org.audb.planner.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.logical.Conditions;
import org.audb.dialect.internal.logical.Plans;

/**
 * Moves conditions below projections and into and below joins. A condition only multiplies a row's
 * multiplicities, so it does not matter when that happens. It stops at any operator whose values
 * depend on other rows: sorts, windows, aggregates, and BOUNDS, GUESS and CERTAIN.
 */
public final class FilterPushDown {
  private final RexBuilder builder;

  private FilterPushDown(RexBuilder builder) {
    this.builder = builder;
  }

  /** Also rewrites the subqueries in the plan's expressions. */
  public static RelNode apply(RelNode plan) {
    return new FilterPushDown(plan.getCluster().getRexBuilder()).push(plan, List.of());
  }

  /** The operator with the conditions applied to its output. They can all move down. */
  private RelNode push(RelNode original, List<RexNode> conditions) {
    RelNode rel = original.accept(new InSubQueries());
    if (rel instanceof LogicalFilter filter) {
      return throughFilter(filter, conditions);
    }
    if (rel instanceof LogicalProject project && !project.containsOver()) {
      return throughProject(project, conditions);
    }
    if (rel instanceof LogicalJoin join && join.getVariablesSet().isEmpty()) {
      return throughJoin(join, conditions, List.of());
    }
    return filter(Plans.withInputs(rel, input -> push(input, List.of())), conditions);
  }

  private RelNode throughFilter(LogicalFilter filter, List<RexNode> conditions) {
    List<RexNode> staying = conjuncts(filter.getCondition(), filter.getInput());
    List<RexNode> moving = take(staying, Conditions::canMoveDown);
    moving.addAll(conditions);
    RelNode input;
    if (filter.getInput() instanceof LogicalJoin join && isPlainInner(join)) {
      input =
          throughJoin(
              join, moving, take(staying, c -> Conditions.canJoin(c) && readsBothSides(c, join)));
    } else {
      input = push(filter.getInput(), moving);
    }
    return staying.isEmpty()
        ? input
        : filter.copy(filter.getTraitSet(), input, RexUtil.composeConjunction(builder, staying));
  }

  /** Only conditions on columns that the projection passes on unchanged go through it. */
  private RelNode throughProject(LogicalProject project, List<RexNode> conditions) {
    List<RexNode> staying = new ArrayList<>(conditions);
    List<RexNode> moving =
        take(
            staying,
            condition ->
                columns(condition).asList().stream()
                    .allMatch(column -> project.getProjects().get(column) instanceof RexInputRef));
    RelNode input = push(project.getInput(), RelOptUtil.pushPastProject(moving, project));
    return filter(project.copy(project.getTraitSet(), List.of(input)), staying);
  }

  /**
   * @param pinned conditions that must be tested in this very join, which is then an inner one
   */
  private RelNode throughJoin(LogicalJoin join, List<RexNode> conditions, List<RexNode> pinned) {
    JoinRelType type = join.getJoinType();
    boolean inner = type == JoinRelType.INNER;
    List<RexNode> own = conjuncts(join.getCondition(), join);
    List<RexNode> above = new ArrayList<>(inner ? take(own, Conditions::canMoveDown) : List.of());
    above.addAll(conditions);
    int split = join.getLeft().getRowType().getFieldCount();
    List<RexNode> left =
        take(above, c -> !type.generatesNullsOnLeft() && columns(c).length() <= split);
    List<RexNode> right =
        take(above, c -> !type.generatesNullsOnRight() && columns(c).nextSetBit(0) >= split);
    if (inner) {
      own.addAll(0, take(above, condition -> true));
      own.addAll(pinned);
    }
    RelNode joined =
        join.copy(
            join.getTraitSet(),
            RexUtil.composeConjunction(builder, own),
            push(join.getLeft(), left),
            push(join.getRight(), RexUtil.shift(right, -split)),
            type,
            join.isSemiJoinDone());
    return filter(joined, above);
  }

  /** Over a join, {@code (k AND a) OR (k AND b)} gives up its common part, which may be a key. */
  private List<RexNode> conjuncts(RexNode condition, RelNode input) {
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode part : RelOptUtil.conjunctions(condition)) {
      boolean factor = input instanceof LogicalJoin && Conditions.canMoveDown(part);
      conjuncts.addAll(RelOptUtil.conjunctions(factor ? RexUtil.pullFactors(builder, part) : part));
    }
    return conjuncts;
  }

  private RelNode filter(RelNode input, List<RexNode> conditions) {
    if (conditions.isEmpty()) {
      return input;
    }
    return LogicalFilter.create(input, RexUtil.composeConjunction(builder, conditions));
  }

  /** A join tests a condition on one side first, on rows that may have no partner. */
  private static boolean readsBothSides(RexNode condition, LogicalJoin join) {
    int split = join.getLeft().getRowType().getFieldCount();
    ImmutableBitSet read = columns(condition);
    return read.length() > split && read.nextSetBit(0) < split;
  }

  private static boolean isPlainInner(LogicalJoin join) {
    return join.getJoinType() == JoinRelType.INNER && join.getVariablesSet().isEmpty();
  }

  private static ImmutableBitSet columns(RexNode condition) {
    return RelOptUtil.InputFinder.bits(condition);
  }

  /** Removes and returns the conditions that pass a test. */
  private static List<RexNode> take(List<RexNode> conditions, Predicate<RexNode> test) {
    List<RexNode> taken = new ArrayList<>();
    conditions.removeIf(condition -> test.test(condition) && taken.add(condition));
    return taken;
  }

  private final class InSubQueries extends RexShuttle {
    @Override
    public RexNode visitSubQuery(RexSubQuery subQuery) {
      RexSubQuery visited = (RexSubQuery) super.visitSubQuery(subQuery);
      return visited.clone(push(visited.rel, List.of()));
    }
  }
}
