package org.audb.cli.internal.plot;

import static java.util.stream.Collectors.joining;
import static org.audb.jdbc.internal.outline.QueryShape.ABSENT;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.awt.Color;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.audb.core.internal.relation.NamedRelation;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * A column along a time or a window's order key: for each partition, the guess as a line in a band.
 */
final class BandChart {
  private static final int HEIGHT = 420;
  private static final int MOST_STEPS = 500;
  private static final int MOST_DOTS = 60;
  private static final int MOST_BARS = 12;
  private static final int AXES_ROOM = 100;

  private record Step(double place, Span span) {}

  private final NamedRelation answer;
  private final Series values;
  private final @Nullable Series order;
  private final List<Series> partitionKeys;

  /** For an order key such as text, the first row with each value. */
  private final List<Integer> categories = new ArrayList<>();

  private final Map<String, List<Step>> partitions = new LinkedHashMap<>();
  private int leftOut;

  BandChart(
      NamedRelation answer, int valueColumn, int orderColumn, List<Integer> partitionColumns) {
    this.answer = answer;
    values = Series.of(answer, valueColumn);
    order = orderColumn == ABSENT ? null : Series.of(answer, orderColumn);
    partitionKeys =
        DrawingOrder.keys(partitionColumns, ABSENT).stream()
            .map(key -> Series.of(answer, key))
            .toList();
    for (int row : DrawingOrder.by(answer, DrawingOrder.keys(List.of(), orderColumn))) {
      add(row);
    }
    keepLargest();
  }

  /** There are only so many colours that can be told apart. */
  private void keepLargest() {
    Map<String, Double> sizes = new LinkedHashMap<>();
    partitions.forEach((name, steps) -> sizes.put(name, meanSize(steps)));
    List<String> largest =
        sizes.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(Style.PALETTE.size())
            .map(Map.Entry::getKey)
            .toList();
    leftOut = partitions.size() - largest.size();
    partitions.keySet().retainAll(largest);
  }

  private static double meanSize(List<Step> steps) {
    return steps.stream()
        .mapToDouble(step -> Math.abs(step.span.guess()))
        .filter(Double::isFinite)
        .average()
        .orElse(-1);
  }

  private void add(int row) {
    String name = partitionKeys.stream().map(key -> key.guessText(row)).collect(joining(", "));
    List<Step> steps = partitions.computeIfAbsent(name, key -> new ArrayList<>());
    double place = order == null ? steps.size() + 1 : place(order, row);
    Span span = values.span(row);
    if (Double.isFinite(place) && !span.isNull()) {
      boolean guessed = answer.relation().multiplicities().sg(row) > 0;
      steps.add(new Step(place, guessed ? span : span.withoutGuess()));
    }
  }

  private double place(Series key, int row) {
    if (key.isMeasurable()) {
      return key.guess(row);
    }
    long[] guesses = key.column().guess();
    if (categories.isEmpty() || guesses[categories.get(categories.size() - 1)] != guesses[row]) {
      categories.add(row);
    }
    return categories.size();
  }

  Drawing draw() {
    int longest = partitions.values().stream().mapToInt(List::size).max().orElse(0);
    int rowsPerStep = Math.max(1, IntMath.divide(longest, MOST_STEPS, RoundingMode.UP));
    if (rowsPerStep > 1) {
      partitions.replaceAll((name, steps) -> merge(steps, rowsPerStep));
    }
    List<Step> all = partitions.values().stream().flatMap(List::stream).toList();
    ValueAxis valueAxis = Axes.covering(values, all.stream().map(Step::span).toList());
    XYPlot plot = Style.apply(new XYPlot(null, orderAxis(all, longest), valueAxis, null));
    LegendItemCollection legend = addPartitions(plot, valueAxis.getRange(), longest <= MOST_DOTS);
    List<String> notes = new ArrayList<>();
    notes.add(
        rowsPerStep == 1
            ? "The line is the guess, and the band spans the bounds."
            : String.format(
                Locale.ROOT,
                "In steps of %,d rows: the line is their mean guess, and the band spans all their bounds.",
                rowsPerStep));
    if (all.stream().anyMatch(step -> step.span.isUnbounded())) {
      notes.add("Where the band reaches the edge, it is unbounded.");
    }
    if (leftOut > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Of %,d partitions, the %d with the largest values on average are drawn, and %,d left out.",
              partitions.size() + leftOut,
              partitions.size(),
              leftOut));
    }
    // The summary names the values too, and can wrap.
    if (Style.width(values.name(), Style.AXIS_SIZE) > HEIGHT - AXES_ROOM / 2) {
      valueAxis.setLabel(null);
    }
    String summary = values.name() + (order == null ? "" : " by " + order.name());
    int widest = order == null ? 0 : Style.width(order.name(), Style.AXIS_SIZE);
    for (String name : partitions.keySet()) {
      widest = Math.max(widest, Style.width(name, Style.LABEL_SIZE));
    }
    int upright = standsUpright() ? widestCategory() : 0;
    return new Drawing(plot, summary, notes, legend, widest + AXES_ROOM, HEIGHT + upright);
  }

  private boolean standsUpright() {
    return categories.size() > 8 || widestCategory() > AXES_ROOM;
  }

  private int widestCategory() {
    Series key = order;
    return key == null
        ? 0
        : categories.stream()
            .mapToInt(row -> Style.width(key.guessText(row), Style.LABEL_SIZE))
            .max()
            .orElse(0);
  }

  private static List<Step> merge(List<Step> steps, int rowsPerStep) {
    List<Step> merged = new ArrayList<>();
    for (List<Step> part : Lists.partition(steps, rowsPerStep)) {
      double middle = part.get(0).place / 2 + part.get(part.size() - 1).place / 2;
      merged.add(new Step(middle, Span.merge(Lists.transform(part, Step::span))));
    }
    return merged;
  }

  private ValueAxis orderAxis(List<Step> steps, int longest) {
    Series key = order;
    if (key == null) {
      return Axes.ofPlaces("row", 0, longest);
    }
    if (!key.isMeasurable()) {
      ValueAxis axis =
          Axes.ofLabels(
              key.name(), categories.size(), index -> key.guessText(categories.get(index)));
      axis.setVerticalTickLabels(standsUpright());
      return axis;
    }
    return Axes.covering(
        key, steps.stream().map(step -> new Span(step.place, step.place, step.place)).toList());
  }

  /** The line leaves out the rows that are not in the guess world. The band does not. */
  private LegendItemCollection addPartitions(XYPlot plot, Range sight, boolean dots) {
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer lineRenderer = new XYLineAndShapeRenderer(true, dots);
    lineRenderer.setDrawSeriesLineAsPath(true);
    YIntervalSeriesCollection bands = new YIntervalSeriesCollection();
    DeviationRenderer bandRenderer = new DeviationRenderer(false, false);
    bandRenderer.setAlpha(0.25f);
    // A band has no width where a partition has a single row.
    XYErrorRenderer barRenderer = new XYErrorRenderer();
    barRenderer.setDrawXError(false);
    barRenderer.setDefaultShapesVisible(false);
    barRenderer.setErrorStroke(Style.line(0.8));
    LegendItemCollection legend = new LegendItemCollection();
    for (String name : partitions.keySet().stream().sorted().toList()) {
      XYSeries line = new XYSeries(name, false);
      YIntervalSeries band = new YIntervalSeries(name, false, true);
      for (Step step : partitions.getOrDefault(name, List.of())) {
        Span span = step.span.within(sight);
        band.add(step.place, span.lower(), span.lower(), span.upper());
        if (!Double.isNaN(span.guess())) {
          line.add(step.place, span.guess());
        }
      }
      int index = lines.getSeriesCount();
      Color color = Style.PALETTE.get(index);
      lines.addSeries(line);
      bands.addSeries(band);
      lineRenderer.setSeriesPaint(index, color);
      lineRenderer.setSeriesStroke(index, Style.line(dots ? 2 : 1.2));
      lineRenderer.setSeriesShape(index, Style.dot(3));
      bandRenderer.setSeriesFillPaint(index, color);
      barRenderer.setSeriesPaint(index, color);
      barRenderer.setSeriesVisible(index, band.getItemCount() <= MOST_BARS);
      if (!partitionKeys.isEmpty()) {
        legend.add(new LegendItem(Style.label(name), color));
      }
    }
    plot.setDataset(0, lines);
    plot.setRenderer(0, lineRenderer);
    plot.setDataset(1, bands);
    plot.setRenderer(1, bandRenderer);
    plot.setDataset(2, bands);
    plot.setRenderer(2, barRenderer);
    return legend;
  }
}
