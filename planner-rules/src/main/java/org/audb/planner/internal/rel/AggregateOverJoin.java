package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.aggregate.JoinGroups;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.join.JoinCondition;
import org.audb.core.internal.join.JoinKey;
import org.audb.core.internal.join.KeyBoxes;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.KeyGroups;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.join.JoinConditions;
import org.audb.planner.internal.rex.ExpressionCompiler;
import org.jspecify.annotations.Nullable;

/**
 * Runs an aggregate over a join by inequalities through {@link JoinGroups}, which never lists the
 * pairs. The keys must come from one side and the arguments from the other, as they do in a
 * correlated subquery such as {@code (SELECT SUM(b.x) FROM t b WHERE b.day < a.day)}.
 */
final class AggregateOverJoin {
  /** The functions whose results for parts of a group can be merged. */
  private static final Set<Function> MERGING =
      EnumSet.of(
          Function.COUNT,
          Function.SUM,
          Function.MIN,
          Function.MAX,
          Function.AVG,
          Function.VAR_POP,
          Function.VAR_SAMP,
          Function.STDDEV_POP,
          Function.STDDEV_SAMP);

  private final Operator groupSource;
  private final Operator memberSource;
  private final boolean groupsOnLeft;
  private final boolean keepsEmpty;
  private final List<JoinKey> condition;
  private final List<Expression> keys;

  /** By their place in the aggregate's input. */
  private final Map<Integer, Expression> arguments = new HashMap<>();

  private final int width;
  private final List<CompiledCall> calls;

  /**
   * An aggregate's input as expressions over a join.
   *
   * @param padded whether each group also gets a blank row, which every call filters out
   */
  private record Source(UncertainJoin join, List<RexNode> columns, boolean padded) {
    List<RexNode> at(Iterable<Integer> places) {
      List<RexNode> picked = new ArrayList<>();
      places.forEach(place -> picked.add(columns.get(place)));
      return picked;
    }
  }

  private AggregateOverJoin(
      Aggregate aggregate, Source source, List<JoinKey> condition, boolean groupsOnLeft) {
    UncertainJoin join = source.join;
    int split = join.getLeft().getRowType().getFieldCount();
    this.condition = condition;
    this.groupsOnLeft = groupsOnLeft;
    groupSource = UncertainRel.compile(groupsOnLeft ? join.getLeft() : join.getRight());
    memberSource = UncertainRel.compile(groupsOnLeft ? join.getRight() : join.getLeft());
    keepsEmpty = source.padded || join.getJoinType() == JoinRelType.LEFT;
    keys =
        source.at(aggregate.getGroupSet()).stream()
            .map(key -> compile(key, groupsOnLeft ? 0 : split))
            .toList();
    for (int place : arguments(aggregate)) {
      arguments.put(place, compile(source.columns.get(place), groupsOnLeft ? split : 0));
    }
    width = source.columns.size();
    calls =
        aggregate.getAggCallList().stream()
            .map(call -> CompiledCall.of(call, aggregate.getGroupSet().toList()))
            .toList();
  }

  /**
   * An operator that uses this method where the plan and the rows allow, and else the plain one.
   */
  static Operator or(Aggregate aggregate, Operator plain) {
    boolean merges =
        Aggregate.isSimple(aggregate)
            && aggregate.getGroupCount() > 0
            && aggregate.getAggCallList().stream().allMatch(AggregateOverJoin::merges);
    Source source = merges ? source(aggregate) : null;
    AggregateOverJoin quick = source == null ? null : of(aggregate, source);
    return quick == null ? plain : execution -> quick.run(execution, plain);
  }

  private static @Nullable AggregateOverJoin of(Aggregate aggregate, Source source) {
    UncertainJoin join = source.join;
    JoinCondition test = JoinConditions.compile(join.getLeft(), join.getCondition(), false);
    List<JoinKey> condition = test.alternatives().get(0);
    if (test.residual() != null
        || test.alternatives().size() > 1
        || condition.stream().allMatch(key -> key.comparison() == JoinKey.Comparison.EQUAL)) {
      return null;
    }
    ImmutableBitSet left = ImmutableBitSet.range(join.getLeft().getRowType().getFieldCount());
    ImmutableBitSet right = ImmutableBitSet.range(left.length(), join.getRowType().getFieldCount());
    ImmutableBitSet keys = RelOptUtil.InputFinder.bits(source.at(aggregate.getGroupSet()), null);
    ImmutableBitSet values = RelOptUtil.InputFinder.bits(source.at(arguments(aggregate)), null);
    boolean onLeft = left.contains(keys) && right.contains(values);
    boolean fits =
        switch (join.getJoinType()) {
          case INNER -> onLeft || (right.contains(keys) && left.contains(values));
          // A padded row must give no call a value.
          case LEFT ->
              onLeft
                  && aggregate.getAggCallList().stream()
                      .allMatch(
                          call ->
                              source.at(call.getArgList()).stream()
                                  .anyMatch(value -> Strong.isNull(value, right)));
          default -> false;
        };
    return fits ? new AggregateOverJoin(aggregate, source, condition, onLeft) : null;
  }

  private static boolean merges(AggregateCall call) {
    return !call.isDistinct()
        && call.getArgList().size() <= 1
        && !AggregateFunctions.isGrouping(call)
        && MERGING.contains(AggregateFunctions.ruleOf(call));
  }

  private static ImmutableBitSet arguments(Aggregate aggregate) {
    ImmutableBitSet.Builder read = ImmutableBitSet.builder();
    for (AggregateCall call : aggregate.getAggCallList()) {
      read.addAll(call.getArgList()).addAll(call.hasFilter() ? List.of(call.filterArg) : List.of());
    }
    return read.build();
  }

  private static @Nullable Source source(Aggregate aggregate) {
    RelNode rel = aggregate.getInput();
    UncertainDomain domain = blankRows(aggregate);
    rel = domain == null ? rel : rel.getInput(0);
    List<RexNode> columns =
        List.copyOf(rel.getCluster().getRexBuilder().identityProjects(rel.getRowType()));
    while (rel instanceof Project project
        && project.getProjects().stream()
            .noneMatch(
                column -> ScalarFunctions.calls(column, operator -> !operator.isDeterministic()))) {
      columns = RelOptUtil.pushPastProject(columns, project);
      rel = project.getInput();
    }
    if (!(rel instanceof UncertainJoin join)) {
      return null;
    }
    boolean byNumber =
        domain == null
            || (join.getRight().deepEquals(domain)
                && isLastColumn(columns.get(aggregate.getGroupSet().nth(0)), join));
    return byNumber ? new Source(join, columns, domain != null) : null;
  }

  /** The domain, if the input is a union with a blank row for each of its numbers. */
  private static @Nullable UncertainDomain blankRows(Aggregate aggregate) {
    if (aggregate.getGroupCount() == 1
        && aggregate.getInput() instanceof UncertainSetOp union
        && union.kind == SqlKind.UNION
        && union.all
        && union.getInputs().size() == 2
        && union.getInput(1) instanceof Project blanks
        && blanks.getInput() instanceof UncertainDomain domain
        && isLastColumn(blanks.getProjects().get(aggregate.getGroupSet().nth(0)), domain)
        && aggregate.getAggCallList().stream()
            .allMatch(
                call ->
                    call.hasFilter() && blanks.getProjects().get(call.filterArg).isAlwaysFalse())) {
      return domain;
    }
    return null;
  }

  private static boolean isLastColumn(RexNode node, RelNode rel) {
    return node instanceof RexInputRef column
        && column.getIndex() == rel.getRowType().getFieldCount() - 1;
  }

  private static Expression compile(RexNode node, int firstColumn) {
    return ExpressionCompiler.compile(RexUtil.shift(node, -firstColumn));
  }

  private AuRelation run(Execution execution, Operator plain) {
    AuRelation result;
    try {
      result = attempt(execution);
    } catch (AuException failure) {
      if (!Set.of(
              Category.DIVISION_BY_ZERO, Category.BAD_DATA, Category.OVERFLOW, Category.CARDINALITY)
          .contains(failure.category())) {
        throw failure;
      }
      // The row that failed may be one without a match, which is no error.
      result = null;
    }
    return result == null ? plain.run(execution) : result;
  }

  /** Null unless each row of one side is a group of its own in every world. */
  private @Nullable AuRelation attempt(Execution execution) {
    Budget budget = execution.budget();
    AuRelation rows = groupSource.run(execution);
    List<Column> values = keys.stream().map(key -> key.evaluate(rows, execution)).toList();
    if (rows.size() == 0
        || !rows.multiplicities().isOnes()
        || !values.stream().allMatch(Column::isCertain)) {
      return null;
    }
    int[] order = KeyGroups.ofGuesses(values, rows.size(), budget).firstRows();
    if (order.length < rows.size()) {
      return null;
    }
    AuRelation groups = rows.gather(order);
    AuRelation members = memberSource.run(execution);
    List<KeyBoxes> boxes =
        groupsOnLeft
            ? KeyBoxes.of(groups, members, condition, execution)
            : KeyBoxes.of(members, groups, condition, execution).stream()
                .map(KeyBoxes::swapped)
                .toList();
    JoinGroups joined =
        JoinGroups.of(
            Gather.columns(values, order), boxes, members.multiplicities(), keepsEmpty, budget);
    int size = joined.rightRows().length;
    List<Column> inputs = new ArrayList<>(Collections.nCopies(width, values.get(0).nulls(size)));
    arguments.forEach(
        (place, value) ->
            inputs.set(place, value.evaluate(members, execution).gather(joined.rightRows())));
    AuRelation input = new AuRelation(inputs, Multiplicities.ones(size));
    Grouping grouping = joined.grouping();
    List<Column> columns = new ArrayList<>(grouping.keys());
    calls.forEach(call -> columns.add(call.evaluate(input, grouping, budget)));
    return new AuRelation(columns, grouping.multiplicities()).gather(joined.matched());
  }
}
