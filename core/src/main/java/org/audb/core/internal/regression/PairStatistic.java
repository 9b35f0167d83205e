package org.audb.core.internal.regression;

import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** The aggregates of pairs of numbers, under their names in SQL. */
public enum PairStatistic {
  COVAR_POP,
  COVAR_SAMP,
  CORR,
  REGR_SLOPE,
  REGR_INTERCEPT,
  REGR_R2,
  REGR_SXX,
  REGR_SXY,
  REGR_SYY;

  /** The value for boxes that are certain points; null where SQL leaves it undefined. */
  public @Nullable Double of(List<PointBox> points) {
    Scatter scatter = Scatter.of(points);
    if (scatter.count() < pointsNeeded()
        || (needsSpreadInX() && scatter.xx() == 0)
        || (this == CORR && scatter.yy() == 0)) {
      return null;
    }
    if (!Double.isFinite(scatter.xx() + scatter.yy())
        && points.stream().allMatch(PointBox::isFinite)) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: the squares in " + this + " do not fit DOUBLE");
    }
    return switch (this) {
      case COVAR_POP -> scatter.xy() / scatter.count();
      case COVAR_SAMP -> scatter.xy() / (scatter.count() - 1);
      case CORR -> scatter.correlation();
      case REGR_SLOPE -> scatter.slope();
      case REGR_INTERCEPT -> scatter.meanY() - scatter.slope() * scatter.meanX();
      case REGR_R2 -> scatter.yy() == 0 ? 1 : scatter.correlation() * scatter.correlation();
      case REGR_SXX -> scatter.xx();
      case REGR_SXY -> scatter.xy();
      case REGR_SYY -> scatter.yy();
    };
  }

  /** Whether it can be undefined although there is a point. */
  public boolean needsSeveralPoints() {
    return this == COVAR_SAMP || needsSpreadInX();
  }

  int pointsNeeded() {
    return needsSeveralPoints() ? 2 : 1;
  }

  boolean needsSpreadInX() {
    return this == CORR || this == REGR_SLOPE || this == REGR_INTERCEPT || this == REGR_R2;
  }
}
