package org.audb.cli.internal.plot;

import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.jdbc.internal.outline.ChanceShape;
import org.audb.jdbc.internal.outline.ChanceShape.ValueSpread;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;

/** A bar for each row's chance, beside a line for the spread of its position or value. */
final class ChanceChart {
  private static final int AXIS_HEIGHT = 110;
  private static final int ROW_HEIGHT = 18;
  private static final int PANELS_WIDTH = 600;
  private static final int MOST_ROWS = 60;

  private final NamedRelation answer;
  private final ChanceShape shape;
  private final int rows;

  ChanceChart(NamedRelation answer, ChanceShape shape) {
    this.answer = answer;
    this.shape = shape;
    rows = Math.min(answer.relation().size(), MOST_ROWS);
  }

  Drawing draw() {
    CombinedRangeXYPlot plot = new CombinedRangeXYPlot(rowAxis());
    plot.setGap(24);
    plot.add(Style.apply(bars()));
    List<String> notes = new ArrayList<>();
    notes.add("Each bar is the share of drawn worlds whose answer has the row.");
    ValueSpread spread =
        shape.spreads().stream()
            .filter(own -> own.isWhole() && Series.of(answer, own.median()).isMeasurable())
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (spread != null) {
      plot.add(Style.apply(lines(spread)));
      notes.add(
          "In those worlds, each line spans the 5th to 95th percentile, and the dot is the median.");
    }
    notes.add(shape.sample() + "; " + shape.assumption() + ".");
    int all = answer.relation().size();
    String title =
        rows < all
            ? String.format(Locale.ROOT, "Chances of the first %d of %,d rows", rows, all)
            : "Chance of being in the answer";
    int widestLabel =
        IntStream.range(0, rows)
            .map(row -> Style.width(label(row), Style.LABEL_SIZE))
            .max()
            .orElse(0);
    return new Drawing(
        Style.apply(plot),
        title,
        notes,
        new LegendItemCollection(),
        widestLabel + PANELS_WIDTH,
        AXIS_HEIGHT + ROW_HEIGHT * rows);
  }

  private NumberAxis rowAxis() {
    NumberAxis axis = Axes.ofLabels("", rows, this::label);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setInverted(true);
    return axis;
  }

  private String label(int row) {
    return Style.label(
        shape.keys().stream()
            .map(key -> Series.of(answer, key).text(row))
            .collect(Collectors.joining(", ")));
  }

  private XYPlot bars() {
    NumberAxis axis = Style.apply(new NumberAxis("chance"));
    axis.setRange(0, 1.2);
    axis.setTickUnit(new NumberTickUnit(0.25, NumberFormat.getPercentInstance(Locale.ROOT)));
    XYPlot plot = new XYPlot(null, axis, null, null);
    Series chances = Series.of(answer, shape.chanceColumn());
    for (int row = 0; row < rows; row++) {
      double chance = chances.guess(row);
      // The axis runs downwards, and a box with a negative height is not drawn.
      plot.addAnnotation(
          new XYBoxAnnotation(0, row + 1.35, chance, row + 0.65, null, null, Style.BLUE));
      XYTextAnnotation label = new XYTextAnnotation(shape.percent(chance), chance + 0.015, row + 1);
      label.setTextAnchor(TextAnchor.CENTER_LEFT);
      label.setFont(Style.font(11));
      label.setPaint(Style.INK);
      plot.addAnnotation(label);
    }
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  private XYPlot lines(ValueSpread spread) {
    Series median = Series.of(answer, spread.median());
    Series low = Series.of(answer, spread.low());
    Series high = Series.of(answer, spread.high());
    List<Span> spans =
        IntStream.range(0, rows)
            .mapToObj(row -> new Span(low.guess(row), median.guess(row), high.guess(row)))
            .toList();
    ValueAxis axis = Axes.covering(median, spans);
    axis.setLabel(spread.isPosition() ? "rank" : axis.getLabel());
    XYIntervalSeries series = new XYIntervalSeries("spread", false, true);
    for (int row = 0; row < rows; row++) {
      Span span = spans.get(row).within(axis.getRange());
      if (!span.isNull()) {
        series.add(span.guess(), span.lower(), span.upper(), row + 1, row + 1, row + 1);
      }
    }
    XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
    data.addSeries(series);
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawYError(false);
    renderer.setCapLength(8);
    renderer.setErrorStroke(Style.line(2.5));
    renderer.setSeriesPaint(0, Style.ORANGE);
    renderer.setSeriesShape(0, Style.dot(4.5));
    return new XYPlot(data, axis, null, renderer);
  }
}
