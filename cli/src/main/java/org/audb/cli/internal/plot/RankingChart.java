package org.audb.cli.internal.plot;

import static java.util.stream.Collectors.joining;

import com.google.common.math.IntMath;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.geom.Line2D;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.shell.internal.query.TopK;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/** One line for each row, from its lower to its upper bound, with a dot at the guess. */
final class RankingChart {
  static final int MOST_LABELS = 60;
  private static final int MOST_LINES = 10_000;
  private static final int FRAME_HEIGHT = 150;
  private static final int UNLABELLED_HEIGHT = 600;

  /** In which worlds a row is part of the answer. */
  private enum Presence {
    CERTAIN("certain: in every world", Style.BLUE),
    GUESSED("guessed: in the guess world", Style.ORANGE),
    POSSIBLE("possible: in some other world", Style.GREY);

    final String label;
    final Color color;

    Presence(String label, Color color) {
      this.label = label;
      this.color = color;
    }
  }

  private record Line(double place, Presence presence, Span span) {}

  private final AuRelation relation;
  private final int[] rows;
  private final Series values;
  private final List<Series> labels;
  private final @Nullable TopK top;
  private final int rowsPerLine;
  private final int plotHeight;

  RankingChart(
      AuRelation relation, int[] rows, Series values, List<Series> labels, @Nullable TopK top) {
    this.relation = relation;
    this.rows = rows;
    this.values = values;
    this.labels = labels;
    this.top = top;
    rowsPerLine =
        rows.length <= MOST_LINES
            ? 1
            : IntMath.divide(rows.length, UNLABELLED_HEIGHT, RoundingMode.UP);
    plotHeight = rows.length > MOST_LABELS ? UNLABELLED_HEIGHT : 17 * rows.length + 110;
  }

  Picture draw() {
    List<Line> lines = lines();
    ValueAxis valueAxis = Axes.covering(values, lines.stream().map(Line::span).toList());
    XYPlot plot = new XYPlot(null, valueAxis, rowAxis(), null);
    plot.setRangeGridlinesVisible(rows.length <= MOST_LABELS);
    LegendItemCollection legend = addLines(plot, lines, valueAxis.getRange());
    List<String> notes = new ArrayList<>();
    notes.add(
        rowsPerLine == 1
            ? "Each line spans a row's bounds, and the dot is its guess."
            : String.format(
                Locale.ROOT,
                "Each line spans the bounds of up to %,d rows, and the dot is their mean guess.",
                rowsPerLine));
    if (lines.stream().anyMatch(line -> line.span.isUnbounded())) {
      addArrows(plot, lines, valueAxis.getRange());
      notes.set(0, notes.get(0) + " An arrow means unbounded.");
    }
    markCut(plot);
    String title =
        top == null
            ? String.format(
                Locale.ROOT,
                "%s in %,d row%s",
                values.name(),
                rows.length,
                rows.length == 1 ? "" : "s")
            : top.summarize(relation.multiplicities());
    return new Picture(Style.chart(plot, title, notes, legend), FRAME_HEIGHT + plotHeight);
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (int first = 0; first < rows.length; first += rowsPerLine) {
      int end = Math.min(rows.length, first + rowsPerLine);
      Map<Presence, List<Span>> groups = new EnumMap<>(Presence.class);
      for (int index = first; index < end; index++) {
        groups
            .computeIfAbsent(presence(rows[index]), key -> new ArrayList<>())
            .add(values.span(rows[index]));
      }
      double place = (first + 1 + end) / 2.0;
      groups.forEach((presence, spans) -> lines.add(new Line(place, presence, Span.merge(spans))));
    }
    lines.removeIf(line -> line.span.isNull());
    return lines;
  }

  private Presence presence(int row) {
    Multiplicities counts = relation.multiplicities();
    if (counts.lb(row) > 0) {
      return Presence.CERTAIN;
    }
    return counts.sg(row) > 0 ? Presence.GUESSED : Presence.POSSIBLE;
  }

  private NumberAxis rowAxis() {
    NumberAxis axis;
    if (rows.length > MOST_LABELS || labels.isEmpty()) {
      axis = Axes.ofPlaces("row", rows.length);
    } else {
      String name = labels.stream().map(Series::name).collect(joining(", "));
      axis = Axes.ofLabels(name, rows.length, index -> label(rows[index]));
      axis.setTickUnit(new NumberTickUnit(1));
    }
    axis.setInverted(true);
    return axis;
  }

  private String label(int row) {
    String label = labels.stream().map(series -> series.text(row)).collect(joining(", "));
    return values.column().isAlwaysNull(row) ? label + " (NULL)" : label;
  }

  /** The library draws later series first, so the certain rows end up on top. */
  private LegendItemCollection addLines(XYPlot plot, List<Line> lines, Range sight) {
    double pitch = (double) plotHeight * rowsPerLine / Math.max(1, rows.length);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawYError(false);
    renderer.setCapLength(rows.length <= MOST_LABELS ? 8 : 0);
    renderer.setErrorStroke(Style.line(Math.max(0.35, Math.min(2.5, pitch * 0.45))));
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    LegendItemCollection legend = new LegendItemCollection();
    for (Presence presence : Presence.values()) {
      XYIntervalSeries series = new XYIntervalSeries(presence.label, false, true);
      for (Line line : lines) {
        if (line.presence == presence) {
          Span span = line.span.within(sight);
          series.add(span.guess(), span.lower(), span.upper(), line.place, line.place, line.place);
        }
      }
      int index = data.getSeriesCount();
      data.addSeries(series);
      renderer.setSeriesPaint(index, presence.color);
      renderer.setSeriesShape(index, Style.dot(Math.max(1.3, Math.min(4.5, pitch * 0.45))));
      renderer.setSeriesFillPaint(index, fill(presence));
      renderer.setSeriesOutlinePaint(
          index, rows.length <= MOST_LABELS ? presence.color : fill(presence));
      renderer.setSeriesOutlineStroke(index, Style.line(1.5));
      if (series.getItemCount() > 0 && !relation.multiplicities().isCertain()) {
        legend.add(legendItem(presence));
      }
    }
    renderer.setUseFillPaint(true);
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(rows.length <= MOST_LABELS);
    plot.setDataset(0, data);
    plot.setRenderer(0, renderer);
    return legend;
  }

  /** Hollow dots tell possible rows from certain ones without colour, where there is room. */
  private Color fill(Presence presence) {
    if (rows.length > MOST_LABELS) {
      return presence.color.darker();
    }
    return presence == Presence.CERTAIN ? presence.color : Color.WHITE;
  }

  private LegendItem legendItem(Presence presence) {
    return new LegendItem(
        presence.label,
        /* description= */ null,
        /* toolTipText= */ null,
        /* urlText= */ null,
        /* shapeVisible= */ true,
        Style.dot(4),
        /* shapeFilled= */ true,
        fill(presence),
        /* shapeOutlineVisible= */ true,
        presence.color,
        Style.line(1.5),
        /* lineVisible= */ true,
        new Line2D.Double(-12, 0, 12, 0),
        Style.line(2.5),
        presence.color);
  }

  private static void addArrows(XYPlot plot, List<Line> lines, Range sight) {
    XYSeries left = new XYSeries("left", false);
    XYSeries right = new XYSeries("right", false);
    for (Line line : lines) {
      if (line.span.lower() == Double.NEGATIVE_INFINITY) {
        left.add(sight.getLowerBound(), line.place);
      }
      if (line.span.upper() == Double.POSITIVE_INFINITY) {
        right.add(sight.getUpperBound(), line.place);
      }
    }
    XYSeriesCollection data = new XYSeriesCollection(left);
    data.addSeries(right);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    int[] heights = {0, -5, 5};
    renderer.setSeriesShape(0, new Polygon(new int[] {0, 10, 10}, heights, 3));
    renderer.setSeriesShape(1, new Polygon(new int[] {0, -10, -10}, heights, 3));
    renderer.setSeriesPaint(0, Style.INK);
    renderer.setSeriesPaint(1, Style.INK);
    plot.setDataset(1, data);
    plot.setRenderer(1, renderer);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  /** Marks where the answer begins and ends in the guess world. */
  private void markCut(XYPlot plot) {
    Column position = relation.position();
    if (top == null || position == null) {
      return;
    }
    int before = 0;
    int through = 0;
    for (int index = 0; index < rows.length; index++) {
      before = position.guess()[rows[index]] <= top.offset() ? index + 1 : before;
      through = relation.multiplicities().sg(rows[index]) > 0 ? index + 1 : through;
    }
    if (top.offset() > 0) {
      plot.addRangeMarker(cut(before, ""));
    }
    plot.addRangeMarker(cut(Math.max(before, through), " " + top.name() + " by the guesses "));
  }

  private static ValueMarker cut(int rowsAbove, String label) {
    ValueMarker marker = new ValueMarker(rowsAbove + 0.5, Style.INK, Style.dashes(1.2));
    marker.setAlpha(1);
    marker.setLabel(label);
    marker.setLabelFont(Style.font(11));
    marker.setLabelPaint(Style.INK);
    marker.setLabelBackgroundColor(Color.WHITE);
    marker.setLabelAnchor(RectangleAnchor.RIGHT);
    marker.setLabelTextAnchor(TextAnchor.CENTER_RIGHT);
    return marker;
  }
}
