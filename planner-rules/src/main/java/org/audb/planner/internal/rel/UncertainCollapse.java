package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.Results;
import org.audb.planner.internal.exec.Operator;

/**
 * {@code BOUNDS(q)}, {@code GUESS(q)} or {@code CERTAIN(q)}, in logical and in runnable plans. It
 * looks at all worlds at once, so no rule of ordinary algebra holds across it.
 */
public final class UncertainCollapse extends SingleRel implements UncertainRel {
  /** Which of the three it is. */
  public enum Mode {
    BOUNDS,
    GUESS,
    CERTAIN
  }

  private final Mode mode;
  private final Heading heading;

  public UncertainCollapse(RelNode input, Mode mode, Heading heading, RelDataType rowType) {
    super(input.getCluster(), input.getCluster().traitSet(), input);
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
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainCollapse(sole(inputs), mode, heading, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("to", mode.name())
        .itemIf("columns", getRowType().getFieldNames(), mode == Mode.BOUNDS);
  }

  @Override
  public Operator compile() {
    Operator source = UncertainRel.compile(getInput());
    Mode wanted = mode;
    Heading shape = heading;
    return execution -> {
      AuRelation rows = source.run(execution);
      return switch (wanted) {
        case BOUNDS ->
            Results.encode(
                ResultForm.BOUNDS,
                Results.finish(shape, rows, execution.budget()),
                execution.budget());
        case GUESS -> Copies.guessWorld(rows, execution.budget());
        case CERTAIN -> Copies.certainRows(rows, execution.budget());
      };
    };
  }
}
