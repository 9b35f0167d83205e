package org.audb.database.internal.rewrite.sql;

import java.util.Arrays;
import java.util.List;

/**
 * Writes scalar SQL and folds what is constant, so that certain columns and rows cost no text.
 * Whatever these methods return can stand as an operand without further brackets.
 */
public final class Sql {
  public static final String TRUE = "TRUE";
  public static final String FALSE = "FALSE";
  public static final String ZERO = "0";
  public static final String ONE = "1";

  private static final String CASE = "CASE ";
  private static final String NOT = "(NOT ";

  private Sql() {}

  public static String number(long value) {
    return value < 0 ? "(" + value + ")" : Long.toString(value);
  }

  public static String infix(String left, String operator, String right) {
    return "(" + left + " " + operator + " " + right + ")";
  }

  public static String call(String function, String... arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  public static String and(String... conditions) {
    return and(Arrays.asList(conditions));
  }

  public static String and(List<String> conditions) {
    return connect(conditions, " AND ", TRUE, FALSE);
  }

  public static String or(String... conditions) {
    return or(Arrays.asList(conditions));
  }

  public static String or(List<String> conditions) {
    return connect(conditions, " OR ", FALSE, TRUE);
  }

  public static String not(String condition) {
    if (condition.startsWith(NOT)) {
      return condition.substring(NOT.length(), condition.length() - 1);
    }
    return condition.equals(TRUE) ? FALSE : condition.equals(FALSE) ? TRUE : NOT + condition + ")";
  }

  public static String truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static String isNull(String value) {
    return "(" + value + " IS NULL)";
  }

  public static String equal(String left, String right) {
    return infix(left, "=", right);
  }

  /** Equality under which NULL equals NULL. It is never unknown. */
  public static String same(String left, String right) {
    return coalesce(equal(left, right), and(isNull(left), isNull(right)));
  }

  public static String less(String left, String right) {
    return infix(left, "<", right);
  }

  public static String atMost(String left, String right) {
    return infix(left, "<=", right);
  }

  public static String isPositive(String count) {
    return count.equals(ONE) ? TRUE : count.equals(ZERO) ? FALSE : infix(count, ">", ZERO);
  }

  public static String coalesce(String... values) {
    return call("COALESCE", values);
  }

  /** The value where the condition holds, and NULL elsewhere. */
  public static String when(String condition, String value) {
    return condition.equals(TRUE) ? value : CASE + "WHEN " + condition + " THEN " + value + " END";
  }

  public static String when(String condition, String value, String otherwise) {
    if (condition.equals(TRUE) || value.equals(otherwise)) {
      return value;
    }
    if (condition.equals(FALSE)) {
      return otherwise;
    }
    String rest =
        otherwise.startsWith(CASE)
            ? otherwise.substring(CASE.length())
            : "ELSE " + otherwise + " END";
    return CASE + "WHEN " + condition + " THEN " + value + " " + rest;
  }

  /** One where the condition holds, and zero elsewhere. */
  public static String flag(String condition) {
    return when(condition, ONE, ZERO);
  }

  public static String plus(String left, String right) {
    return left.equals(ZERO) ? right : right.equals(ZERO) ? left : infix(left, "+", right);
  }

  public static String plus(String left, long right) {
    return right < 0 ? minus(left, number(-right)) : plus(left, number(right));
  }

  public static String minus(String left, String right) {
    return right.equals(ZERO) ? left : infix(left, "-", right);
  }

  public static String times(String left, String right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return ZERO;
    }
    return left.equals(ONE) ? right : right.equals(ONE) ? left : infix(left, "*", right);
  }

  private static String connect(List<String> all, String word, String neutral, String decisive) {
    List<String> parts = all.stream().filter(part -> !part.equals(neutral)).distinct().toList();
    if (parts.contains(decisive)) {
      return decisive;
    }
    if (parts.size() < 2) {
      return parts.isEmpty() ? neutral : parts.get(0);
    }
    return "(" + String.join(word, parts) + ")";
  }
}
