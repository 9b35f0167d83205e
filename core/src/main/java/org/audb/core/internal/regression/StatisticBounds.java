package org.audb.core.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a statistic can be for points in boxes.
 *
 * @param values null if it is undefined in every world
 * @param canBeUndefined whether it is in some world that has at least one point
 */
public record StatisticBounds(@Nullable RealInterval values, boolean canBeUndefined) {
  /** Up to so many choices of the optional points are tried one by one. */
  private static final int MAX_CHOICES = 32;

  /** Few optional points among more boxes than this hardly loosen the bounds. */
  private static final int MAX_BOXES_TO_CHOOSE_FROM = 200;

  /**
   * Bounds the statistic over all worlds.
   *
   * @param hasInfinities whether an end that is not finite stands for an infinity or NaN
   */
  public static StatisticBounds of(
      PairStatistic statistic, List<PointBox> boxes, boolean hasInfinities) {
    long fewest = Math.max(1, boxes.stream().mapToLong(PointBox::least).sum());
    boolean undefined =
        fewest < statistic.pointsNeeded()
            || (statistic.needsSpreadInX() && canBeConstant(boxes, PointBox::x))
            || (statistic == PairStatistic.CORR && canBeConstant(boxes, PointBox::y));
    if (hasInfinities && !boxes.stream().allMatch(PointBox::isFinite)) {
      return new StatisticBounds(RealInterval.ALL, undefined);
    }
    double choices = 1;
    for (PointBox box : boxes) {
      choices *= (double) (box.most() - box.least() + 1);
    }
    boolean few =
        choices <= MAX_CHOICES
            && boxes.stream().allMatch(PointBox::isUnmerged)
            && boxes.size() <= MAX_BOXES_TO_CHOOSE_FROM;
    return new StatisticBounds(
        few ? overChoices(statistic, new ArrayList<>(boxes), 0) : range(statistic, boxes),
        undefined);
  }

  private static @Nullable RealInterval overChoices(
      PairStatistic statistic, List<PointBox> boxes, int from) {
    int index = from;
    while (index < boxes.size() && !boxes.get(index).isOptional()) {
      index++;
    }
    if (index == boxes.size()) {
      return range(statistic, boxes.stream().filter(box -> box.most() > 0).toList());
    }
    PointBox optional = boxes.get(index);
    RealInterval hull = null;
    for (long copies = optional.least(); copies <= optional.most(); copies++) {
      boxes.set(index, optional.withCopies(copies));
      RealInterval part = overChoices(statistic, boxes, index + 1);
      hull = part == null ? hull : hull == null ? part : hull.hull(part);
    }
    boxes.set(index, optional);
    return hull;
  }

  private static @Nullable RealInterval range(PairStatistic statistic, List<PointBox> boxes) {
    long most = boxes.stream().mapToLong(PointBox::most).sum();
    if (most < statistic.pointsNeeded()
        || (statistic.needsSpreadInX() && isConstant(boxes, PointBox::x))
        || (statistic == PairStatistic.CORR && isConstant(boxes, PointBox::y))) {
      return null;
    }
    if (boxes.stream().allMatch(PointBox::isCertain)) {
      Double value = statistic.of(boxes);
      return value == null ? null : RealInterval.of(value);
    }
    boolean explainsAll = statistic == PairStatistic.REGR_R2 && canBeConstant(boxes, PointBox::y);
    if (explainsAll && isConstant(boxes, PointBox::y)) {
      return RealInterval.of(1);
    }
    if (most == 1) {
      return RealInterval.ZERO;
    }
    if (!boxes.stream().allMatch(PointBox::isFinite)) {
      return codomain(statistic);
    }
    RealInterval range = range(statistic, new PointCloud(boxes, statistic.pointsNeeded()));
    return (explainsAll ? range.with(1) : range).within(codomain(statistic));
  }

  private static RealInterval range(PairStatistic statistic, PointCloud cloud) {
    return switch (statistic) {
      case COVAR_POP -> cloud.sumOfProducts().over(cloud.count());
      case COVAR_SAMP -> cloud.sumOfProducts().over(cloud.count().plus(-1));
      case CORR -> cloud.correlation();
      case REGR_SLOPE -> cloud.slope();
      case REGR_INTERCEPT -> cloud.intercept();
      case REGR_R2 -> cloud.correlation().square();
      case REGR_SXX -> cloud.squaresOfX();
      case REGR_SXY -> cloud.sumOfProducts();
      case REGR_SYY -> cloud.squaresOfY();
    };
  }

  private static RealInterval codomain(PairStatistic statistic) {
    return switch (statistic) {
      case CORR -> new RealInterval(-1, 1);
      case REGR_R2 -> new RealInterval(0, 1);
      case REGR_SXX, REGR_SYY -> RealInterval.NOT_NEGATIVE;
      default -> RealInterval.ALL;
    };
  }

  private static boolean canBeConstant(
      List<PointBox> boxes, Function<PointBox, RealInterval> axis) {
    return !(PointCloud.gap(boxes, axis) > 0);
  }

  private static boolean isConstant(List<PointBox> boxes, Function<PointBox, RealInterval> axis) {
    double first = axis.apply(boxes.get(0)).low();
    return boxes.stream().map(axis).allMatch(range -> range.isPoint() && range.low() == first);
  }
}
