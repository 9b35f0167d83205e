package org.audb.test.oracle;

import java.math.BigDecimal;
import org.audb.core.internal.value.AuValue;

/** Compares the values of any two engines. Only doubles get some slack for rounding. */
final class Values {
  private static final double SLACK = 1e-9;

  private Values() {}

  @SuppressWarnings("unchecked") // Values that are not numbers are of one class.
  static int compare(Object left, Object right) {
    if (!(left instanceof Number a && right instanceof Number b)) {
      return ((Comparable<Object>) left).compareTo(right);
    }
    if (a instanceof Long x && b instanceof Long y) {
      return Long.compare(x, y);
    }
    if (a instanceof Double || b instanceof Double) {
      double x = a.doubleValue();
      double y = b.doubleValue();
      double size = Math.max(1, Math.min(Math.abs(x), Math.abs(y)));
      return Math.abs(x - y) < SLACK * size ? 0 : Double.compare(x, y);
    }
    return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString()));
  }

  static boolean same(Object left, Object right) {
    return left == null || right == null
        ? left == null && right == null
        : compare(left, right) == 0;
  }

  static boolean holds(AuValue range, Object value) {
    if (value == null) {
      return range.maybeNull() || range.isAlwaysNull();
    }
    return !range.isAlwaysNull()
        && (range.lb() == null || compare(range.lb(), value) <= 0)
        && (range.ub() == null || compare(value, range.ub()) <= 0);
  }

  static boolean isPoint(AuValue value) {
    return !value.maybeNull() && same(value.lb(), value.guess()) && same(value.ub(), value.guess());
  }

  /** Dates and times show as the numbers that they are stored as. */
  static String show(AuValue value) {
    return isPoint(value)
        ? show(value.guess(), "NULL")
        : "[%s/%s/%s]%s"
            .formatted(
                show(value.lb(), "*"),
                show(value.guess(), "NULL"),
                show(value.ub(), "*"),
                value.maybeNull() ? "?" : "");
  }

  private static String show(Object value, String absent) {
    return value == null ? absent : value instanceof String ? "'" + value + "'" : value.toString();
  }
}
