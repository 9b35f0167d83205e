package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;
import static org.audb.database.internal.rewrite.value.Expressions.typeOf;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.value.Range.Shape;

/** Finds the range of an expression. */
final class Ranges {
  private final Expressions expressions;
  private final Rows rows;
  private final Scalars scalars;

  Ranges(Expressions expressions, Rows rows, Scalars scalars) {
    this.expressions = expressions;
    this.rows = rows;
    this.scalars = scalars;
  }

  /**
   * The range, in the rows where some world evaluates the expression. In the others nothing is
   * computed that could fail, and the range means nothing.
   */
  Range of(RexNode node, String reachable) {
    Range leaf = expressions.leaf(node, reachable);
    if (leaf != null) {
      return leaf;
    }
    RexCall call = (RexCall) node;
    Range range =
        switch (call.getKind()) {
          case CASE -> choose(call, reachable);
          case COALESCE, NVL -> firstValue(call, reachable);
          default -> apply(call, reachable);
        };
    Range known = expressions.canBeNull(call) ? range : range.neverNull();
    // A comparison is short, and an IN list has more of them than a step can have columns.
    boolean compares =
        call.isA(SqlKind.BINARY_COMPARISON)
            && !typeOf(call.getOperands().get(0)).equals(ValueType.BOOLEAN);
    return compares ? known : known.definedIn(rows, call.getKind().lowerName);
  }

  private Range apply(RexCall call, String reachable) {
    List<Range> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      operands.add(
          Functions.isWord(operand)
              ? Range.point(ValueType.OTHER, "", false)
              : of(operand, reachable));
    }
    Range condition = Conditions.apply(call.getKind(), operands);
    if (condition != null) {
      return condition;
    }
    if (call.isA(SqlKind.GREATEST) || call.isA(SqlKind.LEAST)) {
      return extreme(call, operands);
    }
    if (call.isA(SqlKind.NULLIF)) {
      Range first = operands.get(0);
      Range equal = Conditions.equal(first, operands.get(1));
      String canNull = or(first.canNull(), equal.canTrue());
      String canValue = and(first.canValue(), not(equal.mustTrue()));
      Shape shape = first.shape().with(Shape.CLOSED);
      return new Range(first.type(), first.lb(), first.ub(), canNull, canValue, shape);
    }
    return new Intervals(rows, scalars, call, operands, reachable).range();
  }

  /** A missing bound is infinitely far out, so it wins on its own side and loses on the other. */
  private Range extreme(RexCall call, List<Range> operands) {
    boolean least = call.isA(SqlKind.LEAST);
    ValueType type = typeOf(call);
    List<String> outer = new ArrayList<>();
    List<String> inner = new ArrayList<>();
    for (Range operand : operands) {
      outer.add(rows.target().widen(operand.bound(least), operand.type(), type));
      inner.add(rows.target().widen(operand.bound(!least), operand.type(), type));
    }
    String far = rows.target().extremeOf(outer, least, true);
    String near = rows.target().extremeOf(inner, least, false);
    return new Range(
            type,
            least ? far : near,
            least ? near : far,
            or(operands.stream().map(Range::canNull).toList()),
            and(operands.stream().map(Range::canValue).toList()),
            operands.stream().map(Range::shape).reduce(Shape.CLOSED, Shape::with))
        .spelledOut(rows.target(), Range.anyInfinite(rows.target(), operands));
  }

  /** The hull of the branches that can be taken. */
  private Range choose(RexCall call, String reachable) {
    List<RexNode> operands = call.getOperands();
    List<Range> branches = new ArrayList<>();
    String open = reachable;
    for (int index = 0; index + 1 < operands.size(); index += 2) {
      RexNode test = operands.get(index);
      Range condition = of(test, open);
      String taken = rows.define("taken", and(open, condition.canTrue()));
      Range branch = branch(call, operands.get(index + 1), taken);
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

  private Range firstValue(RexCall call, String reachable) {
    List<Range> branches = new ArrayList<>();
    String open = reachable;
    for (RexNode operand : call.getOperands()) {
      Range branch = branch(call, operand, open);
      branches.add(branches.size() + 1 < call.getOperands().size() ? valuesOnly(branch) : branch);
      open = rows.define("passed", branch.canNull());
    }
    return hull(branches);
  }

  /** A range that can be nothing at all where its branch is not taken. */
  private Range branch(RexCall parent, RexNode node, String taken) {
    Range range = of(node, taken);
    ValueType type = typeOf(parent);
    return new Range(
        type,
        rows.target().widen(range.lb(), range.type(), type),
        rows.target().widen(range.ub(), range.type(), type),
        and(taken, range.canNull()),
        and(taken, range.canValue()),
        range.shape().with(Shape.CLOSED));
  }

  private static Range valuesOnly(Range range) {
    return new Range(range.type(), range.lb(), range.ub(), FALSE, range.canValue(), range.shape());
  }

  /** Halving keeps the number of steps low for a CASE of many branches. */
  private Range hull(List<Range> ranges) {
    if (ranges.size() == 1) {
      return ranges.get(0);
    }
    Range first = hull(ranges.subList(0, ranges.size() / 2));
    Range second = hull(ranges.subList(ranges.size() / 2, ranges.size()));
    return new Range(
            first.type(),
            outer(first, second, true),
            outer(first, second, false),
            or(first.canNull(), second.canNull()),
            or(first.canValue(), second.canValue()),
            first.shape().with(second.shape()))
        .spelledOut(rows.target(), Range.anyInfinite(rows.target(), List.of(first, second)))
        .definedIn(rows, "hull");
  }

  /** Neither comparison holds if a bound is missing, and then so is the result. */
  private static String outer(Range first, Range second, boolean lower) {
    String one = first.bound(lower);
    String other = second.bound(lower);
    String both =
        when(atMost(one, other), lower ? one : other, when(less(other, one), lower ? other : one));
    return when(not(first.canValue()), other, when(not(second.canValue()), one, both));
  }
}
