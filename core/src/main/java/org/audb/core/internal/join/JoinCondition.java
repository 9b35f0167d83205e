package org.audb.core.internal.join;

import java.util.List;
import org.audb.core.internal.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Holds for a pair of rows if all keys of some alternative do, and the residual does too.
 *
 * @param alternatives at least one; an alternative without keys holds for every pair
 */
public record JoinCondition(List<List<JoinKey>> alternatives, @Nullable Residual residual) {

  /**
   * The part of a condition that is evaluated pair by pair.
   *
   * @param test sees the listed columns of the left row, then those of the right row
   * @param makesUncertainty whether the test can be in doubt although those columns are certain
   */
  public record Residual(
      Expression test,
      List<Integer> leftColumns,
      List<Integer> rightColumns,
      boolean makesUncertainty) {}
}
