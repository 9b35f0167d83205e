package org.audb.planner.internal.rex;

import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.runtime.AuException;

/** Compiles row expressions. It knows column references, and refuses anything else. */
public final class ExpressionCompiler {
  private ExpressionCompiler() {}

  public static Expression compile(RexNode node) {
    if (node instanceof RexInputRef column) {
      int index = column.getIndex();
      return (input, environment) -> input.column(index);
    }
    throw AuException.unsupported(node.toString());
  }
}
