package org.audb.core.internal.relation;

import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.runtime.Budget;

/** An execution without parameters. */
public record TestEnvironment(Budget budget) implements Environment {
  public static final Environment UNLIMITED = new TestEnvironment(Budget.unlimited());

  @Override
  public Object parameter(int index) {
    throw new IndexOutOfBoundsException(index);
  }
}
