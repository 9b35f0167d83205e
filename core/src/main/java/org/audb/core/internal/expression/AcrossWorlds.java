package org.audb.core.internal.expression;

import org.audb.core.internal.relation.Infinities;

/** The functions that turn a bounded value into a certain one by looking across the worlds. */
public final class AcrossWorlds {
  private AcrossWorlds() {}

  /** NULL where the bound is missing. */
  public static Term lowerBound(Term operand) {
    return rows -> Infinities.leftOpen(operand.evaluate(rows)).lowerBounds();
  }

  public static Term bestGuess(Term operand) {
    return rows -> operand.evaluate(rows).guesses();
  }

  /** NULL where the bound is missing. */
  public static Term upperBound(Term operand) {
    return rows -> Infinities.leftOpen(operand.evaluate(rows)).upperBounds();
  }

  public static Term certainly(Term condition) {
    return lowerBound(Logic.isTrue(condition));
  }

  public static Term possibly(Term condition) {
    return upperBound(Logic.isTrue(condition));
  }
}
