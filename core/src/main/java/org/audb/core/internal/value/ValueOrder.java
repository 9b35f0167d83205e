package org.audb.core.internal.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of the values in a dictionary. Text compares by UTF-16 unit, as in Calcite. */
public final class ValueOrder {
  private ValueOrder() {}

  /** Compares two values of one type. A null, which only occurs inside a collection, is last. */
  @SuppressWarnings("unchecked") // Both values are of one class.
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left instanceof String a && right instanceof String b) {
      return a.compareTo(b);
    }
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return compareElements(a.toArray(), b.toArray());
    }
    if (left instanceof Object[] a && right instanceof Object[] b) {
      return compareElements(a, b);
    }
    if (left.getClass() != right.getClass()) {
      return left.getClass().getName().compareTo(right.getClass().getName());
    }
    if (left instanceof Comparable<?> comparable) {
      return ((Comparable<Object>) comparable).compareTo(right);
    }
    return left.toString().compareTo(right.toString());
  }

  private static int compareElements(Object[] left, Object[] right) {
    for (int index = 0; index < Math.min(left.length, right.length); index++) {
      int order = compare(left[index], right[index]);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.length, right.length);
  }
}
