package org.audb.planner.internal.rel;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.aggregate.SetOperations;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.audb.planner.internal.exec.Execution;
import org.audb.planner.internal.exec.Operator;
import org.jspecify.annotations.Nullable;

/** GROUP BY and DISTINCT. The groups of each grouping set come in turn. */
public final class UncertainAggregate extends Aggregate implements UncertainRel {
  private record GroupingSet(
      List<Integer> allKeys,
      List<Integer> keys,
      List<AggregateCall> written,
      List<CompiledCall> calls) {
    AuRelation run(AuRelation input, ProductArguments products, Execution execution) {
      Budget budget = execution.budget();
      Grouping grouping =
          Grouping.of(keys.stream().map(input::column).toList(), input.multiplicities(), budget);
      budget.admit("GROUP BY", grouping.size(), allKeys.size() + calls.size());
      List<Column> columns = new ArrayList<>();
      for (int key : allKeys) {
        columns.add(
            keys.contains(key)
                ? grouping.keys().get(keys.indexOf(key))
                : input.column(key).nulls(grouping.size()));
      }
      for (int call = 0; call < calls.size(); call++) {
        columns.add(
            products.evaluate(written.get(call), calls.get(call), input, grouping, execution));
      }
      return new AuRelation(columns, grouping.multiplicities());
    }
  }

  public UncertainAggregate(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet keys,
      @Nullable List<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    super(input.getCluster(), traits, List.of(), input, keys, sets, calls);
  }

  @Override
  public Aggregate copy(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet keys,
      @Nullable List<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    return new UncertainAggregate(traits, input, keys, sets, calls);
  }

  @Override
  public Operator compile() {
    ProductArguments products = new ProductArguments(this);
    Operator source = UncertainRel.compile(products.input());
    List<GroupingSet> sets = new ArrayList<>();
    for (ImmutableBitSet set : groupSets) {
      List<Integer> keys = set.toList();
      List<CompiledCall> calls =
          aggCalls.stream().map(call -> CompiledCall.of(call, keys)).toList();
      sets.add(new GroupingSet(groupSet.toList(), keys, aggCalls, calls));
    }
    List<ValueType> types = SqlTypes.toValueTypes(getRowType());
    Operator plain =
        execution -> {
          AuRelation rows = source.run(execution);
          Budget budget = execution.budget();
          List<AuRelation> parts =
              sets.stream().map(set -> set.run(rows, products, execution)).toList();
          return parts.size() == 1 ? parts.get(0) : SetOperations.unionAll(parts, types, budget);
        };
    return AggregateOverJoin.or(this, plain);
  }
}
