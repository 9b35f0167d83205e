package org.audb.planner.internal.rel;

import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.aggregate.Aggregation;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.aggregate.Percentiles;
import org.audb.core.internal.regression.PairStatistic;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.OrderKey;
import org.audb.core.internal.sort.RowOrder;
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
    if (WeightedCalls.takes(call)) {
      return WeightedCalls.compile(call, keys);
    }
    Function function = Objects.requireNonNull(AggregateFunctions.ruleOf(call));
    if (function == Function.OF_PAIRS && call.isDistinct()) {
      throw new AuException(
          Category.UNSUPPORTED, call.getAggregation().getName() + " cannot take DISTINCT");
    }
    return (input, grouping, budget) -> {
      Aggregator aggregator = aggregator(call, function, input);
      Column result = Aggregation.of(grouping, aggregator, budget);
      return function == Function.PERCENTILE_CONT
          ? Percentiles.ofType(result, aggregator.arguments().get(0).type(), type)
          : result;
    };
  }

  private static Aggregator aggregator(AggregateCall call, Function function, AuRelation input) {
    List<Column> operands = call.getArgList().stream().map(input::column).toList();
    List<OrderKey> keys =
        call.getCollation().getFieldCollations().stream().map(key -> orderKey(key, input)).toList();
    SqlAggFunction operator = call.getAggregation();
    Percentile percentile = Percentile.MEDIAN;
    List<Column> arguments = operands;
    boolean picksRow =
        function == Function.FIRST
            || function == Function.LAST
            || function == Function.FIRST_COMPLETE;
    if (operator.isPercentile()) {
      // Calcite's own form, from a plan that did not come through the dialect.
      arguments = List.of(keys.get(0).column());
      percentile =
          new Percentile(
              Percentiles.of(operands.get(0), null).fraction(), keys.get(0).isDescending());
    } else if (function == Function.FIRST_COMPLETE) {
      arguments = operands.subList(0, 1);
      keys = List.of(new OrderKey(operands.get(1), operator.getKind() == SqlKind.ARG_MAX, false));
    } else if (operands.size() > 1
        && (function == Function.PERCENTILE_CONT || function == Function.PERCENTILE_DISC)) {
      arguments = operands.subList(0, 1);
      percentile = Percentiles.of(operands.get(1), operands.size() > 2 ? operands.get(2) : null);
    }
    return new Aggregator(
        function,
        arguments,
        call.isDistinct() && !picksRow,
        call.hasFilter() ? input.column(call.filterArg) : null,
        SqlTypes.toValueType(call.getType()),
        percentile,
        new RowOrder(picksRow ? keys : List.of()),
        function == Function.OF_PAIRS ? PairStatistic.valueOf(operator.getName()) : null);
  }

  private static OrderKey orderKey(RelFieldCollation key, AuRelation input) {
    return new OrderKey(
        input.column(key.getFieldIndex()),
        key.getDirection().isDescending(),
        key.nullDirection == RelFieldCollation.NullDirection.FIRST);
  }
}
