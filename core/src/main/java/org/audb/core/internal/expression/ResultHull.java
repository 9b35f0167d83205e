package org.audb.core.internal.expression;

import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The hull of the results that a function can have in one row. It starts empty and grows. */
final class ResultHull {
  private @Nullable Object least;
  private @Nullable Object greatest;
  private boolean openBelow;
  private boolean openAbove;
  private boolean holdsNull;

  static ResultHull unbounded() {
    return between(null, null);
  }

  /** All values of a type. Unlike missing bounds, that takes in the infinities and NaN. */
  static ResultHull anything(ValueType type) {
    return type.equals(ValueType.DOUBLE)
        ? between(Double.NEGATIVE_INFINITY, Double.NaN)
        : unbounded();
  }

  /** A null end is missing. */
  static ResultHull between(@Nullable Object lb, @Nullable Object ub) {
    return new ResultHull().addEnd(lb, -1).addEnd(ub, 1);
  }

  static ResultHull of(AuValue value) {
    return between(value.lb(), value.ub());
  }

  /** Adds a result, which may be NULL. */
  ResultHull add(@Nullable Object value) {
    if (value == null) {
      holdsNull = true;
      return this;
    }
    if (least == null || ValueOrder.compare(value, least) < 0) {
      least = value;
    }
    if (greatest == null || ValueOrder.compare(value, greatest) > 0) {
      greatest = value;
    }
    return this;
  }

  /** Adds a value or, if it is missing, everything on the side with the given sign. */
  ResultHull addEnd(@Nullable Object value, int side) {
    if (value != null) {
      return add(value);
    }
    openBelow |= side < 0;
    openAbove |= side > 0;
    return this;
  }

  boolean hasValues() {
    return least != null || openBelow || openAbove;
  }

  boolean holdsNull() {
    return holdsNull;
  }

  @Nullable Object lb() {
    return openBelow ? null : least;
  }

  @Nullable Object ub() {
    return openAbove ? null : greatest;
  }
}
