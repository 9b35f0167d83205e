package org.audb.dialect.internal.compat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Converts IN, ANY and ALL with a list of values. Calcite looks for these in a pass of its own,
 * which misses those in the ORDER BY, QUALIFY and windows of a query with groups.
 */
final class InLists {
  private static final Set<SqlKind> KINDS =
      Set.of(SqlKind.IN, SqlKind.NOT_IN, SqlKind.SOME, SqlKind.ALL);

  private InLists() {}

  /** A comparison for each item, joined by OR or AND; null for any other node. */
  static @Nullable RexNode convert(SqlNode node, SqlRexContext context) {
    if (!(node instanceof SqlCall call)
        || !call.isA(KINDS)
        || !(call.operand(1) instanceof SqlNodeList items)) {
      return null;
    }
    if (call.getOperator() instanceof SqlQuantifyOperator
        && items.size() == 1
        && isArray(context.getValidator().getValidatedNodeTypeIfKnown(items.get(0)))) {
      return withArray(call, context);
    }

    RexBuilder rex = context.getRexBuilder();
    RexNode value = context.convertExpression(call.operand(0));
    List<RexNode> matches = new ArrayList<>();
    SqlKind test =
        call.getOperator() instanceof SqlQuantifyOperator quantifier
            ? quantifier.comparisonKind
            : SqlKind.EQUALS;
    for (SqlNode item : items) {
      RexNode other = context.convertExpression(item);
      matches.add(
          test == SqlKind.EQUALS
              ? equal(rex, value, other)
              : rex.makeCall(RelOptUtil.op(test, SqlStdOperatorTable.EQUALS), value, other));
    }
    if (call.getKind() == SqlKind.ALL) {
      return RexUtil.composeConjunction(rex, matches);
    }
    RexNode any = RexUtil.composeDisjunction(rex, matches);
    return call.getKind() == SqlKind.NOT_IN ? rex.makeCall(SqlStdOperatorTable.NOT, any) : any;
  }

  /** The code that Calcite generates for this fails on a NULL value. */
  private static RexNode withArray(SqlCall call, SqlRexContext context) {
    RexBuilder rex = context.getRexBuilder();
    RexCall comparison =
        (RexCall)
            Objects.requireNonNull(StandardConvertletTable.INSTANCE.get(call))
                .convertCall(context, call);
    RexNode size = rex.makeCall(SqlStdOperatorTable.CARDINALITY, comparison.operands.get(1));
    return rex.makeCall(
        SqlStdOperatorTable.CASE,
        rex.makeCall(SqlStdOperatorTable.EQUALS, size, rex.makeExactLiteral(BigDecimal.ZERO)),
        rex.makeLiteral(call.getKind() == SqlKind.ALL),
        rex.makeCall(SqlStdOperatorTable.IS_NULL, comparison.operands.get(0)),
        rex.makeNullLiteral(comparison.getType()),
        comparison);
  }

  private static boolean isArray(@Nullable RelDataType type) {
    return type != null && SqlTypeUtil.isCollection(type);
  }

  /** Rows are compared field by field, so that a join finds its keys. */
  private static RexNode equal(RexBuilder rex, RexNode left, RexNode right) {
    if (!left.isA(SqlKind.ROW) || !right.isA(SqlKind.ROW)) {
      return rex.makeCall(SqlStdOperatorTable.EQUALS, left, right);
    }
    List<RexNode> fields = new ArrayList<>();
    Pair.forEach(
        ((RexCall) left).getOperands(),
        ((RexCall) right).getOperands(),
        (one, other) -> fields.add(equal(rex, one, other)));
    return RexUtil.composeConjunction(rex, fields);
  }
}
