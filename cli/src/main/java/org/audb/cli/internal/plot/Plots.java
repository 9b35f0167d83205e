package org.audb.cli.internal.plot;

import static org.audb.jdbc.internal.outline.QueryShape.ABSENT;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.jdbc.internal.outline.ChanceShape;
import org.audb.jdbc.internal.outline.QueryShape;
import org.audb.jdbc.internal.outline.QueryShape.Window;
import org.jspecify.annotations.Nullable;

/** Chooses the picture for an answer, and the columns that go in it. */
public final class Plots {

  private final NamedRelation answer;
  private final QueryShape shape;

  private Plots(NamedRelation answer, QueryShape shape) {
    this.answer = answer;
    this.shape = shape;
  }

  public static Picture of(NamedRelation answer, QueryShape shape, @Nullable String title) {
    // First, since the chart library would fail less clearly on a machine without fonts.
    Fonts.sansSerif();
    return new Plots(answer, shape).choose().finish(title);
  }

  /** The picture of the rows of a CHANCES. */
  static Picture ofChances(NamedRelation answer, ChanceShape shape, @Nullable String title) {
    Fonts.sansSerif();
    return new ChanceChart(answer, shape).draw().finish(title);
  }

  private Drawing choose() {
    for (Window window : shape.windows()) {
      if (!window.ranks() && series(window.column()).isMeasurable() && !ranksBy(window)) {
        return new BandChart(
                answer, window.column(), window.orderColumn(), window.partitionColumns())
            .draw();
      }
    }
    Window rank = shape.windows().stream().filter(Window::ranks).findFirst().orElse(null);
    int measure = measure();
    TimeLine line =
        rank == null && measure != ABSENT
            ? TimeLine.find(answer, measure, shape.sortColumn())
            : null;
    if (line != null) {
      return new BandChart(answer, measure, line.time(), line.partitions()).draw();
    }
    int[] rows = IntStream.range(0, answer.relation().size()).toArray();
    int key = shape.sortColumn();
    if (rank != null && (key == rank.column() || answer.relation().position() == null)) {
      key = rank.orderColumn() == ABSENT ? rank.column() : rank.orderColumn();
      if (answer.relation().position() == null) {
        rows = DrawingOrder.by(answer, DrawingOrder.keys(rank.partitionColumns(), rank.column()));
      }
    }
    int value = valueColumn(key);
    return new RankingChart(answer.relation(), rows, values(value), others(value), shape.top())
        .draw();
  }

  /** Whether the rows are ranked by some window's values, and not laid along this one's order. */
  private boolean ranksBy(Window window) {
    return shape.sortColumn() != window.orderColumn()
        && shape.windows().stream()
            .anyMatch(other -> !other.ranks() && other.column() == shape.sortColumn());
  }

  /** The sort key, unless it is certain and another column has ranges to show. */
  private int valueColumn(int key) {
    IntPredicate measurable = index -> series(index).isMeasurable();
    IntPredicate ranged = measurable.and(index -> !series(index).column().isCertain());
    if (key != ABSENT && ranged.test(key)) {
      return key;
    }
    boolean keyFits = key != ABSENT && measurable.test(key);
    if (keyFits && shape.top() != null) {
      return key;
    }
    return last(ranged, keyFits ? key : isPositionUncertain() ? ABSENT : last(measurable, ABSENT));
  }

  private boolean isPositionUncertain() {
    Column position = answer.relation().position();
    return position != null && !position.isCertain();
  }

  /** Measures tend to follow the keys that name a row. */
  private int last(IntPredicate fits, int otherwise) {
    return columns().filter(fits).max().orElse(otherwise);
  }

  private Series values(int column) {
    if (column != ABSENT) {
      return series(column);
    }
    Column position = answer.relation().position();
    if (position == null) {
      throw new AuException(
          Category.INVALID_QUERY,
          "There is nothing to plot: select a number, date or time, or end in ORDER BY");
    }
    return new Series("position", position);
  }

  /** What would be drawn along a time line: a number, with ranges if any has them. */
  private int measure() {
    IntPredicate number =
        index -> series(index).type().isNumber() && series(index).obscurity() == Series.MEASURE;
    return last(number.and(index -> !series(index).column().isCertain()), last(number, ABSENT));
  }

  private List<Series> others(int value) {
    return columns().filter(index -> index != value).mapToObj(this::series).toList();
  }

  private IntStream columns() {
    return IntStream.range(0, answer.heading().fields().size());
  }

  private Series series(int column) {
    return Series.of(answer, column);
  }
}
