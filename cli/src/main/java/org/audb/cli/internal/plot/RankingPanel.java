package org.audb.cli.internal.plot;

import com.google.common.math.IntMath;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.geom.Line2D;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Consecutive rows of a ranking: a line for each, from bound to bound, with a dot at the guess. */
final class RankingPanel {
  private static final int MOST_LINES = 10_000;
  private static final int ROW_HEIGHT = 17;
  private static final int LEAST_HEIGHT = 90;
  private static final int DENSE_HEIGHT = 300;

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
  private final int before;
  private final Series values;

  /** Whether each row has room for a label and a dot that shows its presence. */
  private final boolean roomy;

  private final int rowsPerLine;
  private final int plotHeight;
  private final List<Line> lines;

  /** Shows some rows, which follow {@code before} others. */
  RankingPanel(AuRelation relation, int[] rows, int before, Series values, boolean roomy) {
    this.relation = relation;
    this.rows = rows;
    this.before = before;
    this.values = values;
    this.roomy = roomy;
    rowsPerLine =
        rows.length <= MOST_LINES ? 1 : IntMath.divide(rows.length, DENSE_HEIGHT, RoundingMode.UP);
    plotHeight = roomy ? Math.max(LEAST_HEIGHT, ROW_HEIGHT * (rows.length + 1)) : DENSE_HEIGHT;
    lines = lines();
  }

  int height() {
    return plotHeight;
  }

  int rowsPerLine() {
    return rowsPerLine;
  }

  List<Span> spans() {
    return lines.stream().map(Line::span).toList();
  }

  /** The plot, without the axis of values that the panels share. */
  XYPlot plot(NumberAxis rowAxis, Range sight) {
    rowAxis.setInverted(true);
    XYPlot plot = Style.apply(new XYPlot(null, null, rowAxis, null));
    plot.setRangeGridlinesVisible(roomy);
    addLines(plot, sight);
    addArrows(plot, lines, sight);
    return plot;
  }

  /** What the colours in the panels mean, unless all rows are certain. */
  static LegendItemCollection legend(List<RankingPanel> panels) {
    LegendItemCollection legend = new LegendItemCollection();
    RankingPanel first = panels.get(0);
    for (Presence presence : Presence.values()) {
      if (!first.relation.multiplicities().isCertain()
          && panels.stream()
              .flatMap(panel -> panel.lines.stream())
              .anyMatch(line -> line.presence == presence)) {
        legend.add(first.legendItem(presence));
      }
    }
    return legend;
  }

  private List<Line> lines() {
    List<Line> all = new ArrayList<>();
    for (int first = 0; first < rows.length; first += rowsPerLine) {
      int end = Math.min(rows.length, first + rowsPerLine);
      Map<Presence, List<Span>> groups = new EnumMap<>(Presence.class);
      for (int index = first; index < end; index++) {
        groups
            .computeIfAbsent(presence(rows[index]), key -> new ArrayList<>())
            .add(values.span(rows[index]));
      }
      double place = before + (first + 1 + end) / 2.0;
      groups.forEach((presence, spans) -> all.add(new Line(place, presence, Span.merge(spans))));
    }
    all.removeIf(line -> line.span.isNull());
    return all;
  }

  private Presence presence(int row) {
    Multiplicities counts = relation.multiplicities();
    if (counts.lb(row) > 0) {
      return Presence.CERTAIN;
    }
    return counts.sg(row) > 0 ? Presence.GUESSED : Presence.POSSIBLE;
  }

  /** The library draws later series first, so the certain rows end up on top. */
  private void addLines(XYPlot plot, Range sight) {
    double pitch = (double) plotHeight * rowsPerLine / Math.max(1, rows.length);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawYError(false);
    renderer.setCapLength(roomy ? 8 : 0);
    renderer.setErrorStroke(Style.line(Math.max(0.35, Math.min(2.5, pitch * 0.45))));
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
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
      renderer.setSeriesOutlinePaint(index, roomy ? presence.color : fill(presence));
      renderer.setSeriesOutlineStroke(index, Style.line(1.5));
    }
    renderer.setUseFillPaint(true);
    renderer.setUseOutlinePaint(true);
    renderer.setDrawOutlines(roomy);
    plot.setDataset(0, data);
    plot.setRenderer(0, renderer);
  }

  /** Hollow dots tell possible rows from certain ones without colour, where there is room. */
  private Color fill(Presence presence) {
    if (!roomy) {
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
}
