package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;
import static org.audb.database.internal.rewrite.value.ExpressionRewrite.typeOf;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.value.SqlRange.Shape;

/** Finds the range of an expression. */
final class RangeRewrite {
  private final ExpressionRewrite expressions;
  private final StepRows rows;
  private final PortableOperators scalars;

  RangeRewrite(ExpressionRewrite expressions, StepRows rows, PortableOperators scalars) {
    this.expressions = expressions;
    this.rows = rows;
    this.scalars = scalars;
  }

  /**
   * The range, in the rows where some world evaluates the expression. In the others nothing is
   * computed that could fail, and the range means nothing.
   */
  SqlRange of(RexNode node, Expr reachable) {
    SqlRange leaf = expressions.leaf(node, reachable);
    if (leaf != null) {
      return leaf;
    }
    RexCall call = (RexCall) node;
    SqlRange range =
        switch (call.getKind()) {
          case CASE -> choose(call, reachable);
          case COALESCE, NVL -> firstValue(call, reachable);
          default -> apply(call, reachable);
        };
    SqlRange known = expressions.canBeNull(call) ? range : range.neverNull();
    // A comparison is short, and an IN list has more of them than a step can have columns.
    boolean compares =
        call.isA(SqlKind.BINARY_COMPARISON)
            && !typeOf(call.getOperands().get(0)).equals(ValueType.BOOLEAN);
    return compares ? known : known.definedIn(rows, call.getKind().lowerName);
  }

  private SqlRange apply(RexCall call, Expr reachable) {
    List<SqlRange> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      operands.add(
          PortableFunctions.isWord(operand)
              ? SqlRange.point(ValueType.OTHER, Sql.NULL, false)
              : of(operand, reachable));
    }
    SqlRange condition = ConditionRanges.apply(call.getKind(), operands);
    if (condition != null) {
      return condition;
    }
    if (call.isA(SqlKind.GREATEST) || call.isA(SqlKind.LEAST)) {
      return extreme(call, operands);
    }
    if (call.isA(SqlKind.NULLIF)) {
      SqlRange first = operands.get(0);
      SqlRange equal = ConditionRanges.equal(first, operands.get(1));
      Expr canNull = or(first.canNull(), equal.canTrue());
      Expr canValue = and(first.canValue(), not(equal.mustTrue()));
      Shape shape = first.shape().with(Shape.CLOSED);
      return new SqlRange(first.type(), first.lb(), first.ub(), canNull, canValue, shape);
    }
    return new IntervalArithmetic(rows, scalars, call, operands, reachable).range();
  }

  /** A missing bound is infinitely far out, so it wins on its own side and loses on the other. */
  private SqlRange extreme(RexCall call, List<SqlRange> operands) {
    boolean least = call.isA(SqlKind.LEAST);
    ValueType type = typeOf(call);
    List<Expr> outer = new ArrayList<>();
    List<Expr> inner = new ArrayList<>();
    for (SqlRange operand : operands) {
      outer.add(rows.target().widen(operand.bound(least), operand.type(), type));
      inner.add(rows.target().widen(operand.bound(!least), operand.type(), type));
    }
    Expr far = rows.target().extremeOf(outer, least, true);
    Expr near = rows.target().extremeOf(inner, least, false);
    return new SqlRange(
            type,
            least ? far : near,
            least ? near : far,
            or(operands.stream().map(SqlRange::canNull).toList()),
            and(operands.stream().map(SqlRange::canValue).toList()),
            operands.stream().map(SqlRange::shape).reduce(Shape.CLOSED, Shape::with))
        .spelledOut(rows.target(), SqlRange.anyInfinite(rows.target(), operands));
  }

  /** The hull of the branches that can be taken. */
  private SqlRange choose(RexCall call, Expr reachable) {
    List<RexNode> operands = call.getOperands();
    List<SqlRange> branches = new ArrayList<>();
    Expr open = reachable;
    for (int index = 0; index + 1 < operands.size(); index += 2) {
      RexNode test = operands.get(index);
      SqlRange condition = of(test, open);
      Expr taken = rows.define("taken", and(open, condition.canTrue()));
      SqlRange branch = branch(call, operands.get(index + 1), taken);
      // This is how Calcite spells COALESCE.
      boolean guarded =
          test.isA(SqlKind.IS_NOT_NULL)
              && RexUtil.removeCast(((RexCall) test).getOperands().get(0))
                  .equals(RexUtil.removeCast(operands.get(index + 1)));
      branches.add(guarded ? valuesOnly(branch) : branch);
      open = rows.define("passed", and(open, not(condition.mustTrue())));
    }
    branches.add(branch(call, operands.get(operands.size() - 1), open));
    return hull(branches);
  }

  private SqlRange firstValue(RexCall call, Expr reachable) {
    List<SqlRange> branches = new ArrayList<>();
    Expr open = reachable;
    for (RexNode operand : call.getOperands()) {
      SqlRange branch = branch(call, operand, open);
      branches.add(branches.size() + 1 < call.getOperands().size() ? valuesOnly(branch) : branch);
      open = rows.define("passed", branch.canNull());
    }
    return hull(branches);
  }

  /** A range that can be nothing at all where its branch is not taken. */
  private SqlRange branch(RexCall parent, RexNode node, Expr taken) {
    SqlRange range = of(node, taken);
    ValueType type = typeOf(parent);
    return new SqlRange(
        type,
        rows.target().widen(range.lb(), range.type(), type),
        rows.target().widen(range.ub(), range.type(), type),
        and(taken, range.canNull()),
        and(taken, range.canValue()),
        range.shape().with(Shape.CLOSED));
  }

  private static SqlRange valuesOnly(SqlRange range) {
    return new SqlRange(
        range.type(), range.lb(), range.ub(), FALSE, range.canValue(), range.shape());
  }

  /** Halving keeps the number of steps low for a CASE of many branches. */
  private SqlRange hull(List<SqlRange> ranges) {
    if (ranges.size() == 1) {
      return ranges.get(0);
    }
    SqlRange first = hull(ranges.subList(0, ranges.size() / 2));
    SqlRange second = hull(ranges.subList(ranges.size() / 2, ranges.size()));
    return new SqlRange(
            first.type(),
            outer(first, second, true),
            outer(first, second, false),
            or(first.canNull(), second.canNull()),
            or(first.canValue(), second.canValue()),
            first.shape().with(second.shape()))
        .spelledOut(rows.target(), SqlRange.anyInfinite(rows.target(), List.of(first, second)))
        .definedIn(rows, "hull");
  }

  /** Neither comparison holds if a bound is missing, and then so is the result. */
  private static Expr outer(SqlRange first, SqlRange second, boolean lower) {
    Expr one = first.bound(lower);
    Expr other = second.bound(lower);
    Expr both =
        when(atMost(one, other), lower ? one : other, when(less(other, one), lower ? other : one));
    return when(not(first.canValue()), other, when(not(second.canValue()), one, both));
  }
}
