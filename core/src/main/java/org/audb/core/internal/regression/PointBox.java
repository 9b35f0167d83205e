package org.audb.core.internal.regression;

/** Between {@code least} and {@code most} points, each of which lies anywhere in a box. */
public record PointBox(RealInterval x, RealInterval y, long least, long most) {
  boolean isOptional() {
    return least < most;
  }

  boolean isCertain() {
    return !isOptional() && x.isPoint() && y.isPoint();
  }

  boolean isFinite() {
    return x.isFinite() && y.isFinite();
  }

  PointBox withCopies(long copies) {
    return new PointBox(x, y, copies, copies);
  }

  /** What all its points add up to, if each adds something from an interval. */
  RealInterval total(RealInterval each) {
    return each.times(new RealInterval((double) least, (double) most));
  }
}
