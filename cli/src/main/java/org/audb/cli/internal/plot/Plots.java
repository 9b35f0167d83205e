package org.audb.cli.internal.plot;

import static org.audb.shell.internal.query.QueryShape.ABSENT;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.shell.internal.query.QueryShape;
import org.audb.shell.internal.query.QueryShape.Window;

/** Chooses the picture for an answer, and the columns that go in it. */
public final class Plots {

  private final NamedRelation answer;
  private final QueryShape shape;

  private Plots(NamedRelation answer, QueryShape shape) {
    this.answer = answer;
    this.shape = shape;
  }

  public static Picture of(NamedRelation answer, QueryShape shape) {
    // First, since the chart library would fail less clearly on a machine without fonts.
    Fonts.sansSerif();
    return new Plots(answer, shape).choose();
  }

  private Picture choose() {
    for (Window window : shape.windows()) {
      if (!window.ranks() && series(window.column()).isMeasurable() && !ranksBy(window)) {
        return new BandChart(answer, window).draw();
      }
    }
    Window rank = shape.windows().stream().filter(Window::ranks).findFirst().orElse(null);
    int[] rows = IntStream.range(0, answer.relation().size()).toArray();
    int key = shape.sortColumn();
    if (rank != null && (key == rank.column() || answer.relation().position() == null)) {
      key = rank.orderColumn() == ABSENT ? rank.column() : rank.orderColumn();
      if (answer.relation().position() == null) {
        rows = RowOrder.by(answer, RowOrder.keys(rank.partitionColumns(), rank.column()));
      }
    }
    int value = valueColumn(key);
    return new RankingChart(answer.relation(), rows, values(value), labels(value), shape.top())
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

  /** Text before other columns, and a second one only if the first repeats itself. */
  private List<Series> labels(int value) {
    List<Series> others =
        columns()
            .filter(index -> index != value)
            .mapToObj(this::series)
            .sorted(Comparator.comparing(series -> series.type().kind() != ValueType.Kind.TEXT))
            .toList();
    boolean repeats = others.size() > 1 && repeats(others.get(0).column().guess());
    return others.subList(0, Math.min(others.size(), repeats ? 2 : 1));
  }

  private static boolean repeats(long[] codes) {
    return codes.length > RankingChart.MOST_LABELS
        || Arrays.stream(codes).distinct().count() < codes.length;
  }

  private IntStream columns() {
    return IntStream.range(0, answer.heading().fields().size());
  }

  private Series series(int column) {
    return Series.of(answer, column);
  }
}
