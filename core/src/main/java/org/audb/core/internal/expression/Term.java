package org.audb.core.internal.expression;

import org.audb.core.internal.relation.Column;

/** One node of a compiled expression. It holds no state, so executions can share it. */
@FunctionalInterface
public interface Term {
  Column evaluate(Rows rows);
}
