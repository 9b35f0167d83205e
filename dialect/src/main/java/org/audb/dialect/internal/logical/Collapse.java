package org.audb.dialect.internal.logical;

import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.relation.Heading;

/**
 * {@code BOUNDS(q)}, {@code GUESS(q)} or {@code CERTAIN(q)}. It looks at all worlds at once, so no
 * rule of ordinary algebra holds across it.
 */
public abstract class Collapse extends SingleRel {
  /** Which of the three it is. */
  public enum Mode {
    BOUNDS,
    GUESS,
    CERTAIN
  }

  private final Mode mode;
  private final Heading heading;

  protected Collapse(
      RelTraitSet traits, RelNode input, Mode mode, Heading heading, RelDataType rowType) {
    super(input.getCluster(), traits, input);
    this.mode = mode;
    this.heading = heading;
    this.rowType = rowType;
  }

  public Mode mode() {
    return mode;
  }

  /** The heading that {@code q} has as a query of its own. */
  public Heading heading() {
    return heading;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("to", mode.name())
        .itemIf("columns", getRowType().getFieldNames(), mode == Mode.BOUNDS);
  }
}
