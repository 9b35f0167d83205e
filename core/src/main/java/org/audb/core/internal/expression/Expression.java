package org.audb.core.internal.expression;

import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Selection;

/** A compiled scalar expression. It holds no state, so executions can share it. */
@FunctionalInterface
public interface Expression {
  /** The value in each row. The multiplicities say which rows are in the guess world. */
  Column evaluate(AuRelation input, Environment environment);

  /** For a condition, its {@link Selection#senses}. */
  default byte[] senses(AuRelation input, Environment environment) {
    return Selection.senses(evaluate(input, environment));
  }
}
