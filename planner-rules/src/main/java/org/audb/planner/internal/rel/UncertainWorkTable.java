package org.audb.planner.internal.rel;

import org.apache.calcite.plan.RelTraitSet;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.planner.internal.exec.Operator;

/** Reads the rows that an execution holds for a {@link WorkTable}. */
public final class UncertainWorkTable extends WorkTable implements UncertainRel {
  public UncertainWorkTable(RelTraitSet traits, WorkTable table) {
    super(traits, table);
  }

  @Override
  public Operator compile() {
    int number = binding();
    return execution -> execution.bound(number);
  }
}
