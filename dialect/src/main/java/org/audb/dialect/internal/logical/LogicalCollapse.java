package org.audb.dialect.internal.logical;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.relation.Heading;
import org.audb.dialect.internal.logical.Collapse.Mode;

/** A {@link Collapse} in a logical plan. */
public final class LogicalCollapse extends Collapse {
  public LogicalCollapse(RelNode input, Mode mode, Heading heading, RelDataType rowType) {
    super(input.getCluster().traitSet(), input, mode, heading, rowType);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new LogicalCollapse(sole(inputs), mode(), heading(), getRowType());
  }
}
