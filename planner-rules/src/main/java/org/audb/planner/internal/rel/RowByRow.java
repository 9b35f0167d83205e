package org.audb.planner.internal.rel;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexVariable;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.Copies;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rex.ExpressionCompiler;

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
