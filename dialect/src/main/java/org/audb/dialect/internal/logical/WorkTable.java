package org.audb.dialect.internal.logical;

import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** Reads rows that an operator above hands down, such as the last round of a {@link Recursion}. */
public class WorkTable extends AbstractRelNode {
  private final String name;
  private final int binding;

  public WorkTable(RelOptCluster cluster, String name, int binding, RelDataType rowType) {
    this(cluster, cluster.traitSet(), name, binding, rowType);
  }

  private WorkTable(
      RelOptCluster cluster, RelTraitSet traits, String name, int binding, RelDataType rowType) {
    super(cluster, traits);
    this.name = name;
    this.binding = binding;
    this.rowType = rowType;
  }

  /** The same table in another convention. */
  protected WorkTable(RelTraitSet traits, WorkTable table) {
    this(table.getCluster(), traits, table.name, table.binding, table.getRowType());
  }

  public String name() {
    return name;
  }

  /** The number under which an execution holds the rows. */
  public int binding() {
    return binding;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("name", name).item("binding", binding);
  }
}
