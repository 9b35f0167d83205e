package org.audb.jdbc;

import org.jspecify.annotations.Nullable;

/**
 * A value with its bounds, written {@code [lower/guess/upper]}.
 *
 * @param <T> the class of the values
 * @param lower the least that the value can be, or null if it is unbounded below
 * @param guess the value in the guess world, or null for SQL's NULL
 * @param upper the most that the value can be, or null if it is unbounded above
 * @param maybeNull whether the value is NULL in some worlds only. A null guess without this flag is
 *     NULL in every world, and has no bounds
 */
public record AuRange<T>(
    @Nullable T lower, @Nullable T guess, @Nullable T upper, boolean maybeNull) {
  /**
   * Makes a range. That its parts are in order is checked when it goes into a table.
   *
   * @throws IllegalArgumentException if there are bounds but no guess, and maybeNull is false
   */
  public AuRange {
    if (guess == null && !maybeNull && (lower != null || upper != null)) {
      throw new IllegalArgumentException("A range needs a guess, unless it may be NULL");
    }
  }

  /** A range that is never NULL. A null bound leaves that side unbounded. */
  public static <T> AuRange<T> of(@Nullable T lower, T guess, @Nullable T upper) {
    return new AuRange<>(lower, guess, upper, false);
  }

  /** A value, or NULL, that is the same in every world. */
  public static <T> AuRange<T> certain(@Nullable T value) {
    return new AuRange<>(value, value, value, false);
  }

  /** Whether the value is the same in every world. */
  public boolean isCertain() {
    return !maybeNull && (guess == null || (guess.equals(lower) && guess.equals(upper)));
  }

  /** The value if it is certain, and else a form such as {@code [4/7/*]} or {@code [1/NULL/3]?}. */
  @Override
  public String toString() {
    String middle = guess == null ? "NULL" : guess.toString();
    if (isCertain()) {
      return middle;
    }
    String bounds =
        (lower == null ? "*" : lower) + "/" + middle + "/" + (upper == null ? "*" : upper);
    return "[" + bounds + (maybeNull ? "]?" : "]");
  }
}
