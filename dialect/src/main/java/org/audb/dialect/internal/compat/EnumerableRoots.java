package org.audb.dialect.internal.compat;

import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.rex.RexProgram;

/**
 * Calcite's standard program registers its root twice, which fails an assertion if the root is a
 * leaf that is enumerable already.
 */
public final class EnumerableRoots {
  private EnumerableRoots() {}

  /** The leaf, under a projection of all its columns. */
  public static EnumerableRel of(EnumerableRel leaf) {
    return EnumerableCalc.create(leaf, RexProgram.createIdentity(leaf.getRowType()));
  }
}
