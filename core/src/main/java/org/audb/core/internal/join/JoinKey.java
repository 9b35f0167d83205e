package org.audb.core.internal.join;

import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.value.ValueType;

/**
 * A comparison of a value of the left row with one of the right row, which an index can answer.
 *
 * @param type holds the values of both sides
 */
public record JoinKey(
    Expression left, Comparison comparison, Expression right, Nulls nulls, ValueType type) {

  /** How the left value must relate to the right one. */
  public enum Comparison {
    EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL
  }

  /** What a NULL on either side matches. */
  public enum Nulls {
    MATCH_NOTHING,
    /** As in IS NOT DISTINCT FROM. Only for {@link Comparison#EQUAL}. */
    MATCH_NULL,
    /** As in a comparison that IS NOT FALSE. */
    MATCH_ALL
  }
}
