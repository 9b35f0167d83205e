package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.atMost;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.equal;
import static org.audb.database.internal.rewrite.sql.Sql.isNull;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.List;
import java.util.function.UnaryOperator;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;

/**
 * What a value can be in any world. Each part is a short piece of SQL, cheap to repeat.
 *
 * @param lb means nothing unless {@code canValue} holds, and is then NULL only if unbounded
 * @param canNull whether some world has NULL; never unknown
 * @param canValue whether some world has another value; never unknown
 */
public record SqlRange(ValueType type, Expr lb, Expr ub, Expr canNull, Expr canValue, Shape shape) {

  /** What is known of all rows before any is read. */
  public enum Shape {
    /** The same in every world. */
    POINT,
    /** Both bounds are there. */
    CLOSED,
    /** A bound may be missing. */
    OPEN;

    /** The shape of a range that is made from ranges of both shapes. */
    public Shape with(Shape other) {
      return this == OPEN || other == OPEN ? OPEN : CLOSED;
    }
  }

  public static SqlRange point(ValueType type, Expr value, boolean nullable) {
    Expr isNull = nullable ? isNull(value) : FALSE;
    return new SqlRange(type, value, value, isNull, not(isNull), Shape.POINT);
  }

  /** The range of a condition, from the outcomes that it can have. */
  public static SqlRange ofTruth(Expr canTrue, Expr canFalse, Expr canNull) {
    Expr canValue = canNull.equals(FALSE) ? Sql.TRUE : or(canTrue, canFalse);
    return new SqlRange(ValueType.BOOLEAN, not(canFalse), canTrue, canNull, canValue, Shape.CLOSED);
  }

  /** The first range in the rows that meet a condition, and the second in the others. */
  public static SqlRange choose(Expr condition, SqlRange first, SqlRange second) {
    return new SqlRange(
        first.type,
        when(condition, first.lb, second.lb),
        when(condition, first.ub, second.ub),
        when(condition, first.canNull, second.canNull),
        when(condition, first.canValue, second.canValue),
        first.isPoint() && second.isPoint() ? Shape.POINT : first.shape.with(second.shape));
  }

  public boolean isPoint() {
    return shape == Shape.POINT;
  }

  public boolean isOpen() {
    return shape == Shape.OPEN;
  }

  public boolean isNullable() {
    return !canNull.equals(FALSE);
  }

  public Expr canTrue() {
    return and(canValue, ub);
  }

  public Expr canFalse() {
    return and(canValue, not(lb));
  }

  public Expr mustTrue() {
    return and(not(canNull), lb);
  }

  /** Whether this row's value is the same in every world. */
  public Expr isSingle() {
    return isPoint() ? Sql.TRUE : or(not(canValue), and(not(canNull), hasOneValue()));
  }

  /** Whether the bounds meet. */
  public Expr hasOneValue() {
    return isPoint() ? Sql.TRUE : isOpen() ? coalesce(equal(lb, ub), FALSE) : equal(lb, ub);
  }

  public Expr bound(boolean lower) {
    return lower ? lb : ub;
  }

  /** A bound, and NULL in a row that has no value. */
  public Expr boundOrNull(boolean lower) {
    return isPoint() ? lb : when(canValue, bound(lower));
  }

  /** Whether the row has values and no bound for them. */
  public Expr lacks(boolean lower) {
    return isOpen() ? and(canValue, isNull(bound(lower))) : FALSE;
  }

  /** A bound as an answer shows it: NULL also at the very ends of the order of doubles. */
  public Expr shownBound(Target target, boolean lower) {
    if (isPoint() || !type.equals(ValueType.DOUBLE)) {
      return boundOrNull(lower);
    }
    Expr inner = Sql.differs(bound(lower), outermost(target, lower));
    return when(and(canValue, or(hasOneValue(), inner)), bound(lower));
  }

  /** The bound of a DOUBLE that can be infinite or NaN. A missing bound rules those out. */
  public static Expr outermost(Target target, boolean lower) {
    return target.literal(ValueType.DOUBLE, lower ? Double.NEGATIVE_INFINITY : Double.NaN);
  }

  /** The same, with no missing bound in the rows where one of its sources is infinite or NaN. */
  public SqlRange spelledOut(Target target, Expr infinite) {
    if (!isOpen() || infinite.equals(FALSE)) {
      return this;
    }
    Expr lower = coalesce(lb, when(infinite, outermost(target, true)));
    return withBounds(type, lower, coalesce(ub, when(infinite, outermost(target, false))), shape);
  }

  /** Whether a bound of any of the ranges is infinite or NaN. */
  static Expr anyInfinite(Target target, List<SqlRange> ranges) {
    return or(ranges.stream().map(range -> range.isInfinite(target)).toList());
  }

  /** Whether a bound is infinite or NaN. Arithmetic on it does not follow the order of values. */
  public Expr isInfinite(Target target) {
    if (!type.equals(ValueType.DOUBLE)) {
      return FALSE;
    }
    Expr infinity = target.literal(type, Double.POSITIVE_INFINITY);
    Expr reached = or(atMost(infinity, Sql.call("ABS", lb)), atMost(infinity, Sql.call("ABS", ub)));
    return and(canValue, coalesce(reached, FALSE));
  }

  /** Whether both can have the same value other than NULL. */
  public Expr overlaps(SqlRange other) {
    return and(canValue, other.canValue, reaches(other, false), other.reaches(this, false));
  }

  /** Whether some value of this is less than, or at most, some value of the other. */
  Expr reaches(SqlRange other, boolean strictly) {
    Expr test = strictly ? less(lb, other.ub) : atMost(lb, other.ub);
    return isOpen() || other.isOpen() ? coalesce(test, Sql.TRUE) : test;
  }

  public SqlRange withBounds(ValueType newType, Expr lower, Expr upper, Shape newShape) {
    return new SqlRange(newType, lower, upper, canNull, canValue, newShape);
  }

  /** The same, in the rows that are known not to be NULL. */
  public SqlRange neverNull() {
    return new SqlRange(type, lb, ub, FALSE, Sql.TRUE, shape);
  }

  /** The same, with each part in a column of the rows. */
  public SqlRange definedIn(StepRows rows, String stem) {
    if (isPoint()) {
      return point(type, rows.define(stem, lb), isNullable());
    }
    return new SqlRange(
        type,
        rows.define(stem + " lb", lb),
        rows.define(stem + " ub", ub),
        rows.define(stem + " null", canNull),
        rows.define(stem + " value", canValue),
        shape);
  }

  /** The same, with each part changed alike. */
  public SqlRange map(UnaryOperator<Expr> change) {
    if (isPoint()) {
      return point(type, change.apply(lb), isNullable());
    }
    return new SqlRange(
        type,
        change.apply(lb),
        change.apply(ub),
        change.apply(canNull),
        change.apply(canValue),
        shape);
  }
}
