package org.audb.database.internal.rewrite.value;

import static org.audb.database.internal.rewrite.sql.Sql.FALSE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.coalesce;
import static org.audb.database.internal.rewrite.sql.Sql.isNull;
import static org.audb.database.internal.rewrite.sql.Sql.less;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.math.BigDecimal;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;

/**
 * A lower bound, a guess and an upper bound as they are stored or given to UNCERTAIN. They are read
 * like the cells of a file.
 *
 * @param maybeNull a condition that is never unknown
 */
public record ThreeCells(SqlRange lower, SqlRange guess, SqlRange upper, Expr maybeNull) {

  /** {@code place} names the value in the error that bounds out of order raise. */
  public SqlValue fold(StepRows rows, String stem, String place) {
    Target target = rows.target();
    ValueType type = guess.type();
    Expr low = finite(rows, lower.lb(), false);
    Expr high = finite(rows, upper.lb(), true);
    Expr given = guess.lb();
    Expr bothEmpty = and(lower.canNull(), upper.canNull());
    Expr needsGuess = and(guess.canNull(), not(maybeNull));
    Expr disorder = or(less(given, low), less(high, given), less(high, low));
    boolean infinities = type.equals(ValueType.DOUBLE) || target.hasInfiniteDates(type);
    if (infinities) {
      disorder = or(disorder, and(needsGuess, not(bothEmpty), isNull(low), isNull(high)));
    }
    String message = place + ": lower bound <= guess <= upper bound must hold, at the guess ";
    // Every part depends on this column, so no use of the value can skip the check.
    Expr bare =
        rows.column(
            stem + " bare",
            when(
                disorder,
                target.fail(Category.BAD_DATA, message, given, ValueType.BOOLEAN),
                bothEmpty));
    Expr lb = when(bare, given, low);
    Expr ub = when(bare, given, high);
    boolean closed = !lower.isNullable() && !upper.isNullable() && !infinities;
    if (type.equals(ValueType.BOOLEAN)) {
      lb = coalesce(lb, FALSE);
      ub = coalesce(ub, TRUE);
      closed = true;
    }
    Expr middle = given;
    if (!needsGuess.equals(FALSE)) {
      middle = when(needsGuess, coalesce(midpoint(target, low, high), low, high), given);
    }
    Expr empty = bothEmpty.equals(FALSE) ? FALSE : and(bare, needsGuess);
    SqlRange.Shape shape = closed ? SqlRange.Shape.CLOSED : SqlRange.Shape.OPEN;
    SqlRange range = new SqlRange(type, lb, ub, or(maybeNull, empty), not(empty), shape);
    return new SqlValue(middle, range.spelledOut(target, guess.isInfinite(target)))
        .definedIn(rows, stem);
  }

  private Expr finite(StepRows rows, Expr bound, boolean upper) {
    Target target = rows.target();
    ValueType type = guess.type();
    if (type.equals(ValueType.DOUBLE)) {
      Expr missing =
          target.literal(type, upper ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
      return rows.column("bound", Sql.call("NULLIF", bound, missing));
    }
    return target.hasInfiniteDates(type)
        ? rows.column("bound", Sql.call("NULLIF", bound, target.infiniteDate(type, upper)))
        : bound;
  }

  private Expr midpoint(Target target, Expr low, Expr high) {
    ValueType type = guess.type();
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> {
        Expr width = Sql.minus(Sql.cast(high, ValueType.BIGINT), low);
        yield Sql.cast(Sql.plus(low, target.divideIntegers(width, Sql.TWO)), type);
      }
      case DECIMAL -> {
        Expr half = Sql.number(BigDecimal.valueOf(5, 1 - type.scale()));
        Expr steps = Sql.call("FLOOR", Sql.times(Sql.minus(high, low), half));
        Expr step = Sql.number(BigDecimal.valueOf(1, type.scale()));
        yield Sql.cast(Sql.plus(low, Sql.times(steps, step)), type);
      }
      case DOUBLE -> Sql.plus(Sql.divide(low, Sql.TWO), Sql.divide(high, Sql.TWO));
      case DATE, TIME, TIMESTAMP -> target.midpoint(low, high, type);
      default -> low;
    };
  }
}
