package org.audb.core.internal.regression;

import java.util.ArrayList;
import java.util.List;

/**
 * Between {@code least} and {@code most} points, each of which lies anywhere in a box.
 *
 * @param spread if not zero, the box is the mean of certain points that lie around it
 */
public record PointBox(RealInterval x, RealInterval y, long least, long most, Spread spread) {

  /** The sums of the products of some points' deviations from their mean. */
  public record Spread(double xx, double xy, double yy) {
    static final Spread NONE = new Spread(0, 0, 0);

    Spread plus(Spread other) {
      return new Spread(xx + other.xx, xy + other.xy, yy + other.yy);
    }
  }

  public PointBox(RealInterval x, RealInterval y, long least, long most) {
    this(x, y, least, most, Spread.NONE);
  }

  /**
   * Boxes that give the same statistics as more than four finite, certain points, whose arrays it
   * reorders. The outermost stay apart, since they tell how far the points are from being constant.
   */
  public static List<PointBox> merge(double[] xs, double[] ys, int size) {
    List<PointBox> boxes = new ArrayList<>();
    for (int end = 0; end < 4; end++) {
      int last = size - 1 - end;
      int place = outermost(end < 2 ? xs : ys, last + 1, end % 2 == 0 ? 1 : -1);
      boxes.add(new PointBox(RealInterval.of(xs[place]), RealInterval.of(ys[place]), 1, 1));
      xs[place] = xs[last];
      ys[place] = ys[last];
    }
    boxes.add(around(xs, ys, size - boxes.size()));
    return boxes;
  }

  private static int outermost(double[] values, int size, int sign) {
    int best = 0;
    for (int place = 1; place < size; place++) {
      best = sign * values[place] > sign * values[best] ? place : best;
    }
    return best;
  }

  private static PointBox around(double[] xs, double[] ys, int size) {
    double x = mean(xs, size);
    double y = mean(ys, size);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int place = 0; place < size; place++) {
      xx += (xs[place] - x) * (xs[place] - x);
      xy += (xs[place] - x) * (ys[place] - y);
      yy += (ys[place] - y) * (ys[place] - y);
    }
    return new PointBox(RealInterval.of(x), RealInterval.of(y), size, size, new Spread(xx, xy, yy));
  }

  /** Measured from the first value, so that equal values have exactly that mean. */
  private static double mean(double[] values, int size) {
    double sum = 0;
    for (int place = 0; place < size; place++) {
      sum += values[place] - values[0];
    }
    return values[0] + sum / size;
  }

  boolean isUnmerged() {
    return spread.equals(Spread.NONE);
  }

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
