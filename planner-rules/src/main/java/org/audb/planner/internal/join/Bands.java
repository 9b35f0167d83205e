package org.audb.planner.internal.join;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Solves a limit on a difference, such as {@code ABS(a - b) < 5}, for one of its terms. What comes
 * out is a little weaker, so it can narrow the search but not replace the condition.
 */
final class Bands {
  /** Far more than DOUBLE arithmetic, which cannot overflow where integers would, can lose. */
  private static final BigDecimal SLACK = new BigDecimal("1E-12");

  private final RexBuilder rex;

  private Bands(RexBuilder rex) {
    this.rex = rex;
  }

  /** Comparisons that hold wherever the conjunct does. */
  static List<RexNode> implied(RexBuilder rex, RexNode conjunct) {
    if (!(conjunct instanceof RexCall call) || !call.isA(SqlKind.ORDER_COMPARISON)) {
      return List.of();
    }
    boolean less = call.isA(SqlKind.LESS_THAN) || call.isA(SqlKind.LESS_THAN_OR_EQUAL);
    RexNode smaller = widened(call.getOperands().get(less ? 0 : 1));
    RexNode greater = widened(call.getOperands().get(less ? 1 : 0));
    Bands bands = new Bands(rex);
    boolean absolute = smaller instanceof RexCall abs && abs.getOperator().getName().equals("ABS");
    List<RexNode> terms = terms(absolute ? ((RexCall) smaller).getOperands().get(0) : smaller);
    if (!terms.isEmpty()) {
      RexNode below = bands.atMost(terms.get(0), terms.get(1), greater, false);
      return absolute
          ? List.of(below, bands.atMost(terms.get(1), terms.get(0), greater, false))
          : List.of(below);
    }
    terms = terms(greater);
    return terms.isEmpty()
        ? List.of()
        : List.of(bands.atMost(bands.nanFirst(terms.get(1)), terms.get(0), smaller, true));
  }

  /** The two terms of a difference of numbers, or none. */
  private static List<RexNode> terms(RexNode expression) {
    return expression instanceof RexCall call
            && call.isA(SqlKind.MINUS)
            && call.getOperands().stream().allMatch(term -> SqlTypeUtil.isNumeric(term.getType()))
        ? call.getOperands()
        : List.of();
  }

  private static RexNode widened(RexNode expression) {
    return RexUtil.isLosslessCast(expression)
        ? ((RexCall) expression).getOperands().get(0)
        : expression;
  }

  /** {@code value <= base + offset}, or {@code base - offset}, with some slack. */
  private RexNode atMost(RexNode value, RexNode base, RexNode offset, boolean subtract) {
    RexNode size =
        rex.makeCall(
            SqlStdOperatorTable.PLUS,
            rex.makeCall(SqlStdOperatorTable.ABS, asDouble(base)),
            rex.makeCall(SqlStdOperatorTable.ABS, asDouble(offset)));
    RexNode limit =
        rex.makeCall(
            SqlStdOperatorTable.PLUS,
            rex.makeCall(
                subtract ? SqlStdOperatorTable.MINUS : SqlStdOperatorTable.PLUS,
                asDouble(base),
                asDouble(offset)),
            rex.makeCall(SqlStdOperatorTable.MULTIPLY, size, rex.makeApproxLiteral(SLACK)));
    return rex.makeCall(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, asDouble(value), limit);
  }

  /** Subtracting NaN gives NaN, which is above any limit. So it acts as the least number does. */
  private RexNode nanFirst(RexNode number) {
    if (!SqlTypeUtil.isApproximateNumeric(number.getType())) {
      return number;
    }
    RelDataType real = rex.getTypeFactory().createSqlType(SqlTypeName.DOUBLE);
    return rex.makeCall(
        SqlStdOperatorTable.CASE,
        rex.makeCall(
            SqlStdOperatorTable.GREATER_THAN,
            number,
            rex.makeApproxLiteral(Double.POSITIVE_INFINITY, real)),
        rex.makeApproxLiteral(Double.NEGATIVE_INFINITY, real),
        asDouble(number));
  }

  private RexNode asDouble(RexNode number) {
    return rex.ensureType(rex.getTypeFactory().createSqlType(SqlTypeName.DOUBLE), number, true);
  }
}
