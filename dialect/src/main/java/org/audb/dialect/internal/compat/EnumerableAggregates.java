package org.audb.dialect.internal.compat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.util.ImmutableBitSet;

/** What an aggregate must look like for Calcite's enumerable engine to compute it rightly. */
public final class EnumerableAggregates {
  private EnumerableAggregates() {}

  /** Calcite gives no grand total for an empty input if there are other grouping sets. */
  public static boolean canLackTotal(Aggregate aggregate) {
    return aggregate.getGroupSets().size() > 1;
  }

  /**
   * Which of the candidates can share one aggregate. A call with DISTINCT goes alone, since beside
   * others Calcite can sort it by the wrong column. Lists go together, on columns of their type.
   */
  public static Predicate<AggregateCall> nextBatch(
      Aggregate aggregate, Predicate<AggregateCall> candidates) {
    Predicate<AggregateCall> lists = candidates.and(ListAggregate::isList);
    return aggregate.getAggCallList().stream()
        .filter(candidates.and(AggregateCall::isDistinct))
        .findFirst()
        .map(Predicate::<AggregateCall>isEqual)
        .orElse(aggregate.getAggCallList().stream().anyMatch(lists) ? lists : candidates);
  }

  /**
   * The columns that the input must have, in this order. To remove repeats, Calcite renumbers keys
   * and arguments so, and leaves the sort keys as they were.
   */
  public static List<Integer> inputColumns(ImmutableBitSet keys, List<AggregateCall> calls) {
    Set<Integer> read = new LinkedHashSet<>(keys.asList());
    for (AggregateCall call : calls) {
      read.addAll(call.getArgList());
      read.addAll(call.getCollation().getKeys());
      read.addAll(call.distinctKeys == null ? List.of() : call.distinctKeys.asList());
      read.addAll(call.hasFilter() ? List.of(call.filterArg) : List.of());
    }
    return List.copyOf(read);
  }
}
