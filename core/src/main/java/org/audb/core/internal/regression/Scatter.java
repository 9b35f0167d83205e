package org.audb.core.internal.regression;

import java.util.List;
import java.util.function.Function;

/**
 * The means of some points, and the sums of the products of their deviations. A box counts as its
 * middle, with as many copies as it has on average.
 */
record Scatter(double count, double meanX, double meanY, double xx, double xy, double yy) {
  static Scatter of(List<PointBox> boxes) {
    double count = 0;
    for (PointBox box : boxes) {
      count += weight(box);
    }
    double meanX = mean(boxes, PointBox::x, count);
    double meanY = mean(boxes, PointBox::y, count);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (PointBox box : boxes) {
      double u = box.x().middle() - meanX;
      double v = box.y().middle() - meanY;
      xx += weight(box) * u * u + box.spread().xx();
      xy += weight(box) * u * v + box.spread().xy();
      yy += weight(box) * v * v + box.spread().yy();
    }
    return new Scatter(count, meanX, meanY, xx, xy, yy);
  }

  double slope() {
    return xy / xx;
  }

  double correlation() {
    return Math.max(-1, Math.min(1, xy / root(xx, yy)));
  }

  /** One root where the product allows it, so that points on a line correlate exactly. */
  private static double root(double left, double right) {
    double product = left * right;
    return Double.isFinite(product) && product >= Double.MIN_NORMAL
        ? Math.sqrt(product)
        : Math.sqrt(left) * Math.sqrt(right);
  }

  /** Measured from the first value, so that equal values have exactly that mean. */
  private static double mean(
      List<PointBox> boxes, Function<PointBox, RealInterval> axis, double count) {
    double origin = boxes.isEmpty() ? 0 : axis.apply(boxes.get(0)).middle();
    double sum = 0;
    for (PointBox box : boxes) {
      sum += weight(box) * (axis.apply(box).middle() - origin);
    }
    return origin + sum / count;
  }

  private static double weight(PointBox box) {
    return ((double) box.least() + (double) box.most()) / 2;
  }
}
