package org.audb.dialect.internal.logical;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/**
 * WITH RECURSIVE: the seed is on the left, and on the right the step, which reads the work table.
 */
public class Recursion extends BiRel {
  private final WorkTable work;
  private final boolean all;

  public Recursion(
      RelTraitSet traits,
      RelNode seed,
      RelNode step,
      WorkTable work,
      boolean all,
      RelDataType rowType) {
    super(seed.getCluster(), traits, seed, step);
    this.work = work;
    this.all = all;
    this.rowType = rowType;
  }

  public WorkTable work() {
    return work;
  }

  /** Whether rows seen before count as new. */
  public boolean all() {
    return all;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Recursion(traits, inputs.get(0), inputs.get(1), work, all, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("name", work.name()).item("all", all);
  }
}
