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
import org.audb.core.internal.expression.BlockwiseExpression;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.Copies;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rex.ExpressionCompiler;

/** What projections and filters share. */
final class RowByRow {
  /** Operators that keep no state, and so can run on several blocks of rows at once. */
  private static final Set<String> STATELESS =
      Set.of(
          "+",
          "-",
          "*",
          "/",
          "%",
          "MOD",
          "=",
          "<>",
          "<",
          "<=",
          ">",
          ">=",
          "AND",
          "OR",
          "NOT",
          "IS NULL",
          "IS NOT NULL",
          "IS TRUE",
          "IS NOT TRUE",
          "IS FALSE",
          "IS NOT FALSE",
          "CASE",
          "COALESCE",
          "NULLIF",
          "CAST",
          "ABS",
          "SIGN",
          "ROUND",
          "FLOOR",
          "CEIL",
          "GREATEST",
          "LEAST",
          "SQRT",
          "POWER",
          "EXP",
          "LN",
          "LOG10",
          "EXTRACT",
          "DATE_TRUNC");

  private RowByRow() {}

  /** Compiles an expression, to run in blocks if it is plain arithmetic, logic or comparison. */
  static Expression compile(RexNode node) {
    Expression expression = ExpressionCompiler.compile(node);
    List<Integer> columns = RelOptUtil.InputFinder.bits(node).asList();
    return node instanceof RexCall && !columns.isEmpty() && suitsBlocks(node)
        ? new BlockwiseExpression(expression, columns)
        : expression;
  }

  /** Work on text follows the size of its dictionary, and would be repeated for each block. */
  private static boolean suitsBlocks(RexNode node) {
    RelDataType type = node.getType();
    boolean direct =
        SqlTypeUtil.isNumeric(type)
            || SqlTypeUtil.isBoolean(type)
            || SqlTypeUtil.isDatetime(type)
            || SqlTypeUtil.isInterval(type);
    if (!(node instanceof RexCall call)) {
      return node instanceof RexLiteral || (direct && node instanceof RexVariable);
    }
    List<RexNode> operands = call.getOperands();
    boolean againstLiteral =
        call.isA(SqlKind.BINARY_COMPARISON)
            && operands.get(0) instanceof RexInputRef
            && operands.get(1) instanceof RexLiteral;
    return direct
        && STATELESS.contains(call.getOperator().getName())
        && (againstLiteral || operands.stream().allMatch(RowByRow::suitsBlocks));
  }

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
