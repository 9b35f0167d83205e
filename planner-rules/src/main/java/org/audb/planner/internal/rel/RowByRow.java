package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.relation.Copies;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.planner.internal.exec.Operator;

/** What projections and filters share. */
final class RowByRow {
  private RowByRow() {}

  /** Compiles the input of some expressions. Each copy of a row draws its own random numbers. */
  static Operator input(RelNode input, List<RexNode> expressions) {
    return withCopies(UncertainRel.compile(input), expressions);
  }

  static Operator withCopies(Operator source, List<RexNode> expressions) {
    if (expressions.stream().noneMatch(e -> ScalarFunctions.calls(e, ScalarFunctions::draws))) {
      return source;
    }
    return execution -> Copies.split(source.run(execution), execution.budget());
  }
}
