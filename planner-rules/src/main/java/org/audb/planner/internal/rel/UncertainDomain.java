package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.dialect.internal.logical.MakesUncertainty;
import org.audb.planner.internal.exec.Operator;

/**
 * Reads the distinct outer values of an {@link UncertainApply}. The last column is their number.
 */
public final class UncertainDomain extends AbstractRelNode
    implements UncertainRel, MakesUncertainty {
  private final CorrelationId variable;
  private final boolean uncertain;

  public UncertainDomain(
      RelOptCluster cluster, CorrelationId variable, RelDataType rowType, boolean uncertain) {
    this(cluster, cluster.traitSet(), variable, rowType, uncertain);
  }

  private UncertainDomain(
      RelOptCluster cluster,
      RelTraitSet traits,
      CorrelationId variable,
      RelDataType rowType,
      boolean uncertain) {
    super(cluster, traits);
    this.variable = variable;
    this.rowType = rowType;
    this.uncertain = uncertain;
  }

  /** The number under which an execution holds the values of a variable. */
  static int binding(CorrelationId variable) {
    return variable.getId() + 1;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainDomain(getCluster(), traits, variable, getRowType(), uncertain);
  }

  @Override
  public boolean makesUncertainty() {
    return uncertain;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("of", variable);
  }

  @Override
  public Operator compile() {
    int binding = binding(variable);
    return execution -> execution.bound(binding);
  }
}
