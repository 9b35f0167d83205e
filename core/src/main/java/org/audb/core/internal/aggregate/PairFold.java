package org.audb.core.internal.aggregate;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.regression.PairStatistic;
import org.audb.core.internal.regression.PointBox;
import org.audb.core.internal.regression.RealInterval;
import org.audb.core.internal.regression.StatisticBounds;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Infinities;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Covariance, correlation and regression, as a DOUBLE, of the rows that have both numbers. */
final class PairFold implements Fold {
  /** From so many on, the certain points of a group are merged into a few boxes. */
  static final int MANY_POINTS = 256;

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
    List<Long> codes =
        Parallel.map(
            members.groups(),
            across.size(),
            group -> {
              Double value =
                  statistic.of(boxes(members, rows.of(group), across.guesses(), up.guesses()));
              return value == null ? Codes.NULL : Codes.ofDouble(value);
            });
    return Longs.toArray(codes);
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
      GroupRows rows = new GroupRows(members);
      bounds =
          Parallel.map(
              members.groups(),
              across.size(),
              group ->
                  StatisticBounds.of(
                      statistic, boxes(members, rows.of(group), across, up), hasInfinities));
    }
    return bounds;
  }

  private List<PointBox> boxes(Members members, int[] rows, Column x, Column y) {
    budget.admit(statistic.name(), rows.length, 14);
    IntPredicate isSure =
        row ->
            members.least()[row] == 1
                && members.most()[row] == 1
                && x.isPoint(row)
                && y.isPoint(row);
    boolean merges = rows.length >= MANY_POINTS && !hasInfinities;
    List<PointBox> boxes = new ArrayList<>();
    int[] sure = new int[merges ? rows.length : 0];
    int count = 0;
    for (int row : rows) {
      if (merges && isSure.test(row)) {
        sure[count++] = row;
      } else {
        boxes.add(box(members, x, y, row));
      }
    }
    if (count >= MANY_POINTS) {
      boxes.addAll(PointBox.merge(numbers(x, sure, count), numbers(y, sure, count), count));
    } else {
      Arrays.stream(sure, 0, count).forEach(row -> boxes.add(box(members, x, y, row)));
    }
    return boxes;
  }

  private static PointBox box(Members members, Column x, Column y, int row) {
    return new PointBox(range(x, row), range(y, row), members.least()[row], members.most()[row]);
  }

  private static double[] numbers(Column column, int[] rows, int count) {
    double[] numbers = new double[count];
    Arrays.setAll(numbers, place -> column.coding().toDouble(column.guess()[rows[place]]));
    return numbers;
  }

  private static RealInterval range(Column column, int row) {
    Coding coding = column.coding();
    return new RealInterval(coding.toDouble(column.lb()[row]), coding.toDouble(column.ub()[row]));
  }
}
