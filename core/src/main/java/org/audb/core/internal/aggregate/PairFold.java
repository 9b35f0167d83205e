package org.audb.core.internal.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.regression.PairStatistic;
import org.audb.core.internal.regression.PointBox;
import org.audb.core.internal.regression.RealInterval;
import org.audb.core.internal.regression.StatisticBounds;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Covariance, correlation and regression, as a DOUBLE, of the rows that have both numbers. */
final class PairFold implements Fold {
  private final PairStatistic statistic;
  private final Column across;
  private final Column up;
  private final Budget budget;

  /** If so, a missing bound must be spelled out as an infinity. */
  private final boolean hasInfinities;

  private @Nullable List<StatisticBounds> bounds;

  PairFold(PairStatistic statistic, Column y, Column x, Budget budget) {
    this.statistic = statistic;
    this.across = statistic == PairStatistic.REGR_SYY ? y : x;
    this.up = statistic == PairStatistic.REGR_SXX ? x : y;
    this.budget = budget;
    hasInfinities = Infinities.occurIn(across) || Infinities.occurIn(up);
  }

  @Override
  public long[] exact(Members members) {
    GroupRows rows = new GroupRows(members);
    long[] codes = new long[members.groups()];
    for (int group = 0; group < codes.length; group++) {
      budget.poll();
      Double value = statistic.of(boxes(members, rows.of(group), across.guesses(), up.guesses()));
      codes[group] = value == null ? Codes.NULL : Codes.ofDouble(value);
    }
    return codes;
  }

  @Override
  public long[] bound(Members members, Side side) {
    return bounds(members).stream().mapToLong(found -> end(found.values(), side)).toArray();
  }

  @Override
  public boolean canBeNullOnValues(Members members, int group) {
    return bounds(members).get(group).canBeUndefined();
  }

  @Override
  public boolean isLoose() {
    return true;
  }

  @Override
  public Coding finish(long[]... drafts) {
    return Coding.of(ValueType.DOUBLE);
  }

  private long end(@Nullable RealInterval values, Side side) {
    if (values == null) {
      return Codes.NULL;
    }
    double end = side == Side.LOWER ? values.low() : values.high();
    if (Double.isFinite(end)) {
      return Codes.ofDouble(end);
    }
    long outermost = side == Side.LOWER ? Infinities.LEAST : Infinities.GREATEST;
    return hasInfinities ? outermost : side.missing();
  }

  private List<StatisticBounds> bounds(Members members) {
    if (bounds == null) {
      bounds = new ArrayList<>();
      GroupRows rows = new GroupRows(members);
      for (int group = 0; group < members.groups(); group++) {
        budget.poll();
        List<PointBox> boxes = boxes(members, rows.of(group), across, up);
        bounds.add(StatisticBounds.of(statistic, boxes, hasInfinities));
      }
    }
    return bounds;
  }

  private List<PointBox> boxes(Members members, int[] rows, Column x, Column y) {
    List<PointBox> boxes = new ArrayList<>(budget.admit(statistic.name(), rows.length, 14));
    for (int row : rows) {
      boxes.add(
          new PointBox(range(x, row), range(y, row), members.least()[row], members.most()[row]));
    }
    return boxes;
  }

  private static RealInterval range(Column column, int row) {
    Coding coding = column.coding();
    return new RealInterval(coding.toDouble(column.lb()[row]), coding.toDouble(column.ub()[row]));
  }
}
