package org.audb.planner.internal.rel;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.core.TableScan;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.dialect.internal.catalog.StoredTable;
import org.audb.planner.internal.exec.Operator;

/** Reads a stored table. Its columns are shared, not copied. */
public final class UncertainScan extends TableScan implements UncertainRel {
  /** A stored column is searched for infinities once, and not by every query. */
  private static final LoadingCache<Column, Column> SPELLED_OUT =
      CacheBuilder.newBuilder()
          .weakKeys()
          .weakValues()
          .build(CacheLoader.from((Column column) -> Infinities.spelledOut(column)));

  public UncertainScan(RelOptCluster cluster, RelTraitSet traits, RelOptTable table) {
    super(cluster, traits, List.of(), table);
  }

  @Override
  public Operator compile() {
    int binding = table.unwrapOrThrow(StoredTable.class).binding();
    return execution -> execution.bound(binding).mapColumns(SPELLED_OUT::getUnchecked);
  }
}
