package org.audb.core.internal.expression;

import com.google.common.base.Strings;
import org.audb.core.internal.value.AuValue;
import org.jspecify.annotations.Nullable;

/** What is known of all the texts between two bounds. */
final class TextRanges {
  private TextRanges() {}

  /** Every text in the range starts with this. */
  static String sharedPrefix(AuValue value) {
    return value.lb() instanceof String lb && value.ub() instanceof String ub
        ? Strings.commonPrefix(lb, ub)
        : "";
  }

  /** The texts that start with a prefix, and one more at the upper end. */
  static ResultHull startingWith(String prefix) {
    return prefix.isEmpty() ? ResultHull.unbounded() : ResultHull.between(prefix, after(prefix));
  }

  /** A text above all that start with the prefix; null if there is none that prints. */
  static @Nullable String after(String prefix) {
    for (int end = prefix.length(); end > 0; end--) {
      char last = prefix.charAt(end - 1);
      if (last < Character.MIN_SURROGATE - 1) {
        return prefix.substring(0, end - 1) + (char) (last + 1);
      }
    }
    return null;
  }

  static boolean canStartWith(AuValue value, String prefix) {
    boolean allAbove =
        value.lb() instanceof String lb && lb.compareTo(prefix) > 0 && !lb.startsWith(prefix);
    boolean allBelow = value.ub() instanceof String ub && ub.compareTo(prefix) < 0;
    return !allAbove && !allBelow;
  }

  /** The suffix can lift a head past its upper bound, if the head is a prefix of that bound. */
  static ResultHull concatenation(AuValue head, AuValue tail) {
    if (head.lb() instanceof String start && Rule.isOneValue(head)) {
      return ResultHull.between(
          tail.lb() == null ? start : start + tail.lb(),
          tail.ub() == null ? after(start) : start + tail.ub());
    }
    ResultHull span = ResultHull.of(head);
    if (head.ub() instanceof String ub) {
      String lb = head.lb() instanceof String text ? text : "";
      String shared = sharedPrefix(head);
      int shortest = shared.length() + (shared.equals(lb) ? 0 : 1);
      if (tail.ub() == null || ub.length() - shortest > Enumeration.MAX_POINTS) {
        return span.addEnd(after(ub.substring(0, shortest)), 1);
      }
      for (int length = shortest; length <= ub.length(); length++) {
        span.add(ub.substring(0, length) + tail.ub());
      }
    }
    return span;
  }
}
