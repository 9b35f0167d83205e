package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.rel.core.AggregateCall;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.aggregate.WeightedChoice;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.ChanceFunctions;

/** Compiles ANY_OF with weights, and what any ANY_OF becomes in a drawn world. */
final class WeightedCalls {
  private WeightedCalls() {}

  static boolean takes(AggregateCall call) {
    return AggregateFunctions.ruleOf(call) == Aggregator.Function.ANY_OF
        && call.getArgList().size() > 1;
  }

  static CompiledCall compile(AggregateCall call, List<Integer> keys) {
    if (call.isDistinct()) {
      throw new AuException(Category.INVALID_QUERY, "ANY_OF with a weight cannot take DISTINCT");
    }
    List<Integer> arguments = call.getArgList();
    CompiledCall unweighted = CompiledCall.of(call.withArgList(arguments.subList(0, 1)), keys);
    boolean draws = call.getAggregation().equals(ChanceFunctions.DRAWN_OF);
    return (input, grouping, budget) -> {
      Column values = input.column(arguments.get(0));
      Column weights = input.column(arguments.get(1));
      Column filter = call.hasFilter() ? input.column(call.filterArg) : null;
      return draws
          ? WeightedChoice.draw(grouping, values, weights, input.column(arguments.get(2)), filter)
          : WeightedChoice.guess(
              unweighted.evaluate(input, grouping, budget),
              grouping,
              values,
              weights,
              filter,
              budget);
    };
  }
}
