package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.aggregate.Aggregation;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A window function as the aggregate of a GROUP BY, for frames that are whole partitions. */
@FunctionalInterface
public interface GroupCall {
  /** The result for each group, or null if the frames would give a better one. */
  @Nullable Column evaluate(Grouping groups, List<Column> arguments, Budget budget);

  static GroupCall of(Function function) {
    return of(function, ValueType.BIGINT);
  }

  /** The type counts only for a sum. */
  static GroupCall of(Function function, ValueType type) {
    return (groups, arguments, budget) ->
        Aggregation.of(
            groups,
            new Aggregator(function, arguments, false, null, type, Percentile.MEDIAN),
            budget);
  }
}
