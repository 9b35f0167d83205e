package org.audb.database.internal.rewrite.value;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlOperator;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;

/**
 * The functions of doubles. Where one has no finite result, engines variously fail, or give NULL,
 * NaN or an infinity, so the statement decides those cases itself, as the dialect does.
 */
final class PortableReals {
  private static final ValueType DOUBLE = ValueType.DOUBLE;

  /** EXP is zero below this. */
  private static final double LEAST_EXPONENT = -745.1332191019411;

  /** The digits that it takes at most to print a double. */
  private static final int PRINTED_DIGITS = 17;

  /** Beyond these places, a double no longer fits a DECIMAL on its way to being rounded. */
  private static final int MAX_PLACES = 20;

  private final Target target;

  PortableReals(Target target) {
    this.target = target;
  }

  /** SQRT or a logarithm. Where {@code strict} fails, an undefined result is NULL. */
  Expr partial(String name, SqlOperator function, Expr value, Expr strict) {
    Expr undefined = name.equals("SQRT") ? Sql.less(value, Sql.ZERO) : Sql.atMost(value, Sql.ZERO);
    Expr result = Sql.call(function, List.of(value));
    return unless(
        undefined, strict, Category.BAD_DATA, name + " is not defined for ", value, result);
  }

  Expr exp(Expr value) {
    Expr result = finite(Sql.call("EXP", value), List.of(value));
    return Sql.when(Sql.less(value, real(LEAST_EXPONENT)), real(0), result);
  }

  /** {@code total} says that the exponent is whole and not negative. */
  Expr power(Expr base, Expr exponent, boolean total, Expr strict) {
    Expr result = finite(Sql.call("POWER", base, exponent), List.of(base, exponent));
    if (target.failsOnUnderflow()) {
      Expr size = Sql.call("LN", Sql.call("NULLIF", Sql.call("ABS", base), Sql.ZERO));
      result = Sql.when(Sql.less(Sql.times(exponent, size), real(LEAST_EXPONENT)), real(0), result);
    }
    if (total) {
      return result;
    }
    Expr fraction = Sql.differs(exponent, Sql.call("FLOOR", exponent));
    Expr complex = Sql.and(Sql.less(base, Sql.ZERO), fraction);
    Expr pole = Sql.and(Sql.equal(base, Sql.ZERO), Sql.less(exponent, Sql.ZERO));
    Expr defined =
        unless(complex, strict, Category.BAD_DATA, "POWER is not defined for ", base, result);
    return unless(
        pole,
        strict,
        Category.DIVISION_BY_ZERO,
        "Division by zero in POWER of 0 and ",
        exponent,
        defined);
  }

  /** Rounds the decimal that a double prints as. A large one has no such places, and stays. */
  Expr round(Expr value, long places) {
    if (target.isDialect()) {
      return Sql.call("ROUND", value, Sql.number(places));
    }
    if (Math.abs(places) > MAX_PLACES) {
      throw Target.refuse("ROUND of a DOUBLE to more than " + MAX_PLACES + " places");
    }
    Expr printed = Sql.cast(places < 0 ? target.truncate(value) : value, ValueType.TEXT);
    Expr exact = Sql.cast(printed, ValueType.decimal((int) Math.max(0, places)));
    Expr rounded = places < 0 ? Sql.call("ROUND", exact, Sql.number(places)) : exact;
    Expr small =
        Sql.less(Sql.call("ABS", value), real(Math.pow(10, (double) (PRINTED_DIGITS - places))));
    return Sql.when(small, Sql.cast(Sql.cast(rounded, ValueType.TEXT), DOUBLE), value);
  }

  /** Finite operands must give a finite result. */
  private Expr finite(Expr result, List<Expr> operands) {
    if (target.isDialect() || target.failsOnUnderflow()) {
      return result;
    }
    Expr infinity = real(Double.POSITIVE_INFINITY);
    List<Expr> overflows = new ArrayList<>(List.of(Sql.equal(Sql.call("ABS", result), infinity)));
    operands.forEach(operand -> overflows.add(Sql.less(Sql.call("ABS", operand), infinity)));
    String message = "Overflow: the result does not fit DOUBLE";
    return Sql.when(
        Sql.and(overflows), target.fail(Category.OVERFLOW, message, Sql.text(""), DOUBLE), result);
  }

  private Expr unless(
      Expr undefined, Expr strict, Category category, String message, Expr culprit, Expr result) {
    Expr none = target.literal(DOUBLE, null);
    Expr error = target.isDialect() ? result : target.fail(category, message, culprit, DOUBLE);
    return Sql.when(undefined, Sql.when(strict, error, none), result);
  }

  private Expr real(double value) {
    return target.literal(DOUBLE, value);
  }
}
