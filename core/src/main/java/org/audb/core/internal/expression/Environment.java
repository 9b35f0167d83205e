package org.audb.core.internal.expression;

import org.audb.core.internal.runtime.Budget;
import org.jspecify.annotations.Nullable;

/** What an expression can see of the execution it runs in. */
public interface Environment {
  Budget budget();

  /** The value bound to a {@code ?}, counted from 0, in the class its value type names. */
  @Nullable Object parameter(int index);
}
