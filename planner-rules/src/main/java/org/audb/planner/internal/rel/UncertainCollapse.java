package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultForm;
import org.audb.dialect.internal.logical.Collapse;
import org.audb.planner.internal.exec.Operator;

/** Runs {@code BOUNDS(q)}, {@code GUESS(q)} or {@code CERTAIN(q)}. */
public final class UncertainCollapse extends Collapse implements UncertainRel {
  public UncertainCollapse(RelTraitSet traits, RelNode input, Collapse model) {
    super(traits, input, model.mode(), model.heading(), model.getRowType());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainCollapse(traits, sole(inputs), this);
  }

  @Override
  public Operator compile() {
    Operator source = UncertainRel.compile(getInput());
    Mode wanted = mode();
    Heading shape = heading();
    return execution -> {
      AuRelation rows = source.run(execution);
      return switch (wanted) {
        case BOUNDS ->
            Presentation.encode(
                ResultForm.BOUNDS,
                Presentation.finish(shape, rows, execution.budget()),
                execution.budget());
        case GUESS -> Copies.guessWorld(rows, execution.budget());
        case CERTAIN -> Copies.certainRows(rows, execution.budget());
      };
    };
  }
}
