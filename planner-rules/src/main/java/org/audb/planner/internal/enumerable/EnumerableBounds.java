package org.audb.planner.internal.enumerable;

import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.dialect.internal.compat.EnumerableRoots;
import org.jspecify.annotations.Nullable;

/**
 * An answer in the bounds form, as a leaf of a plan of Calcite's. The operators that compute it are
 * no inputs: Calcite's rules hold in one world, and must not reach them.
 */
public final class EnumerableBounds extends AbstractRelNode implements EnumerableRel {
  private final RowSource source;
  private final @Nullable RelNode shown;

  private EnumerableBounds(
      RelOptCluster cluster,
      RelDataType rowType,
      RowSource.Producer producer,
      @Nullable RelNode shown) {
    super(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE));
    this.rowType = rowType;
    this.source = new RowSource(rowType, producer);
    this.shown = shown;
  }

  /**
   * A plan that Calcite can run, with such a leaf.
   *
   * @param shown the operators for EXPLAIN to print below it
   */
  public static EnumerableRel plan(
      RelOptCluster cluster,
      RelDataType rowType,
      RowSource.Producer producer,
      @Nullable RelNode shown) {
    return EnumerableRoots.of(new EnumerableBounds(cluster, rowType, producer, shown));
  }

  /** The id keeps a planner from taking two answers with equal columns for the same. */
  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("answer", id);
  }

  @Override
  public void explain(RelWriter writer) {
    super.explain(writer);
    if (shown != null && writer instanceof RelWriterImpl) {
      shown.explain(writer);
    }
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    return source.implement(implementor, new BlockBuilder(), List.of());
  }
}
