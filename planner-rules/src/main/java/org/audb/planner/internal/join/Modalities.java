package org.audb.planner.internal.join;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.audb.dialect.internal.function.ScalarFunctions;
import org.audb.dialect.internal.logical.Conditions;

/**
 * Turns a comparison inside CERTAINLY or POSSIBLY into tests of guesses and bounds. Those are
 * certain, so they narrow a join's search without putting any pair in doubt.
 */
record Modalities(RexBuilder rex) {

  /** Tests that hold wherever the conjunct does. */
  List<RexNode> implied(RexNode conjunct) {
    List<RexNode> tests = new ArrayList<>();
    if (!(conjunct instanceof RexCall call)) {
      return tests;
    }
    boolean certainly = call.getOperator().equals(ScalarFunctions.CERTAINLY);
    if (!certainly && !call.getOperator().equals(ScalarFunctions.POSSIBLY)) {
      return tests;
    }
    for (RexNode part : RelOptUtil.conjunctions(call.getOperands().get(0))) {
      if (part instanceof RexCall comparison
          && (part.isA(SqlKind.EQUALS) || part.isA(SqlKind.ORDER_COMPARISON))
          && Conditions.canMoveDown(part)) {
        tests.addAll(certainly ? List.of(onGuesses(comparison)) : onBounds(comparison));
      }
    }
    return tests;
  }

  private RexNode onGuesses(RexCall comparison) {
    return rex.makeCall(
        comparison.getOperator(),
        comparison.getOperands().stream()
            .map(operand -> rex.makeCall(ScalarFunctions.BEST_GUESS, operand))
            .toList());
  }

  private List<RexNode> onBounds(RexCall comparison) {
    RexNode left = comparison.getOperands().get(0);
    RexNode right = comparison.getOperands().get(1);
    List<RexNode> tests = new ArrayList<>(List.of(hasValues(left), hasValues(right)));
    if (!comparison.isA(SqlKind.GREATER_THAN) && !comparison.isA(SqlKind.GREATER_THAN_OR_EQUAL)) {
      tests.add(canBeAtMost(left, right));
    }
    if (!comparison.isA(SqlKind.LESS_THAN) && !comparison.isA(SqlKind.LESS_THAN_OR_EQUAL)) {
      tests.add(canBeAtMost(right, left));
    }
    return tests;
  }

  /** The bounds of NULL look like missing ones, which would meet every row. */
  private RexNode hasValues(RexNode value) {
    return rex.makeCall(
        ScalarFunctions.POSSIBLY, rex.makeCall(SqlStdOperatorTable.IS_NOT_NULL, value));
  }

  private RexNode canBeAtMost(RexNode value, RexNode limit) {
    return rex.makeCall(
        SqlStdOperatorTable.IS_NOT_FALSE,
        rex.makeCall(
            SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
            rex.makeCall(ScalarFunctions.LOWER_BOUND, value),
            rex.makeCall(ScalarFunctions.UPPER_BOUND, limit)));
  }
}
