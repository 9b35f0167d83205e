package org.audb.dialect.internal.logical;

import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.dialect.internal.function.ScalarFunctions;

/** Says how far a condition may move. */
public final class Conditions {
  private static final Set<SqlKind> SAFE_KINDS =
      Set.of(
          SqlKind.AND,
          SqlKind.OR,
          SqlKind.NOT,
          SqlKind.CASE,
          SqlKind.COALESCE,
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE,
          SqlKind.IS_DISTINCT_FROM,
          SqlKind.IS_NOT_DISTINCT_FROM,
          SqlKind.PLUS,
          SqlKind.MINUS,
          SqlKind.TIMES,
          SqlKind.MINUS_PREFIX,
          SqlKind.LIKE,
          SqlKind.EXTRACT,
          SqlKind.FLOOR,
          SqlKind.CEIL,
          SqlKind.TRIM,
          SqlKind.GREATEST,
          SqlKind.LEAST);
  private static final Set<String> SAFE_FUNCTIONS =
      Set.of("||", "ABS", "CHAR_LENGTH", "CONCAT", "LOWER", "ROUND", "SUBSTRING", "UPPER");

  private Conditions() {}

  /**
   * Whether a condition may be tested on rows that would never have reached it. A division or a
   * cast of text may not, for it could fail on them; nor may anything that reads or makes bounds.
   */
  public static boolean canMoveDown(RexNode node) {
    if (node instanceof RexCall call) {
      return !(call instanceof RexSubQuery)
          && isSafe(call)
          && call.getOperands().stream().allMatch(Conditions::canMoveDown);
    }
    return node instanceof RexInputRef
        || node instanceof RexLiteral
        || node instanceof RexDynamicParam;
  }

  /** Whether a condition just above an inner join may become part of it. */
  public static boolean canJoin(RexNode node) {
    return RexUtil.SubQueryFinder.find(node) == null
        && !RexUtil.containsCorrelation(node)
        && !ScalarFunctions.calls(node, operator -> !operator.isDeterministic());
  }

  private static boolean isSafe(RexCall call) {
    RexNode last =
        call.getOperands().isEmpty() ? call : call.operands.get(call.operands.size() - 1);
    return switch (call.getKind()) {
      case CAST -> last instanceof RexLiteral || isSafeCast(last.getType(), call.getType());
      case DIVIDE, MOD -> last instanceof RexLiteral;
      default ->
          call.isA(SqlKind.BINARY_COMPARISON)
              || call.isA(SAFE_KINDS)
              || SAFE_FUNCTIONS.contains(call.getOperator().getName());
    };
  }

  private static boolean isSafeCast(RelDataType from, RelDataType to) {
    if (SqlTypeUtil.isExactNumeric(from) && SqlTypeUtil.isExactNumeric(to)) {
      return to.getPrecision() >= from.getPrecision();
    }
    return SqlTypeUtil.isCharacter(to)
        || (SqlTypeUtil.isNumeric(from) && SqlTypeUtil.isApproximateNumeric(to))
        || (SqlTypeUtil.isDatetime(from) && SqlTypeUtil.isDatetime(to));
  }
}
