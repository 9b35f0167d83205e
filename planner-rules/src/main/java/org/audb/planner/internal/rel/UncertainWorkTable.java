package org.audb.planner.internal.rel;

import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.planner.internal.exec.Operator;

/** Reads the rows that the last round of an {@link UncertainRecursion} added. */
public final class UncertainWorkTable extends AbstractRelNode implements UncertainRel {
  private final String name;
  private final int binding;

  public UncertainWorkTable(RelOptCluster cluster, String name, int binding, RelDataType rowType) {
    super(cluster, cluster.traitSet());
    this.name = name;
    this.binding = binding;
    this.rowType = rowType;
  }

  String name() {
    return name;
  }

  int binding() {
    return binding;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("name", name).item("binding", binding);
  }

  @Override
  public Operator compile() {
    int number = binding;
    return execution -> execution.bound(number);
  }
}
