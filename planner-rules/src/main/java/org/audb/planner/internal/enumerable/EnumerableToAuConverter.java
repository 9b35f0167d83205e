package org.audb.planner.internal.enumerable;

import java.util.List;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterImpl;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;
import org.jspecify.annotations.Nullable;

/** Ordinary rows from Calcite's operators. The {@link AuToEnumerableConverter} above runs them. */
final class EnumerableToAuConverter extends ConverterImpl implements UncertainRel {
  EnumerableToAuConverter(RelTraitSet traits, RelNode input) {
    super(input.getCluster(), ConventionTraitDef.INSTANCE, traits, input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new EnumerableToAuConverter(traits, sole(inputs));
  }

  @Override
  public @Nullable RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return UncertainRel.discounted(super.computeSelfCost(planner, metadata));
  }

  @Override
  public Operator compile() {
    throw new IllegalStateException("Enumerable operators run only under a converter to them");
  }
}
