package org.audb.jdbc;

/**
 * How many copies of a row there are.
 *
 * @param lower at least, in every world
 * @param guess in the guess world
 * @param upper at most
 */
public record Multiplicity(long lower, long guess, long upper) {
  /** Once in every world. */
  public static final Multiplicity CERTAIN = new Multiplicity(1, 1, 1);

  /** Once in the guess world, but missing from some others. */
  public static final Multiplicity GUESSED = new Multiplicity(0, 1, 1);

  /** Missing from the guess world, but once in some others. */
  public static final Multiplicity POSSIBLE = new Multiplicity(0, 0, 1);

  /**
   * Makes a multiplicity.
   *
   * @throws IllegalArgumentException unless {@code 0 <= lower <= guess <= upper}
   */
  public Multiplicity {
    if (lower < 0 || lower > guess || guess > upper) {
      throw new IllegalArgumentException(
          "0 <= lower <= guess <= upper must hold, but they are "
              + lower
              + ", "
              + guess
              + ", "
              + upper);
    }
  }
}
