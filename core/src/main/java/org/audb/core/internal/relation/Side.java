package org.audb.core.internal.relation;

import org.audb.core.internal.value.Codes;

/** The lower or the upper bound, so that a rule is written once for both. */
public enum Side {
  LOWER(1),
  UPPER(-1);

  private final long sign;

  Side(long sign) {
    this.sign = sign;
  }

  public Side opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  public long[] of(Column column) {
    return this == LOWER ? column.lb() : column.ub();
  }

  /** The code of a missing bound on this side. */
  public long missing() {
    return turn(Codes.NO_LOWER);
  }

  /** Maps a code to its <em>key</em>, which falls towards this side, or back. NULL stays NULL. */
  public long turn(long code) {
    return sign * code;
  }

  /** The same for a code that grows towards this side. */
  public long outward(long code) {
    return -sign * code;
  }

  public double outward(double value) {
    return this == LOWER ? -value : value;
  }
}
