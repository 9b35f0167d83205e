package org.audb.planner.internal.enumerable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterImpl;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.logical.Plans;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.dialect.internal.type.CalciteRows;
import org.audb.planner.internal.fallback.CalcitePlan;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rel.UncertainWorkTable;
import org.jspecify.annotations.Nullable;

/**
 * Hands Calcite the guess world of uncertain operators. That is their answer on the guess worlds of
 * the tables, so it reads those alone, and no bound is computed only to be dropped.
 */
public final class AuToEnumerableConverter extends ConverterImpl implements EnumerableRel {
  AuToEnumerableConverter(RelTraitSet traits, RelNode input) {
    super(input.getCluster(), ConventionTraitDef.INSTANCE, traits, input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new AuToEnumerableConverter(traits, sole(inputs));
  }

  @Override
  public @Nullable RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return UncertainRel.discounted(super.computeSelfCost(planner, metadata));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    List<EnumerableRel> below = new ArrayList<>();
    EmbeddedPlan plan = new EmbeddedPlan(cutOff(getInput(), below));
    BlockBuilder block = new BlockBuilder();
    List<Expression> inputs = new ArrayList<>();
    for (EnumerableRel input : below) {
      Result code = input.implement(implementor, Prefer.ARRAY);
      Expression rows = block.append("input" + inputs.size(), code.block);
      inputs.add(code.physType.convertTo(rows, JavaRowFormat.ARRAY));
    }
    List<RelDataType> types = below.stream().map(RelNode::getRowType).toList();
    return new RowSource(
            getRowType(), (context, rows, budget) -> guesses(plan, types, context, rows, budget))
        .implement(implementor, block, inputs);
  }

  private static AuRelation guesses(
      EmbeddedPlan plan,
      List<RelDataType> types,
      DataContext context,
      List<Enumerable<?>> inputs,
      Budget budget) {
    Map<Integer, AuRelation> collected = new HashMap<>();
    for (int index = 0; index < inputs.size(); index++) {
      try (Enumerator<?> rows = inputs.get(index).enumerator()) {
        collected.put(index, CalciteRows.collect(types.get(index), rows, budget));
      }
    }
    return Copies.guessWorld(
        plan.run(context, budget, collected, table -> Copies.guessWorld(table, budget)), budget);
  }

  /** Puts a work table in the place of each part that Calcite runs, and lists those parts. */
  private static RelNode cutOff(RelNode rel, List<EnumerableRel> parts) {
    if (rel instanceof UncertainRel && !(rel instanceof EnumerableToAuConverter)) {
      return Plans.withInputs(rel, input -> cutOff(input, parts));
    }
    RelNode part = rel instanceof EnumerableToAuConverter converter ? converter.getInput() : rel;
    // A Hep planner leaves logical what no rule has matched.
    parts.add(part instanceof EnumerableRel planned ? planned : CalcitePlan.plan(part));
    return new UncertainWorkTable(
        rel.getCluster().traitSet(),
        new WorkTable(rel.getCluster(), "input", parts.size() - 1, rel.getRowType()));
  }
}
