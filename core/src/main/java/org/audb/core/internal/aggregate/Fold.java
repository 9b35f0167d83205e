package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Coding;

/** The rule of one aggregate function. Its results are draft codes, one for each group. */
interface Fold {
  /**
   * A bound on the non-NULL results in all worlds, or NULL where there is no such result. On
   * members that are certain, either bound is the result unless {@link #exact} says otherwise.
   */
  long[] bound(Members members, Side side);

  /** The result for members that are certain. */
  default long[] exact(Members members) {
    return bound(members, Side.UPPER);
  }

  /** Whether the bounds can be apart for a group whose members are certain. */
  default boolean isLoose() {
    return false;
  }

  /** Whether a group's result can be NULL although it has as many values as are needed. */
  default boolean canBeNullOnValues(Members members, int group) {
    return false;
  }

  /** Whether it heeds {@link Members#settled}. */
  default boolean takesSettledRows() {
    return false;
  }

  /** Whether it adds values up, so that infinities can give NaN. */
  default boolean adds() {
    return false;
  }

  /** With fewer values than this the result is NULL. */
  default int valuesNeeded() {
    return 1;
  }

  /** Turns the drafts in these distinct arrays into codes. */
  Coding finish(long[]... drafts);
}
