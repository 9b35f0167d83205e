package org.audb.core.internal.aggregate;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;

/** The lower or the upper bound, so that a rule is written once for both. */
enum Side {
  LOWER,
  UPPER;

  long[] of(Column column) {
    return this == LOWER ? column.lb() : column.ub();
  }

  Side opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  /** The code of a missing bound on this side. */
  long missing() {
    return outward(Codes.NO_UPPER);
  }

  /** A code that grows towards this side. Applied twice it gives the code back; NULL stays NULL. */
  long outward(long code) {
    return this == LOWER ? -code : code;
  }

  double outward(double value) {
    return this == LOWER ? -value : value;
  }
}
