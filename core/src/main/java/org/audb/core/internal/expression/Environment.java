package org.audb.core.internal.expression;

import org.audb.core.internal.draw.DrawnWorld;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.core.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/** What an expression can see of the execution it runs in. */
public interface Environment {
  Budget budget();

  /** The value bound to a {@code ?}, counted from 0, in the class its value type names. */
  @Nullable Object parameter(int index);

  /** The world that is being drawn. Only the plan inside WORLDS or CHANCES asks for it. */
  default DrawnWorld world() {
    throw new IllegalStateException("No world is being drawn");
  }

  /** What the execution's tables show of their decimal mark. */
  default DecimalMark decimalMark() {
    return DecimalMark.UNSEEN;
  }

  /** Where operators leave what the user should hear of. By default nobody reads it. */
  default Remarks remarks() {
    return new Remarks();
  }
}
