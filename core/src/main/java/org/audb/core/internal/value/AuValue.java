package org.audb.core.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * One value with its bounds, as Java objects, for the edges of the engine. A null bound is missing.
 * A null guess without {@code maybeNull} is NULL in every world.
 */
public record AuValue(
    @Nullable Object lb, @Nullable Object guess, @Nullable Object ub, boolean maybeNull) {

  public static AuValue certain(@Nullable Object value) {
    return new AuValue(value, value, value, false);
  }

  public boolean isAlwaysNull() {
    return guess == null && !maybeNull;
  }

  /** Whether the value is the same in every world. */
  public boolean isPoint() {
    return !maybeNull && (guess == null || (guess.equals(lb) && guess.equals(ub)));
  }
}
