package org.audb.dialect.internal.sql;

import com.google.common.collect.ImmutableList;
import java.util.Set;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelDistribution;
import org.apache.calcite.rel.RelDistributions;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells Calcite's builders that nothing is known of a relation. What they would derive, such as
 * unique keys and row limits, holds in one world but not of AU rows; and deriving it starts a Java
 * compiler, which costs a second.
 */
final class NoMetadata extends RelMetadataQuery {
  @Override
  public ImmutableList<RelCollation> collations(RelNode rel) {
    return ImmutableList.of();
  }

  @Override
  public RelDistribution distribution(RelNode rel) {
    return RelDistributions.ANY;
  }

  @Override
  public @Nullable Boolean areRowsUnique(RelNode rel, boolean ignoreNulls) {
    return null;
  }

  @Override
  public @Nullable Boolean areColumnsUnique(
      RelNode rel, ImmutableBitSet columns, boolean ignoreNulls) {
    return null;
  }

  @Override
  public @Nullable Set<ImmutableBitSet> getUniqueKeys(RelNode rel, boolean ignoreNulls) {
    return null;
  }

  @Override
  public RelOptPredicateList getPulledUpPredicates(RelNode rel) {
    return RelOptPredicateList.EMPTY;
  }

  @Override
  public Double getMaxRowCount(RelNode rel) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Double getMinRowCount(RelNode rel) {
    return 0.0;
  }

  @Override
  public Double getRowCount(RelNode rel) {
    return 1.0;
  }

  @Override
  public RelOptCost getCumulativeCost(RelNode rel) {
    return RelOptCostImpl.FACTORY.makeTinyCost();
  }

  @Override
  public Boolean isVisibleInExplain(RelNode rel, SqlExplainLevel level) {
    return true;
  }
}
