package org.audb.core.internal.expression;

import com.google.common.math.LongMath;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;

/** The tightest bounds on any function, where its arguments can take few enough values to try. */
final class Enumeration {
  static final int MAX_POINTS = 128;

  private Enumeration() {}

  /** Whether a failure only says that the function has no value at some arguments. */
  static boolean isUndefined(AuException failure) {
    return failure.category() == Category.BAD_DATA
        || failure.category() == Category.DIVISION_BY_ZERO;
  }

  /** How many combinations of values a row has; NULL counts unless the function is strict. */
  static long count(Column[] arguments, int row, boolean strict) {
    long count = 1;
    for (Column argument : arguments) {
      long lb = argument.lb()[row];
      long ub = argument.ub()[row];
      if (lb != ub && !(argument.coding().isDiscrete() && Codes.isValue(lb) && Codes.isValue(ub))) {
        return Long.MAX_VALUE;
      }
      int nulls = !strict && argument.isMaybeNull(row) ? 1 : 0;
      count = LongMath.saturatedMultiply(count, LongMath.saturatedAdd(ub - lb, 1 + nulls));
    }
    return count;
  }

  static ResultHull span(Rule rule, Column[] arguments, int row) {
    ResultHull span = new ResultHull();
    visit(rule, arguments, row, new Object[arguments.length], 0, span);
    return span;
  }

  private static void visit(
      Rule rule, Column[] arguments, int row, Object[] values, int index, ResultHull span) {
    if (index == values.length) {
      try {
        span.add(rule.atPoint.apply(values));
      } catch (AuException failure) {
        if (!isUndefined(failure)) {
          throw failure;
        }
      }
      return;
    }
    Column argument = arguments[index];
    for (long code = argument.lb()[row]; code <= argument.ub()[row]; code++) {
      values[index] = argument.coding().decode(code);
      visit(rule, arguments, row, values, index + 1, span);
    }
    if (!rule.strict && argument.isMaybeNull(row)) {
      values[index] = null;
      visit(rule, arguments, row, values, index + 1, span);
    }
  }
}
