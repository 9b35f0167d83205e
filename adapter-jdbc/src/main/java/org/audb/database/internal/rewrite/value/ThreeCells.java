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
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;

/**
 * A lower bound, a guess and an upper bound as they are stored or given to UNCERTAIN. They are read
 * like the cells of a file.
 *
 * @param maybeNull a condition that is never unknown
 */
public record ThreeCells(Range lower, Range guess, Range upper, String maybeNull) {

  /** {@code place} names the value in the error that bounds out of order raise. */
  public Value fold(Rows rows, String stem, String place) {
    Target target = rows.target();
    ValueType type = guess.type();
    String low = finite(rows, lower.lb(), Double.NEGATIVE_INFINITY);
    String high = finite(rows, upper.lb(), Double.POSITIVE_INFINITY);
    String given = guess.lb();
    String bothEmpty = and(lower.canNull(), upper.canNull());
    String needsGuess = and(guess.canNull(), not(maybeNull));
    String disorder = or(less(given, low), less(high, given), less(high, low));
    if (type.equals(ValueType.DOUBLE)) {
      disorder = or(disorder, and(needsGuess, not(bothEmpty), isNull(low), isNull(high)));
    }
    String message = place + ": lower bound <= guess <= upper bound must hold, at the guess ";
    // Every part depends on this column, so no use of the value can skip the check.
    String bare =
        rows.column(
            stem + " bare",
            when(disorder, target.fail(message, given, ValueType.BOOLEAN), bothEmpty));
    String lb = when(bare, given, low);
    String ub = when(bare, given, high);
    boolean closed = !lower.isNullable() && !upper.isNullable() && !type.equals(ValueType.DOUBLE);
    if (type.equals(ValueType.BOOLEAN)) {
      lb = coalesce(lb, FALSE);
      ub = coalesce(ub, TRUE);
      closed = true;
    }
    String middle = given;
    if (!needsGuess.equals(FALSE)) {
      middle = when(needsGuess, coalesce(midpoint(target, low, high), low, high), given);
    }
    String empty = bothEmpty.equals(FALSE) ? FALSE : and(bare, needsGuess);
    Range.Shape shape = closed ? Range.Shape.CLOSED : Range.Shape.OPEN;
    Range range = new Range(type, lb, ub, or(maybeNull, empty), not(empty), shape);
    return new Value(middle, range.spelledOut(target, guess.isInfinite(target)))
        .definedIn(rows, stem);
  }

  private String finite(Rows rows, String bound, double infinity) {
    if (!guess.type().equals(ValueType.DOUBLE)) {
      return bound;
    }
    String missing = rows.target().literal(ValueType.DOUBLE, infinity);
    return rows.column("bound", Sql.call("NULLIF", bound, missing));
  }

  private String midpoint(Target target, String low, String high) {
    ValueType type = guess.type();
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> {
        String width = Sql.minus(target.cast(high, ValueType.BIGINT), low);
        yield target.cast(Sql.plus(low, target.divideIntegers(width, "2")), type);
      }
      case DECIMAL -> {
        String half = BigDecimal.valueOf(5, 1 - type.scale()).toPlainString();
        String steps = Sql.call("FLOOR", Sql.times(Sql.minus(high, low), half));
        String step = BigDecimal.valueOf(1, type.scale()).toPlainString();
        yield target.cast(Sql.plus(low, Sql.times(steps, step)), type);
      }
      case DOUBLE -> Sql.plus(Sql.infix(low, "/", "2"), Sql.infix(high, "/", "2"));
      case DATE, TIME, TIMESTAMP -> target.midpoint(low, high, type);
      default -> low;
    };
  }
}
