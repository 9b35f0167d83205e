package org.audb.planner.internal.subquery;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.logical.Logical;

/** Makes an aggregate of a correlated query work within each number of the domain. */
final class DomainAggregates {
  private DomainAggregates() {}

  /** The rows are the aggregate's input, with the number as one more column. */
  static RelNode group(Aggregate aggregate, RelNode rows, RelNode domain) {

    List<RelNode> parts = new ArrayList<>();
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      parts.add(
          set.isEmpty()
              ? total(aggregate, rows, domain)
              : group(aggregate, set, rows, aggregate.getAggCallList()));
    }
    return parts.size() == 1 ? parts.get(0) : LogicalUnion.create(parts, true);
  }

  /**
   * Without keys there is a result for each number, even one without rows. So each number gets a
   * blank row that makes its group certain, and that every call filters out.
   */
  private static RelNode total(Aggregate aggregate, RelNode rows, RelNode domain) {
    RexBuilder rex = Logical.rex(rows);
    int number = Logical.width(rows) - 1;
    List<RexNode> real = Logical.firstColumns(rows, number);
    List<RexNode> blank = new ArrayList<>();
    real.forEach(column -> blank.add(rex.makeNullLiteral(column.getType())));
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      calls.add(AggregateFunctions.isGrouping(call) ? call : call.withFilter(real.size()));
      real.add(call.hasFilter() ? Logical.column(rows, call.filterArg) : rex.makeLiteral(true));
      blank.add(rex.makeLiteral(false));
    }
    real.add(DomainPush.number(rows));
    blank.add(DomainPush.number(domain));
    RelNode padded =
        LogicalUnion.create(
            List.of(Logical.project(rows, real), Logical.project(domain, blank)), true);
    return group(aggregate, ImmutableBitSet.of(), padded, calls);
  }

  /** The result of one grouping set. */
  private static RelNode group(
      Aggregate original, ImmutableBitSet set, RelNode rows, List<AggregateCall> calls) {
    RexBuilder rex = Logical.rex(rows);
    List<AggregateCall> retyped =
        calls.stream()
            .filter(call -> !AggregateFunctions.isGrouping(call))
            .map(call -> retype(call, rows))
            .toList();
    RelNode grouped =
        LogicalAggregate.create(rows, List.of(), set.set(Logical.width(rows) - 1), null, retyped);
    List<RexNode> columns = new ArrayList<>();
    for (int key : original.getGroupSet()) {
      columns.add(
          set.get(key)
              ? Logical.column(grouped, set.indexOf(key))
              : rex.makeNullLiteral(Logical.column(rows, key).getType()));
    }
    int next = set.cardinality() + 1;
    for (AggregateCall call : calls) {
      columns.add(
          AggregateFunctions.isGrouping(call)
              ? rex.makeBigintLiteral(
                  BigDecimal.valueOf(AggregateFunctions.grouping(call, set.toList())))
              : Logical.column(grouped, next++));
    }
    return DomainPush.numbered(
        grouped, columns, Logical.column(grouped, set.cardinality()), original);
  }

  private static AggregateCall retype(AggregateCall call, RelNode input) {
    return AggregateCall.create(
        call.getParserPosition(),
        call.getAggregation(),
        call.isDistinct(),
        call.isApproximate(),
        call.ignoreNulls(),
        call.rexList,
        call.getArgList(),
        call.filterArg,
        call.distinctKeys,
        call.getCollation(),
        false,
        input,
        null,
        null);
  }
}
