package org.audb.planner.internal.window;

import java.util.List;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Window.RexWinAggCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.window.function.FrameAggregate;
import org.audb.core.internal.window.function.WindowFunction;
import org.audb.dialect.internal.compat.ListAggregate;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.fallback.Fallbacks;
import org.audb.planner.internal.rel.UncertainAggregate;
import org.audb.planner.internal.rel.UncertainGuard;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rel.UncertainWorkTable;

/** Runs an aggregate that has no rule for frames as a GROUP BY over the frames, written out. */
final class OtherAggregates {
  private static final int FRAMES = Integer.MIN_VALUE;
  private static final int FILTER_COLUMN = 1;
  private static final int FIRST_ARGUMENT = 2;

  private OtherAggregates() {}

  static Function<Execution, WindowFunction> compile(
      SqlAggFunction function, RexWinAggCall call, RelOptCluster cluster) {
    RelDataTypeFactory.Builder type = cluster.getTypeFactory().builder();
    type.add("frame", SqlTypeName.INTEGER).add("counts", SqlTypeName.BOOLEAN);
    call.getOperands()
        .forEach(operand -> type.add("a" + type.getFieldCount(), operand.getType()).nullable(true));
    RelNode frames =
        new UncertainWorkTable(
            cluster.traitSet(), new WorkTable(cluster, "frames", FRAMES, type.build()));
    AggregateCall grouped =
        AggregateCall.create(
            call.getParserPosition(),
            function,
            call.distinct,
            false,
            false,
            List.of(),
            Util.range(FIRST_ARGUMENT, type.getFieldCount()),
            FILTER_COLUMN,
            null,
            RelCollations.EMPTY,
            false,
            frames,
            null,
            null);
    ImmutableBitSet key = ImmutableBitSet.of(0);
    boolean hasRule = AggregateFunctions.isNative(grouped);
    RelNode plan =
        hasRule
            ? new UncertainAggregate(
                cluster.traitSet(), frames, key, List.of(key), List.of(grouped))
            : Fallbacks.complete(
                LogicalAggregate.create(
                    new UncertainGuard(frames, function.getName(), false),
                    List.of(),
                    key,
                    null,
                    List.of(ListAggregate.forCalcite(grouped, frames))));
    Operator operator = UncertainRel.compile(plan);
    boolean readsOrder =
        !hasRule || AggregateFunctions.ruleOf(grouped) == Aggregator.Function.FIRST_COMPLETE;
    return execution ->
        new FrameAggregate(
            function.getName(), rows -> operator.run(execution.bind(FRAMES, rows)), readsOrder);
  }
}
