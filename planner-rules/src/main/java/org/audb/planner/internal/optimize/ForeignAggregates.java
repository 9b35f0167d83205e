package org.audb.planner.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;
import org.apache.calcite.util.mapping.Mappings;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.EnumerableAggregates;
import org.audb.dialect.internal.compat.ListAggregate;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.Certainty;
import org.audb.dialect.internal.logical.Collapse;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.LogicalCollapse;
import org.audb.dialect.internal.logical.Plans;
import org.audb.planner.internal.rel.UncertainGuard;

/**
 * Leaves to Calcite the calls that have no rule here, such as LISTAGG. They get an aggregate of
 * their own, which is joined back on the keys, and which refuses to run if what it reads turns out
 * to be uncertain. The other calls keep their bounds.
 */
public final class ForeignAggregates {
  private static final Set<SqlKind> LISTS =
      Set.of(
          SqlKind.LISTAGG,
          SqlKind.STRING_AGG,
          SqlKind.GROUP_CONCAT,
          SqlKind.ARRAY_AGG,
          SqlKind.JSON_ARRAYAGG);

  private ForeignAggregates() {}

  public static RelNode separate(RelNode plan) {
    RelNode rel = Plans.withInputs(plan, ForeignAggregates::separate);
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
    Predicate<AggregateCall> handedOver =
        EnumerableAggregates.nextBatch(aggregate, call -> !AggregateFunctions.isNative(call));
    long ownCalls = aggregate.getAggCallList().stream().filter(handedOver.negate()).count();
    int nextOwn = keys;
    int nextForeign = 2 * keys + (int) ownCalls;
    List<Integer> columns = new ArrayList<>(Util.range(aggregate.getGroupCount()));
    for (AggregateCall call : aggregate.getAggCallList()) {
      boolean stays = !handedOver.test(call);
      (stays ? own : foreign).add(call);
      columns.add(stays ? nextOwn++ : nextForeign++);
    }
    RelNode right = overCertainRows(aggregate, foreign);
    if (keys == 0 && own.isEmpty()) {
      return right;
    }
    LogicalAggregate rest =
        LogicalAggregate.create(
            aggregate.getInput(),
            List.of(),
            aggregate.getGroupSet(),
            aggregate.getGroupSets(),
            own);
    RelNode left = own.stream().allMatch(AggregateFunctions::isNative) ? rest : split(rest);
    RexBuilder rex = aggregate.getCluster().getRexBuilder();
    List<RexNode> sameKeys = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      sameKeys.add(
          rex.makeCall(
              SqlStdOperatorTable.IS_NOT_DISTINCT_FROM,
              Logical.column(left, key),
              Logical.rightColumn(left, right, key)));
    }
    boolean canLackTotal = EnumerableAggregates.canLackTotal(aggregate);
    RelNode joined =
        Logical.join(left, right, sameKeys, canLackTotal ? JoinRelType.LEFT : JoinRelType.INNER);
    return Logical.project(joined, Logical.columns(joined, columns), aggregate.getRowType());
  }

  private static RelNode overCertainRows(Aggregate aggregate, List<AggregateCall> calls) {
    for (AggregateCall call : calls) {
      if (call.isDistinct() && !call.getArgList().containsAll(call.getCollation().getKeys())) {
        throw new AuException(
            Category.INVALID_QUERY,
            "An aggregate with DISTINCT can be ordered only by its argument");
      }
    }
    List<Integer> used = EnumerableAggregates.inputColumns(aggregate.getGroupSet(), calls);
    Mappings.TargetMapping mapping = Mappings.target(used, Logical.width(aggregate.getInput()));
    List<RexNode> columns = new ArrayList<>(Logical.columns(aggregate.getInput(), used));
    for (AggregateCall call : calls) {
      if (ListAggregate.isList(call)) {
        int listed = used.indexOf(call.getArgList().get(0));
        columns.set(listed, Logical.typed(aggregate, columns.get(listed), call.getType()));
      }
    }
    RelNode input = Logical.project(aggregate.getInput(), columns);
    AggregateCall last = Util.last(calls);
    String name =
        last.getAggregation().getName() + (last.distinctKeys == null ? "" : " WITHIN DISTINCT");
    RelNode checked =
        new LogicalCollapse(
            new UncertainGuard(
                input, name, calls.stream().anyMatch(ForeignAggregates::listsInArrivalOrder)),
            Collapse.Mode.GUESS,
            Certainty.of(input).toHeading(input.getRowType(), false),
            input.getRowType());
    return LogicalAggregate.create(
        checked,
        List.of(),
        aggregate.getGroupSet().permute(mapping),
        aggregate.getGroupSets().stream().map(set -> set.permute(mapping)).toList(),
        calls.stream()
            .map(call -> ListAggregate.forCalcite(call.transform(mapping), checked))
            .toList());
  }

  private static boolean listsInArrivalOrder(AggregateCall call) {
    return call.getCollation().getKeys().isEmpty()
        && LISTS.contains(call.getAggregation().getKind());
  }

  private static AggregateCall groupingSetNumber(Aggregate aggregate) {
    return Logical.call(
        SqlStdOperatorTable.GROUPING, aggregate.getGroupSet().asList(), -1, aggregate.getInput());
  }
}
