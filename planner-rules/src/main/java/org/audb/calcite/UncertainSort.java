package org.audb.calcite;

import java.util.List;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.sort.AuSort;
import org.audb.core.internal.sort.PositionSlice;
import org.audb.core.internal.sort.SortKey;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.Collations;
import org.audb.planner.internal.rel.LeadingNulls;
import org.audb.planner.internal.rel.UncertainRel;
import org.audb.planner.internal.rex.ConstantSize;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY, OFFSET and LIMIT over uncertain rows. It gives each row bounds on its position, and a
 * limit keeps every row that can be within it. {@link AuRules#SORT} makes it.
 */
public final class UncertainSort extends Sort implements UncertainRel {
  UncertainSort(
      RelTraitSet traits,
      RelNode input,
      RelCollation collation,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    super(
        input.getCluster(),
        traits.replace(AuConvention.INSTANCE).replace(collation),
        input,
        collation,
        offset,
        fetch);
  }

  @Override
  public Sort copy(
      RelTraitSet traits,
      RelNode input,
      RelCollation collation,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    return new UncertainSort(traits, input, collation, offset, fetch);
  }

  @Override
  public @Nullable RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    return UncertainRel.discounted(super.computeSelfCost(planner, metadata));
  }

  /** Not part of the public API. */
  @Override
  public Operator compile() {
    List<SortKey> keys = Collations.keysOf(collation);
    Operator rows = UncertainRel.compile(getInput());
    Operator source = fetch == null ? rows : LeadingNulls.watch(rows, getRowType(), keys);
    ConstantSize skipped = offset == null ? null : new ConstantSize(offset, "OFFSET");
    ConstantSize limit = fetch == null ? null : new ConstantSize(fetch, "LIMIT");
    return execution -> {
      PositionSlice slice =
          PositionSlice.of(
              skipped == null ? 0 : skipped.whole(execution),
              limit == null ? Long.MAX_VALUE : limit.whole(execution));
      return AuSort.sort(source.run(execution), keys, slice, execution.budget());
    };
  }
}
