package org.audb.planner.internal.sample;

import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;

/** Stands for an input that is compiled already. It is never part of a plan that is shown. */
final class CompiledRel extends AbstractRelNode implements UncertainRel {
  private final Operator operator;

  CompiledRel(RelNode model, RelDataType rowType, Operator operator) {
    super(model.getCluster(), model.getTraitSet());
    this.rowType = rowType;
    this.operator = operator;
  }

  @Override
  public Operator compile() {
    return operator;
  }
}
