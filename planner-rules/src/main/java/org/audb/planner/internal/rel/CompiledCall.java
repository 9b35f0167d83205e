package org.audb.planner.internal.rel;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.AggregateCall;
import org.audb.core.internal.aggregate.Aggregation;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.type.SqlTypes;

/** Computes one aggregate call for the groups of one grouping set. */
@FunctionalInterface
public interface CompiledCall {
  Column evaluate(AuRelation input, Grouping grouping, Budget budget);

  /** Compiles a native call, for a grouping set with these keys. */
  static CompiledCall of(AggregateCall call, List<Integer> keys) {
    ValueType type = SqlTypes.toValueType(call.getType());
    if (AggregateFunctions.isGrouping(call)) {
      long absent = AggregateFunctions.grouping(call, keys);
      return (input, grouping, budget) -> Column.constant(type, absent, grouping.size());
    }
    Function function = Objects.requireNonNull(AggregateFunctions.ruleOf(call));
    boolean ordered = call.getAggregation().isPercentile();
    List<Integer> arguments = ordered ? call.getCollation().getKeys() : call.getArgList();
    return (input, grouping, budget) ->
        Aggregation.of(
            grouping,
            new Aggregator(
                function,
                arguments.stream().map(input::column).toList(),
                call.isDistinct(),
                call.hasFilter() ? input.column(call.filterArg) : null,
                type,
                ordered && input.size() > 0 ? percentile(call, input) : Percentile.MEDIAN),
            budget);
  }

  /** The fraction is a literal, which Calcite passes as a constant column. */
  private static Percentile percentile(AggregateCall call, AuRelation input) {
    Column fraction = input.column(call.getArgList().get(0));
    RelFieldCollation order = call.getCollation().getFieldCollations().get(0);
    Object value = fraction.coding().decode(fraction.guess()[0]);
    return value == null
        ? Percentile.MEDIAN
        : new Percentile(new BigDecimal(value.toString()), order.getDirection().isDescending());
  }
}
