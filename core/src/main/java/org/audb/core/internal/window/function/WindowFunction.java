package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.window.frame.Framing;
import org.jspecify.annotations.Nullable;

/** A window function. It holds no state. */
public interface WindowFunction {
  /** What a function must find out about a frame, from which {@link WindowStrategy} chooses. */
  enum Task {
    COUNT,
    PICK,
    SUM,
    MEAN,
    EXTREME,
    SPREAD,
    PERCENTILE,
    DISTINCT,
    FILL,
    OTHER
  }

  Task task();

  /** The same function of a group, if it has such a form. */
  default @Nullable GroupCall ofGroups() {
    return null;
  }

  /**
   * Bounds for each member of a line, given its arguments in the order of the members. The guesses
   * count only if the line and the arguments are certain.
   */
  Column evaluate(Framing framing, List<Column> arguments);
}
