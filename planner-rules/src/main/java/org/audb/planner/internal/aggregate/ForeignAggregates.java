package org.audb.planner.internal.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.apache.calcite.util.mapping.Mappings;
import org.audb.planner.internal.certainty.Certainty;
import org.audb.planner.internal.rel.Plans;
import org.audb.planner.internal.rel.UncertainCollapse;
import org.audb.planner.internal.rel.UncertainGuard;

/**
 * Leaves to Calcite the calls that have no rule here, such as LISTAGG. They get an aggregate of
 * their own, which is joined back on the keys, and which refuses to run if what it reads turns out
 * to be uncertain. The other calls keep their bounds.
 */
public final class ForeignAggregates extends RelHomogeneousShuttle {
  private ForeignAggregates() {}

  public static RelNode separate(RelNode plan) {
    return plan.accept(new ForeignAggregates());
  }

  @Override
  public RelNode visit(RelNode other) {
    RelNode rel = super.visit(other);
    return rel instanceof LogicalAggregate aggregate
            && !aggregate.getAggCallList().stream().allMatch(AggregateFunctions::isNative)
        ? split(aggregate)
        : rel;
  }

  private static RelNode split(Aggregate aggregate) {
    List<AggregateCall> own = new ArrayList<>();
    List<AggregateCall> foreign = new ArrayList<>();
    if (aggregate.getGroupSets().size() > 1) {
      own.add(groupingSetNumber(aggregate));
      foreign.add(own.get(0));
    }
    int keys = aggregate.getGroupCount() + own.size();
    long ownCalls =
        aggregate.getAggCallList().stream().filter(AggregateFunctions::isNative).count();
    int nextOwn = keys;
    int nextForeign = 2 * keys + (int) ownCalls;
    List<Integer> columns = new ArrayList<>(Util.range(aggregate.getGroupCount()));
    for (AggregateCall call : aggregate.getAggCallList()) {
      boolean isNative = AggregateFunctions.isNative(call);
      (isNative ? own : foreign).add(call);
      columns.add(isNative ? nextOwn++ : nextForeign++);
    }
    RelNode left =
        LogicalAggregate.create(
            aggregate.getInput(),
            List.of(),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            own);
    RelNode right = overCertainRows(aggregate, foreign);
    RexBuilder rex = aggregate.getCluster().getRexBuilder();
    List<RexNode> sameKeys = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      sameKeys.add(
          rex.makeCall(
              SqlStdOperatorTable.IS_NOT_DISTINCT_FROM,
              Plans.column(left, key),
              Plans.rightColumn(left, right, key)));
    }
    RelNode joined = Plans.join(left, right, sameKeys, JoinRelType.INNER);
    return Plans.project(joined, Plans.columns(joined, columns), aggregate.getRowType());
  }

  private static RelNode overCertainRows(Aggregate aggregate, List<AggregateCall> calls) {
    ImmutableBitSet.Builder read = aggregate.getGroupSet().rebuild();
    for (AggregateCall call : calls) {
      read.addAll(call.getArgList()).addAll(call.getCollation().getKeys());
      read.addAll(call.distinctKeys == null ? ImmutableBitSet.of() : call.distinctKeys);
      read.addAll(call.hasFilter() ? List.of(call.filterArg) : List.of());
    }
    List<Integer> used = read.build().asList();
    Mappings.TargetMapping mapping = Mappings.target(used, Plans.width(aggregate.getInput()));
    RelNode input = Plans.pick(aggregate.getInput(), used);
    Certainty certainty = Certainty.of(input);
    if (certainty.uncertain()) {
      AggregateCall last = Util.last(calls);
      String name =
          last.getAggregation().getName() + (last.distinctKeys == null ? "" : " WITHIN DISTINCT");
      input =
          new UncertainCollapse(
              new UncertainGuard(input, name),
              UncertainCollapse.Mode.GUESS,
              certainty.toHeading(input.getRowType(), false),
              input.getRowType());
    }
    return LogicalAggregate.create(
        input,
        List.of(),
        aggregate.getGroupSet().permute(mapping),
        aggregate.getGroupSets().stream().map(set -> set.permute(mapping)).toList(),
        calls.stream().map(call -> call.transform(mapping)).toList());
  }

  private static AggregateCall groupingSetNumber(Aggregate aggregate) {
    return Plans.call(
        SqlStdOperatorTable.GROUPING, aggregate.getGroupSet().asList(), -1, aggregate.getInput());
  }
}
