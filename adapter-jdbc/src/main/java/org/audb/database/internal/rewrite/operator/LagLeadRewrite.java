package org.audb.database.internal.rewrite.operator;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.ConstantEvaluator;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;
import org.audb.dialect.internal.function.WindowOperator;
import org.audb.dialect.internal.type.DialectTypeFactory;

/**
 * LAG and LEAD, as a frame of the one row at their offset: its value if the frame has a member, and
 * else the default.
 */
final class LagLeadRewrite extends RexShuttle {
  private final RexBuilder rex = new RexBuilder(new DialectTypeFactory());
  private final ConstantEvaluator constants;

  LagLeadRewrite(ConstantEvaluator constants) {
    this.constants = constants;
  }

  /** In what this shuttle returns, such a call stands for the value of its frame's only member. */
  static boolean isNeighbour(RexOver call) {
    return call.isA(SqlKind.LAG) || call.isA(SqlKind.LEAD);
  }

  /** The hull of the values that the member can have. It means nothing where there is no member. */
  static SqlValue onlyMember(SqlValue argument, MemberFolds members) {
    ValueType type = argument.type();
    SqlRange range = argument.range();
    Expr guess = members.guessed(SqlFold.max(type, argument.guess()));
    if (members.isExact() && range.isPoint()) {
      return SqlValue.point(type, members.output().define("neighbour", guess), true);
    }
    Target target = members.output().target();
    SqlRange hull =
        new SqlRange(
            type,
            Sql.when(
                Sql.not(any(members, range.lacks(true))),
                members.possible(SqlFold.min(type, range.boundOrNull(true)))),
            Sql.when(
                Sql.not(any(members, range.lacks(false))),
                members.possible(SqlFold.max(type, range.boundOrNull(false)))),
            any(members, range.canNull()),
            any(members, range.canValue()),
            range.shape().with(SqlRange.Shape.CLOSED));
    Expr infinite = range.isOpen() ? any(members, range.isInfinite(target)) : Sql.FALSE;
    return new SqlValue(guess, hull.spelledOut(target, infinite))
        .definedIn(members.output(), "neighbour");
  }

  @Override
  public RexNode visitOver(RexOver call) {
    if (!isNeighbour(call)) {
      return call;
    }
    String name = call.getOperator().getName();
    if (call.ignoreNulls() || name.endsWith(WindowOperator.IGNORE_NULLS)) {
      throw Target.refuse(call.getKind() + WindowOperator.IGNORE_NULLS);
    }
    List<RexNode> operands = call.getOperands();
    BigDecimal offset = operands.size() > 1 ? offset(name, operands.get(1)) : BigDecimal.ONE;
    RexNode distance = rex.makeExactLiteral(offset.abs());
    RexWindowBound row =
        offset.signum() == 0
            ? RexWindowBounds.CURRENT_ROW
            : call.isA(SqlKind.LAG) == (offset.signum() > 0)
                ? RexWindowBounds.preceding(distance)
                : RexWindowBounds.following(distance);
    RelDataType bigint = rex.getTypeFactory().createSqlType(SqlTypeName.BIGINT);
    RexNode members = over(bigint, SqlStdOperatorTable.COUNT, List.of(), call.getWindow(), row);
    RexNode value = operands.get(0);
    return rex.makeCall(
        call.getType(),
        SqlStdOperatorTable.CASE,
        List.of(
            rex.makeCall(SqlStdOperatorTable.GREATER_THAN, members, rex.makeZeroLiteral(bigint)),
            over(value.getType(), call.getAggOperator(), List.of(value), call.getWindow(), row),
            operands.size() > 2 ? operands.get(2) : rex.makeNullLiteral(call.getType())));
  }

  private BigDecimal offset(String name, RexNode node) {
    if (constants.isConstant(node) && constants.evaluate(node) instanceof Number offset) {
      return new BigDecimal(offset.toString());
    }
    throw Target.refuse(name + " whose offset is NULL or no constant");
  }

  private RexNode over(
      RelDataType type,
      SqlAggFunction function,
      List<RexNode> operands,
      RexWindow window,
      RexWindowBound row) {
    return rex.makeOver(
        type,
        function,
        operands,
        window.partitionKeys,
        window.orderKeys,
        row,
        row,
        true,
        true,
        false,
        false,
        false);
  }

  private static Expr any(MemberFolds members, Expr condition) {
    return condition.equals(Sql.FALSE)
        ? Sql.FALSE
        : Sql.isPositive(members.possible(SqlFold.count(condition)));
  }
}
