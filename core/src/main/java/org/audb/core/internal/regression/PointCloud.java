package org.audb.core.internal.regression;

import java.util.List;
import java.util.function.Function;
import org.audb.core.internal.regression.PointBox.Spread;

/**
 * Bounds on the statistics of points in finite boxes.
 *
 * <p>Measure each point from a fixed centre, as (u, v). For any quadratic form q, the sum of q over
 * the deviations from the true mean is {@code sum q(u, v) - q(sum u, sum v) / n}. The first term is
 * bounded exactly, box by box, and the second is small if the centre is near the mean. A ratio such
 * as the slope is written as its value at the middles plus a ratio whose numerator is one such
 * form, in which the changes above and below the line cancel. So the bounds approach the tightest
 * as the boxes get small beside the spread of the points.
 */
final class PointCloud {
  /** Allows for rounding, as a share of the size of the terms that were added. */
  private static final double SLACK = 1e-14;

  private static final RealInterval CORRELATIONS = new RealInterval(-1, 1);

  private final List<PointBox> boxes;
  private final Scatter middle;
  private final Spread spread;
  private final RealInterval count;
  private final RealInterval sumU;
  private final RealInterval sumV;

  PointCloud(List<PointBox> boxes, int pointsNeeded) {
    this.boxes = boxes;
    middle = Scatter.of(boxes);
    spread = boxes.stream().map(PointBox::spread).reduce(Spread.NONE, Spread::plus);
    RealInterval copies = total(box -> RealInterval.of(1));
    count = new RealInterval(Math.max(pointsNeeded, copies.low()), copies.high());
    sumU = total(this::acrossFromCentre);
    sumV = total(this::upFromCentre);
  }

  RealInterval count() {
    return count;
  }

  RealInterval sumOfProducts() {
    return form(0, 1, 0);
  }

  RealInterval squaresOfX() {
    return form(1, 0, 0).within(leastSquares(PointBox::x, spread.xx()));
  }

  RealInterval squaresOfY() {
    return form(0, 0, 1).within(leastSquares(PointBox::y, spread.yy()));
  }

  RealInterval slope() {
    RealInterval squares = squaresOfX();
    double slope = middleSlope();
    return form(-slope, 1, 0).over(squares).plus(slope).within(sumOfProducts().over(squares));
  }

  RealInterval intercept() {
    if (boxes.stream().allMatch(box -> box.x().isPoint() && !box.isOptional())) {
      // It is then a weighted sum of the y.
      double lever = middle.meanX() / middle.xx();
      return total(
              box ->
                  upFromCentre(box).times(1 / count.low() - lever * acrossFromCentre(box).middle()))
          .plus(middle.meanY() - lever * spread.xy());
    }
    double slope = middleSlope();
    RealInterval meanResidual = sumV.minus(sumU.times(slope)).over(count);
    RealInterval meanX = sumU.over(count).plus(middle.meanX());
    return meanResidual
        .plus(middle.meanY() - slope * middle.meanX())
        .minus(slope().plus(-slope).times(meanX));
  }

  RealInterval correlation() {
    RealInterval across = squaresOfX().root();
    RealInterval up = squaresOfY().root();
    RealInterval plain = sumOfProducts().over(across.times(up)).within(CORRELATIONS);
    if (middle.xx() == 0 || middle.yy() == 0) {
      return plain;
    }
    // In units of the middles' spread, with a and b the two roots: ab = (aa + bb - (a - b)^2) / 2.
    double unitX = Math.sqrt(middle.xx());
    double unitY = Math.sqrt(middle.yy());
    RealInterval a = across.times(1 / unitX);
    RealInterval b = up.times(1 / unitY);
    double half = middle.correlation() / 2;
    return form(-half / middle.xx(), 1 / unitX / unitY, -half / middle.yy())
        .plus(a.minus(b).square().times(half))
        .over(a.times(b))
        .plus(2 * half)
        .within(plain);
  }

  /** By how much the certain points are apart at least, along one axis; else zero or less. */
  static double gap(List<PointBox> boxes, Function<PointBox, RealInterval> axis) {
    double highestStart = Double.NEGATIVE_INFINITY;
    double lowestEnd = Double.POSITIVE_INFINITY;
    for (PointBox box : boxes) {
      if (box.least() > 0) {
        highestStart = Math.max(highestStart, axis.apply(box).low());
        lowestEnd = Math.min(lowestEnd, axis.apply(box).high());
      }
    }
    return highestStart - lowestEnd;
  }

  /**
   * A further point never lowers a sum of squared deviations, so the certain ones set its least.
   * Its root is a seminorm, which moving the points changes by at most the length of the move.
   */
  private RealInterval leastSquares(Function<PointBox, RealInterval> axis, double merged) {
    double gap = gap(boxes, axis);
    if (!(gap > 0)) {
      return RealInterval.NOT_NEGATIVE;
    }
    List<PointBox> certain =
        boxes.stream()
            .filter(box -> box.least() > 0)
            .map(box -> new PointBox(axis.apply(box), RealInterval.ZERO, box.least(), box.least()))
            .toList();
    double radii = 0;
    for (PointBox box : certain) {
      double radius = box.x().high() - box.x().middle();
      radii += (double) box.least() * radius * radius;
    }
    double root = Math.max(0, Math.sqrt(Scatter.of(certain).xx() + merged) - Math.sqrt(radii));
    double least = Math.max(root * root, gap * gap / 2) * (1 - SLACK);
    return new RealInterval(least, Double.POSITIVE_INFINITY);
  }

  private double middleSlope() {
    return middle.xx() == 0 ? 0 : middle.slope();
  }

  /** Bounds on {@code a Sxx + b Sxy + c Syy}. */
  private RealInterval form(double a, double b, double c) {
    RealInterval sum = RealInterval.of(a * spread.xx() + b * spread.xy() + c * spread.yy());
    double size =
        at(Math.abs(a), Math.abs(b), Math.abs(c), Math.sqrt(spread.xx()), Math.sqrt(spread.yy()));
    for (PointBox box : boxes) {
      RealInterval u = acrossFromCentre(box);
      RealInterval v = upFromCentre(box);
      sum = sum.plus(box.total(quadratic(a, b, c, u, v)));
      size +=
          (double) box.most()
              * at(Math.abs(a), Math.abs(b), Math.abs(c), u.magnitude(), v.magnitude());
    }
    return sum.minus(quadratic(a, b, c, sumU, sumV).over(count))
        .widen(SLACK * size)
        .within(RealInterval.ALL);
  }

  /** The extremes of a form lie at the box's corners, where it turns on an edge, or at zero. */
  private static RealInterval quadratic(
      double a, double b, double c, RealInterval u, RealInterval v) {
    RealInterval range =
        alongEdge(a, b, c, u, v.low())
            .hull(alongEdge(a, b, c, u, v.high()))
            .hull(alongEdge(c, b, a, v, u.low()))
            .hull(alongEdge(c, b, a, v, u.high()));
    return u.contains(0) && v.contains(0) ? range.with(0) : range;
  }

  private static RealInterval alongEdge(double a, double b, double c, RealInterval u, double v) {
    RealInterval ends = RealInterval.of(at(a, b, c, u.low(), v)).with(at(a, b, c, u.high(), v));
    double turn = -b * v / (2 * a);
    return a != 0 && u.contains(turn) ? ends.with(at(a, b, c, turn, v)) : ends;
  }

  private static double at(double a, double b, double c, double u, double v) {
    return a * u * u + b * u * v + c * v * v;
  }

  private RealInterval total(Function<PointBox, RealInterval> term) {
    RealInterval sum = RealInterval.ZERO;
    for (PointBox box : boxes) {
      sum = sum.plus(box.total(term.apply(box)));
    }
    return sum;
  }

  private RealInterval acrossFromCentre(PointBox box) {
    return box.x().plus(-middle.meanX());
  }

  private RealInterval upFromCentre(PointBox box) {
    return box.y().plus(-middle.meanY());
  }
}
