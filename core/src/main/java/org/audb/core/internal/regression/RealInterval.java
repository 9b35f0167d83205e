package org.audb.core.internal.regression;

/** The doubles from one to another. An infinite end stands for finite numbers of any size. */
public record RealInterval(double low, double high) {
  static final RealInterval ALL =
      new RealInterval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final RealInterval NOT_NEGATIVE = new RealInterval(0, Double.POSITIVE_INFINITY);
  static final RealInterval ZERO = of(0);

  static RealInterval of(double point) {
    return new RealInterval(point, point);
  }

  boolean isPoint() {
    return low == high;
  }

  boolean isFinite() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  boolean contains(double value) {
    return low <= value && value <= high;
  }

  double middle() {
    return isPoint() ? low : low / 2 + high / 2;
  }

  double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  RealInterval with(double value) {
    return new RealInterval(Math.min(low, value), Math.max(high, value));
  }

  RealInterval hull(RealInterval other) {
    return with(other.low).with(other.high);
  }

  /** The part that lies in another. Rounding can leave none, and then the nearest end stands in. */
  RealInterval within(RealInterval other) {
    double from = Double.isNaN(low) ? other.low : low;
    double to = Double.isNaN(high) ? other.high : high;
    return new RealInterval(other.nearest(from), other.nearest(to));
  }

  RealInterval widen(double slack) {
    return new RealInterval(low - slack, high + slack);
  }

  RealInterval plus(double value) {
    return new RealInterval(low + value, high + value);
  }

  RealInterval plus(RealInterval other) {
    return new RealInterval(low + other.low, high + other.high);
  }

  RealInterval minus(RealInterval other) {
    return new RealInterval(low - other.high, high - other.low);
  }

  RealInterval times(double factor) {
    return of(product(low, factor)).with(product(high, factor));
  }

  RealInterval times(RealInterval other) {
    return times(other.low).hull(times(other.high));
  }

  /** The quotients by the positive numbers of an interval that has no negative ones. */
  RealInterval over(RealInterval divisor) {
    return new RealInterval(
        low == 0 ? 0 : low / Math.abs(low < 0 ? divisor.low : divisor.high),
        high == 0 ? 0 : high / Math.abs(high > 0 ? divisor.low : divisor.high));
  }

  RealInterval square() {
    RealInterval ends = of(low * low).with(high * high);
    return contains(0) ? ends.with(0) : ends;
  }

  RealInterval root() {
    return new RealInterval(Math.sqrt(low), Math.sqrt(high));
  }

  private double nearest(double value) {
    return Math.max(low, Math.min(high, value));
  }

  private static double product(double left, double right) {
    return left == 0 || right == 0 ? 0 : left * right;
  }
}
