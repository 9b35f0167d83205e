package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.isNull;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange.Shape;

/** Interval arithmetic for one call whose result is NULL just if an operand is. */
final class IntervalArithmetic {
  private final StepRows rows;
  private final Target target;
  private final PortableOperators scalars;
  private final RexCall call;
  private final ValueType type;
  private final List<SqlRange> operands;
  private final SqlRange first;
  private final SqlRange last;
  private final Expr canValue;
  private final Expr ordered;
  private final Expr evaluated;

  IntervalArithmetic(
      StepRows rows,
      PortableOperators scalars,
      RexCall call,
      List<SqlRange> operands,
      Expr reachable) {
    this.rows = rows;
    this.target = rows.target();
    this.scalars = scalars;
    this.call = call;
    this.type = ExpressionRewrite.typeOf(call);
    this.operands = operands;
    this.first = operands.get(0);
    this.last = operands.get(operands.size() - 1);
    this.canValue = and(operands.stream().map(SqlRange::canValue).toList());
    this.ordered = keepsOrder();
    this.evaluated = and(reachable, canValue, ordered);
  }

  SqlRange range() {
    Shape shape = operands.stream().map(SqlRange::shape).reduce(Shape.CLOSED, Shape::with);
    if (PortableFunctions.isRising(call)) {
      return between(at(first.lb()), at(first.ub()), shape);
    }
    String name = PortableFunctions.name(call);
    if (name.equals("EXTRACT") && PortableFunctions.word(call, 0).equals("YEAR")) {
      return between(at(Sql.NULL, last.lb()), at(Sql.NULL, last.ub()), shape);
    }
    if (!PortableOperators.isArithmetic(call)) {
      return onlyAtPoints();
    }
    return arithmetic(name, shape);
  }

  /** No function keeps its direction through the infinities and NaN. */
  private Expr keepsOrder() {
    Expr infinite = SqlRange.anyInfinite(target, operands);
    if (infinite.equals(FALSE) || type.equals(ValueType.BOOLEAN)) {
      return TRUE;
    }
    Expr points = and(operands.stream().map(SqlRange::hasOneValue).toList());
    return rows.column("finite", or(points, not(infinite)));
  }

  private SqlRange arithmetic(String name, Shape shape) {
    return switch (call.getKind()) {
      case PLUS -> between(at(first.lb(), last.lb()), at(first.ub(), last.ub()), shape);
      case MINUS -> between(at(first.lb(), last.ub()), at(first.ub(), last.lb()), shape);
      case PLUS_PREFIX -> between(first.lb(), first.ub(), shape);
      case MINUS_PREFIX -> between(at(first.ub()), at(first.lb()), shape);
      case TIMES -> product(shape);
      case DIVIDE -> quotient();
      case MOD -> remainder();
      default ->
          switch (name) {
            case "ABS" -> between(smallestSize(first), largestSize(first), shape);
            case "SQRT" -> between(coalesce(at(first.lb()), ZERO), at(first.ub()), Shape.OPEN);
            case "LN", "LOG10" -> between(at(first.lb()), at(first.ub()), Shape.OPEN);
            case "POWER" -> power(shape);
            default -> onlyAtPoints();
          };
    };
  }

  private SqlRange power(Shape shape) {
    double exponent = PortableFunctions.exponent(call);
    if (exponent > 0 && exponent % 2 == 0) {
      return between(at(smallestSize(first)), at(largestSize(first)), shape);
    }
    return exponent % 2 == 1 ? between(at(first.lb()), at(first.ub()), shape) : onlyAtPoints();
  }

  private SqlRange product(Shape shape) {
    List<Expr> corners = corners(TRUE);
    Expr lb =
        when(
            not(or(runsOff(first, last, true), runsOff(last, first, true))),
            extreme(corners, true));
    Expr ub =
        when(
            not(or(runsOff(first, last, false), runsOff(last, first, false))),
            extreme(corners, false));
    return between(lb, ub, shape);
  }

  private SqlRange quotient() {
    Expr avoidsZero = coalesce(or(less(ZERO, last.lb()), less(last.ub(), ZERO)), FALSE);
    List<Expr> corners = corners(avoidsZero);
    if (last.isOpen()) {
      // The quotient comes as near to zero as the divisor is large.
      corners.add(when(or(isNull(last.lb()), isNull(last.ub())), Sql.cast(ZERO, type)));
    }
    Expr lb = when(and(avoidsZero, not(runsOff(first, last, true))), extreme(corners, true));
    Expr ub = when(and(avoidsZero, not(runsOff(first, last, false))), extreme(corners, false));
    return between(lb, ub, Shape.OPEN);
  }

  /** A remainder has the sign of the dividend, and is smaller in size than either operand. */
  private SqlRange remainder() {
    Expr size = rows.column("size", when(evaluated, largestSize(last)));
    Expr limit = first.type().isInteger() && last.type().isInteger() ? Sql.plus(size, -1) : size;
    limit = rows.column("limit", when(Sql.isPositive(size), limit));
    // Between decimals of two scales, DuckDB picks the coarser.
    ValueType common = SqlValue.commonType(first.type(), last.type());
    limit = target.widen(limit, last.type(), common);
    Expr low = target.widen(first.lb(), first.type(), common);
    Expr high = target.widen(first.ub(), first.type(), common);
    Expr lb = when(canBe(first, true), target.greatest(low, Sql.negative(limit)), ZERO);
    Expr ub = when(canBe(first, false), target.least(high, limit), ZERO);
    Expr points = and(first.hasOneValue(), last.hasOneValue());
    Expr exact = at(first.lb(), last.lb());
    return between(
        when(points, exact, Sql.cast(lb, type)),
        when(points, exact, Sql.cast(ub, type)),
        Shape.OPEN);
  }

  /** Nothing is known of the result unless every operand has just one value. */
  private SqlRange onlyAtPoints() {
    Expr points = and(operands.stream().map(SqlRange::hasOneValue).toList());
    Expr[] values = operands.stream().map(SqlRange::lb).toArray(Expr[]::new);
    Expr result = rows.column("result", when(and(evaluated, points), at(values)));
    if (type.equals(ValueType.DOUBLE) && first.type().equals(ValueType.TEXT)) {
      return between(
          coalesce(result, SqlRange.outermost(target, true)),
          coalesce(result, SqlRange.outermost(target, false)),
          Shape.CLOSED);
    }
    return type.equals(ValueType.BOOLEAN)
        ? between(coalesce(result, FALSE), coalesce(result, TRUE), Shape.CLOSED)
        : between(result, result, Shape.OPEN);
  }

  /** The results at the ends of both operands; NULL where an end is missing. */
  private List<Expr> corners(Expr defined) {
    List<Expr> corners = new ArrayList<>();
    for (Expr left : List.of(first.lb(), first.ub())) {
      for (Expr right : List.of(last.lb(), last.ub())) {
        Expr corner = rows.column("corner", when(and(evaluated, defined), at(left, right)));
        if (!corners.contains(corner)) {
          corners.add(corner);
        }
      }
    }
    return corners;
  }

  /** With no corner at all, one operand is zero. */
  private Expr extreme(List<Expr> corners, boolean least) {
    Expr result = target.extremeOf(corners, least, false);
    return first.isOpen() || last.isOpen() ? coalesce(result, ZERO) : result;
  }

  /** Whether a missing end of one factor takes the product to infinity, downwards or upwards. */
  private static Expr runsOff(SqlRange factor, SqlRange other, boolean downwards) {
    return or(
        and(factor.lacks(true), canBe(other, !downwards)),
        and(factor.lacks(false), canBe(other, downwards)));
  }

  private static Expr canBe(SqlRange range, boolean negative) {
    Expr test = negative ? less(range.lb(), ZERO) : less(ZERO, range.ub());
    return range.isOpen() ? coalesce(test, TRUE) : test;
  }

  private static Expr smallestSize(SqlRange range) {
    Expr belowZero = when(less(range.ub(), ZERO), Sql.negative(range.ub()), ZERO);
    return when(less(ZERO, range.lb()), range.lb(), belowZero);
  }

  private static Expr largestSize(SqlRange range) {
    Expr low = Sql.call("ABS", range.lb());
    Expr high = Sql.call("ABS", range.ub());
    return when(less(low, high), high, when(Sql.atMost(high, low), low));
  }

  /** The call with its leading operands replaced. The rest are constants. */
  private Expr at(Expr... values) {
    List<Expr> all = new ArrayList<>(List.of(values));
    operands.stream().skip(values.length).forEach(operand -> all.add(operand.lb()));
    return scalars.apply(call, all, call.isA(SqlKind.DIVIDE) ? TRUE : FALSE);
  }

  private SqlRange between(Expr lb, Expr ub, Shape shape) {
    Expr canNull = or(operands.stream().map(SqlRange::canNull).toList());
    Shape known = ordered.equals(TRUE) ? shape : Shape.OPEN;
    return new SqlRange(type, end(lb, true), end(ub, false), canNull, canValue, known);
  }

  private Expr end(Expr bound, boolean lower) {
    Expr end = when(evaluated, bound);
    return type.equals(ValueType.DOUBLE)
        ? when(ordered, end, SqlRange.outermost(target, lower))
        : end;
  }
}
