package org.audb.planner.internal.rex;

import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.type.SqlTypes;

/** Compiles a row expression. Subqueries, window calls and correlations must be gone by then. */
public final class ExpressionCompiler {
  private static final int NO_COLUMN = -1;
  private static final int NO_FUNCTION = -2;

  private ExpressionCompiler() {}

  /** The result's column has the value type of the expression's SQL type. */
  public static Expression compile(RexNode node) {
    return Terms.toExpression(term(node));
  }

  static Term term(RexNode node) {
    if (node instanceof RexInputRef reference) {
      return Terms.column(reference.getIndex());
    }
    if (node instanceof RexLiteral literal) {
      return Literals.term(literal);
    }
    if (node instanceof RexDynamicParam parameter) {
      return Terms.parameter(SqlTypes.toValueType(node.getType()), parameter.getIndex());
    }
    if (node instanceof RexFieldAccess access) {
      return RowValues.field(access);
    }
    if (!(node instanceof RexCall call) || node instanceof RexOver || node instanceof RexSubQuery) {
      throw AuException.unsupported("The expression " + node + " in this place");
    }
    Term term = FunctionTable.translate(new FunctionCall(call));
    if (isConstant(call)) {
      return Terms.once(term);
    }
    int column = soleColumn(call);
    return column < 0 ? term : Terms.functionOf(column, term);
  }

  /** The one column that a deterministic expression reads, or a negative number. */
  private static int soleColumn(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return node instanceof RexInputRef column
          ? column.getIndex()
          : isConstant(node) ? NO_COLUMN : NO_FUNCTION;
    }
    int found = call.getOperator().isDeterministic() ? NO_COLUMN : NO_FUNCTION;
    for (int index = 0; index < call.getOperands().size() && found != NO_FUNCTION; index++) {
      int column = soleColumn(call.getOperands().get(index));
      if (column != NO_COLUMN) {
        found = found == NO_COLUMN || found == column ? column : NO_FUNCTION;
      }
    }
    return found;
  }

  static boolean isConstant(RexNode node) {
    if (node instanceof RexCall call) {
      return call.getOperator().isDeterministic()
          && call.getOperands().stream().allMatch(ExpressionCompiler::isConstant);
    }
    return node instanceof RexLiteral || node instanceof RexDynamicParam;
  }

  /** Whether two expressions have one value in each world, as two calls of UNCERTAIN do not. */
  static boolean isSame(RexNode left, RexNode right) {
    return left.equals(right)
        && !ScalarFunctions.calls(
            left,
            operator ->
                !operator.isDeterministic() && !ScalarFunctions.looksAcrossWorlds(operator));
  }
}
