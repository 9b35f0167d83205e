package org.audb.database.internal.rewrite.sql;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.sql.SqlOperator;
import org.audb.core.internal.value.ValueType;

/** Builds expressions and folds what is constant, so that certain columns and rows cost nothing. */
public final class Sql {
  public static final Expr TRUE = Expr.Keyword.TRUE;
  public static final Expr FALSE = Expr.Keyword.FALSE;
  public static final Expr NULL = Expr.Keyword.NULL;
  public static final Expr ZERO = number(0);
  public static final Expr ONE = number(1);
  public static final Expr TWO = number(2);

  private Sql() {}

  public static Expr number(long value) {
    return number(BigDecimal.valueOf(value));
  }

  public static Expr number(BigDecimal value) {
    return new Expr.Numeral(value.setScale(Math.max(0, value.scale())));
  }

  public static Expr text(String text) {
    return new Expr.Quoted(text);
  }

  public static Expr truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** Whether an expression is a truth value or a count, written out. */
  public static boolean isConstant(Expr expression) {
    return expression.equals(TRUE)
        || expression.equals(FALSE)
        || (expression instanceof Expr.Numeral number && number.value().signum() >= 0);
  }

  public static Expr infix(Expr left, InfixOperator operator, Expr right) {
    return new Expr.Infix(left, operator, right);
  }

  public static Expr call(String function, Expr... arguments) {
    return call(function, List.of(arguments));
  }

  public static Expr call(String function, List<Expr> arguments) {
    return new Expr.FunctionCall(function, List.copyOf(arguments));
  }

  public static Expr call(SqlOperator function, List<Expr> arguments) {
    return new Expr.StandardCall(function, List.copyOf(arguments));
  }

  public static Expr cast(Expr value, ValueType type) {
    return new Expr.Cast(value, type);
  }

  public static Expr and(Expr... conditions) {
    return and(List.of(conditions));
  }

  public static Expr and(List<Expr> conditions) {
    return connect(conditions, true);
  }

  public static Expr or(Expr... conditions) {
    return or(List.of(conditions));
  }

  public static Expr or(List<Expr> conditions) {
    return connect(conditions, false);
  }

  public static Expr not(Expr condition) {
    if (condition instanceof Expr.Not negated) {
      return negated.operand();
    }
    return isConstant(condition) ? truth(condition.equals(FALSE)) : new Expr.Not(condition);
  }

  public static Expr isNull(Expr value) {
    return new Expr.IsNull(value);
  }

  public static Expr equal(Expr left, Expr right) {
    return infix(left, InfixOperator.EQUALS, right);
  }

  public static Expr differs(Expr left, Expr right) {
    return infix(left, InfixOperator.NOT_EQUALS, right);
  }

  /** Equality under which NULL equals NULL. It is never unknown. */
  public static Expr same(Expr left, Expr right) {
    return coalesce(equal(left, right), and(isNull(left), isNull(right)));
  }

  public static Expr less(Expr left, Expr right) {
    return infix(left, InfixOperator.LESS_THAN, right);
  }

  public static Expr atMost(Expr left, Expr right) {
    return infix(left, InfixOperator.LESS_THAN_OR_EQUAL, right);
  }

  public static Expr isPositive(Expr count) {
    return isConstant(count)
        ? truth(!count.equals(ZERO))
        : infix(count, InfixOperator.GREATER_THAN, ZERO);
  }

  public static Expr coalesce(Expr... values) {
    return call("COALESCE", values);
  }

  /** The value where the condition holds, and NULL elsewhere. */
  public static Expr when(Expr condition, Expr value) {
    return condition.equals(TRUE) ? value : new Expr.When(condition, value, null);
  }

  public static Expr when(Expr condition, Expr value, Expr otherwise) {
    if (condition.equals(TRUE) || value.equals(otherwise)) {
      return value;
    }
    return condition.equals(FALSE) ? otherwise : new Expr.When(condition, value, otherwise);
  }

  /** One where the condition holds, and zero elsewhere. */
  public static Expr flag(Expr condition) {
    return when(condition, ONE, ZERO);
  }

  public static Expr negative(Expr value) {
    return new Expr.Negative(value);
  }

  public static Expr plus(Expr left, Expr right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return left.equals(ZERO) ? right : left;
    }
    return infix(left, InfixOperator.PLUS, right);
  }

  public static Expr plus(Expr left, long right) {
    return right < 0 ? minus(left, number(-right)) : plus(left, number(right));
  }

  public static Expr minus(Expr left, Expr right) {
    return right.equals(ZERO) ? left : infix(left, InfixOperator.MINUS, right);
  }

  public static Expr times(Expr left, Expr right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return ZERO;
    }
    if (left.equals(ONE) || right.equals(ONE)) {
      return left.equals(ONE) ? right : left;
    }
    return infix(left, InfixOperator.TIMES, right);
  }

  /** The engine's own division, whatever that makes of the types and of zero. */
  public static Expr divide(Expr dividend, Expr divisor) {
    return infix(dividend, InfixOperator.DIVIDE, divisor);
  }

  private static Expr connect(List<Expr> conditions, boolean all) {
    Expr neutral = truth(all);
    List<Expr> parts = conditions.stream().filter(x -> !x.equals(neutral)).distinct().toList();
    if (parts.contains(truth(!all))) {
      return truth(!all);
    }
    if (parts.size() < 2) {
      return parts.isEmpty() ? neutral : parts.get(0);
    }
    return new Expr.Junction(all, parts);
  }
}
