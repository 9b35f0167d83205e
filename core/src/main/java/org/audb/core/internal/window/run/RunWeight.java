package org.audb.core.internal.window.run;

/** How the weight of a run follows from those of its members. */
public enum RunWeight {
  SUM,
  /** That of the heaviest member, which bounds MIN and MAX. */
  HEAVIEST;

  /** The weight of no members. */
  long empty() {
    return this == SUM ? 0 : -Long.MAX_VALUE;
  }

  /** The weight of two parts together. */
  long of(long one, long other) {
    return this == SUM ? one + other : Math.max(one, other);
  }
}
