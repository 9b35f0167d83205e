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
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.Range.Shape;

/** Interval arithmetic for one call whose result is NULL just if an operand is. */
final class Intervals {
  private final Rows rows;
  private final Target target;
  private final Scalars scalars;
  private final RexCall call;
  private final ValueType type;
  private final List<Range> operands;
  private final Range first;
  private final Range last;
  private final String canValue;
  private final String ordered;
  private final String evaluated;

  Intervals(Rows rows, Scalars scalars, RexCall call, List<Range> operands, String reachable) {
    this.rows = rows;
    this.target = rows.target();
    this.scalars = scalars;
    this.call = call;
    this.type = Expressions.typeOf(call);
    this.operands = operands;
    this.first = operands.get(0);
    this.last = operands.get(operands.size() - 1);
    this.canValue = and(operands.stream().map(Range::canValue).toList());
    this.ordered = keepsOrder();
    this.evaluated = and(reachable, canValue, ordered);
  }

  Range range() {
    Shape shape = operands.stream().map(Range::shape).reduce(Shape.CLOSED, Shape::with);
    if (Functions.isRising(call)) {
      return between(at(first.lb()), at(first.ub()), shape);
    }
    String name = Functions.name(call);
    if (name.equals("EXTRACT") && Functions.word(call).equals("YEAR")) {
      return between(at("", last.lb()), at("", last.ub()), shape);
    }
    if (!Scalars.isArithmetic(call)) {
      return onlyAtPoints();
    }
    return arithmetic(name, shape);
  }

  /** No function keeps its direction through the infinities and NaN. */
  private String keepsOrder() {
    String infinite = Range.anyInfinite(target, operands);
    if (infinite.equals(FALSE) || type.equals(ValueType.BOOLEAN)) {
      return TRUE;
    }
    String points = and(operands.stream().map(Range::hasOneValue).toList());
    return rows.column("finite", or(points, not(infinite)));
  }

  private Range arithmetic(String name, Shape shape) {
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

  private Range power(Shape shape) {
    double exponent = Functions.exponent(call);
    if (exponent > 0 && exponent % 2 == 0) {
      return between(at(smallestSize(first)), at(largestSize(first)), shape);
    }
    return exponent % 2 == 1 ? between(at(first.lb()), at(first.ub()), shape) : onlyAtPoints();
  }

  private Range product(Shape shape) {
    List<String> corners = corners(TRUE);
    String lb =
        when(
            not(or(runsOff(first, last, true), runsOff(last, first, true))),
            extreme(corners, true));
    String ub =
        when(
            not(or(runsOff(first, last, false), runsOff(last, first, false))),
            extreme(corners, false));
    return between(lb, ub, shape);
  }

  private Range quotient() {
    String avoidsZero = coalesce(or(less(ZERO, last.lb()), less(last.ub(), ZERO)), FALSE);
    List<String> corners = corners(avoidsZero);
    if (last.isOpen()) {
      // The quotient comes as near to zero as the divisor is large.
      corners.add(when(or(isNull(last.lb()), isNull(last.ub())), target.cast(ZERO, type)));
    }
    String lb = when(and(avoidsZero, not(runsOff(first, last, true))), extreme(corners, true));
    String ub = when(and(avoidsZero, not(runsOff(first, last, false))), extreme(corners, false));
    return between(lb, ub, Shape.OPEN);
  }

  /** A remainder has the sign of the dividend, and is smaller in size than either operand. */
  private Range remainder() {
    String size = rows.column("size", when(evaluated, largestSize(last)));
    String limit = first.type().isInteger() && last.type().isInteger() ? Sql.plus(size, -1) : size;
    limit = rows.column("limit", when(Sql.isPositive(size), limit));
    // Between decimals of two scales, DuckDB picks the coarser.
    ValueType common = Value.commonType(first.type(), last.type());
    limit = target.widen(limit, last.type(), common);
    String low = target.widen(first.lb(), first.type(), common);
    String high = target.widen(first.ub(), first.type(), common);
    String lb = when(canBe(first, true), target.greatest(low, "(- " + limit + ")"), ZERO);
    String ub = when(canBe(first, false), target.least(high, limit), ZERO);
    String points = and(first.hasOneValue(), last.hasOneValue());
    String exact = at(first.lb(), last.lb());
    return between(
        when(points, exact, target.cast(lb, type)),
        when(points, exact, target.cast(ub, type)),
        Shape.OPEN);
  }

  /** Nothing is known of the result unless every operand has just one value. */
  private Range onlyAtPoints() {
    String points = and(operands.stream().map(Range::hasOneValue).toList());
    String[] values = operands.stream().map(Range::lb).toArray(String[]::new);
    String result = rows.column("result", when(and(evaluated, points), at(values)));
    if (type.equals(ValueType.DOUBLE) && first.type().equals(ValueType.TEXT)) {
      return between(
          coalesce(result, Range.outermost(target, true)),
          coalesce(result, Range.outermost(target, false)),
          Shape.CLOSED);
    }
    return type.equals(ValueType.BOOLEAN)
        ? between(coalesce(result, FALSE), coalesce(result, TRUE), Shape.CLOSED)
        : between(result, result, Shape.OPEN);
  }

  /** The results at the ends of both operands; NULL where an end is missing. */
  private List<String> corners(String defined) {
    List<String> corners = new ArrayList<>();
    for (String left : List.of(first.lb(), first.ub())) {
      for (String right : List.of(last.lb(), last.ub())) {
        String corner = rows.column("corner", when(and(evaluated, defined), at(left, right)));
        if (!corners.contains(corner)) {
          corners.add(corner);
        }
      }
    }
    return corners;
  }

  /** With no corner at all, one operand is zero. */
  private String extreme(List<String> corners, boolean least) {
    String result = target.extremeOf(corners, least, false);
    return first.isOpen() || last.isOpen() ? coalesce(result, ZERO) : result;
  }

  /** Whether a missing end of one factor takes the product to infinity, downwards or upwards. */
  private static String runsOff(Range factor, Range other, boolean downwards) {
    return or(
        and(factor.lacks(true), canBe(other, !downwards)),
        and(factor.lacks(false), canBe(other, downwards)));
  }

  private static String canBe(Range range, boolean negative) {
    String test = negative ? less(range.lb(), ZERO) : less(ZERO, range.ub());
    return range.isOpen() ? coalesce(test, TRUE) : test;
  }

  private static String smallestSize(Range range) {
    String belowZero = when(less(range.ub(), ZERO), "(- " + range.ub() + ")", ZERO);
    return when(less(ZERO, range.lb()), range.lb(), belowZero);
  }

  private static String largestSize(Range range) {
    String low = Sql.call("ABS", range.lb());
    String high = Sql.call("ABS", range.ub());
    return when(less(low, high), high, when(Sql.atMost(high, low), low));
  }

  /** The call with its leading operands replaced. The rest are constants. */
  private String at(String... values) {
    List<String> all = new ArrayList<>(List.of(values));
    operands.stream().skip(values.length).forEach(operand -> all.add(operand.lb()));
    return scalars.apply(call, all, call.isA(SqlKind.DIVIDE) ? TRUE : FALSE);
  }

  private Range between(String lb, String ub, Shape shape) {
    String canNull = or(operands.stream().map(Range::canNull).toList());
    Shape known = ordered.equals(TRUE) ? shape : Shape.OPEN;
    return new Range(type, end(lb, true), end(ub, false), canNull, canValue, known);
  }

  private String end(String bound, boolean lower) {
    String end = when(evaluated, bound);
    return type.equals(ValueType.DOUBLE) ? when(ordered, end, Range.outermost(target, lower)) : end;
  }
}
