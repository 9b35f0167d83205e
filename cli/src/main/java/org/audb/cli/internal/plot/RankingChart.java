package org.audb.cli.internal.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.jdbc.internal.outline.TopK;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/**
 * A ranking, with a label for each row. A long one has a second, dense panel for its later rows.
 */
final class RankingChart {
  private static final int MOST_LABELS = 60;
  private static final int LABELS_OF_A_LONG_ONE = 30;
  private static final int VALUE_AXIS_HEIGHT = 55;
  private static final int PANEL_GAP = 14;
  private static final double CUT_LABEL_MARGIN = 8;
  private static final int LEAST_PLOT_WIDTH = 540;

  private final AuRelation relation;

  /** The NULLs that lead a long ranking, and would take its labels with nothing to show. */
  private final int skipped;

  private final int[] rows;
  private final int[] labelled;
  private final Series values;
  private final RowLabels labels;
  private final @Nullable TopK top;
  private final List<RankingPanel> panels = new ArrayList<>();

  /** Chooses the labels among the other columns. */
  RankingChart(
      AuRelation relation, int[] all, Series values, List<Series> others, @Nullable TopK top) {
    this.relation = relation;
    int nulls = (int) Arrays.stream(all).takeWhile(values.column()::isAlwaysNull).count();
    skipped = all.length > MOST_LABELS && nulls < all.length ? nulls : 0;
    rows = Arrays.copyOfRange(all, skipped, all.length);
    this.values = values;
    this.top = top;
    labelled =
        rows.length <= MOST_LABELS
            ? rows
            : Arrays.copyOf(rows, others.isEmpty() ? 0 : LABELS_OF_A_LONG_ONE);
    labels = RowLabels.choose(others, labelled);
    if (hasLabelledPanel()) {
      panels.add(new RankingPanel(relation, labelled, 0, values, true));
    }
    if (labelled.length < rows.length) {
      int[] later = Arrays.copyOfRange(rows, labelled.length, rows.length);
      panels.add(new RankingPanel(relation, later, skipped + labelled.length, values, false));
    }
  }

  Drawing draw() {
    List<Span> spans = panels.stream().flatMap(panel -> panel.spans().stream()).toList();
    ValueAxis valueAxis = Axes.covering(values, spans);
    CombinedDomainXYPlot plot = new CombinedDomainXYPlot(valueAxis);
    plot.setGap(PANEL_GAP);
    List<String> notes = notes(spans);
    int height = VALUE_AXIS_HEIGHT;
    for (RankingPanel panel : panels) {
      boolean withLabels = plot.getSubplots().isEmpty() && hasLabelledPanel();
      NumberAxis rowAxis =
          withLabels
              ? labelAxis(panel.height(), notes)
              : Axes.ofPlaces("row", skipped + labelled.length, rows.length - labelled.length);
      XYPlot part = panel.plot(rowAxis, valueAxis.getRange());
      markCut(part, withLabels, panel.height(), valueAxis.getRange());
      plot.add(part, panel.height());
      height += panel.height() + PANEL_GAP;
    }
    int widestLabel =
        Arrays.stream(labelled)
            .map(row -> Style.width(label(row), Style.LABEL_SIZE))
            .max()
            .orElse(0);
    int width =
        widestLabel + Math.max(LEAST_PLOT_WIDTH, Style.width(values.name(), Style.AXIS_SIZE) + 60);
    return new Drawing(
        Style.apply(plot), summary(), notes, RankingPanel.legend(panels), width, height);
  }

  private boolean hasLabelledPanel() {
    return labelled.length > 0 || rows.length == 0;
  }

  private String summary() {
    if (top != null) {
      return top.summarize(relation.multiplicities());
    }
    int count = skipped + rows.length;
    return String.format(
        Locale.ROOT, "%s in %,d row%s", values.name(), count, count == 1 ? "" : "s");
  }

  private List<String> notes(List<Span> spans) {
    List<String> notes = new ArrayList<>(List.of(howToRead(spans)));
    if (skipped > 0) {
      notes.add(
          skipped == 1
              ? "The first row is NULL, and is left out."
              : String.format(
                  Locale.ROOT, "The first %,d rows are NULL, and are left out.", skipped));
    }
    if (top != null && !relation.multiplicities().isCertain()) {
      notes.add(
          "Lines and dots may stop short of values that would put their row outside the answer.");
    }
    return notes;
  }

  private String howToRead(List<Span> spans) {
    int merged = panels.get(panels.size() - 1).rowsPerLine();
    return "Each line spans a row's bounds, and the dot is its guess."
        + (spans.stream().anyMatch(Span::isUnbounded) ? " An arrow means unbounded." : "")
        + (merged == 1
            ? ""
            : String.format(
                Locale.ROOT,
                " Where rows are numbered, a line covers up to %,d rows, with their mean guess.",
                merged));
  }

  /** A name that is longer than the axis goes into a note. */
  private NumberAxis labelAxis(int height, List<String> notes) {
    if (labels.columns().isEmpty()) {
      return Axes.ofPlaces("row", 0, labelled.length);
    }
    NumberAxis axis =
        Axes.ofLabels(labels.name(), labelled.length, index -> label(labelled[index]));
    axis.setTickUnit(new NumberTickUnit(1));
    if (Style.width(labels.name(), Style.AXIS_SIZE) > height) {
      axis.setLabel(null);
      notes.add("The rows are named by " + Style.label(labels.name()) + ".");
    }
    return axis;
  }

  private String label(int row) {
    return labels.of(row) + (values.column().isAlwaysNull(row) ? " (NULL)" : "");
  }

  /** Marks where the answer begins and ends in the guess world. */
  private void markCut(XYPlot plot, boolean amongLabels, int height, Range sight) {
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
    int end = Math.max(before, through);
    int first = amongLabels ? 0 : skipped;
    if (top.offset() > 0 && isAmongLabels(before) == amongLabels) {
      plot.addRangeMarker(cut(first + before, ""));
    }
    if (isAmongLabels(end) == amongLabels) {
      ValueMarker marker = cut(first + end, " " + top.name() + " by the guesses ");
      if (end > 0 && values.span(rows[end - 1]).guess() > sight.getCentralValue()) {
        // The label would hide the rows at the cut.
        marker.setLabelAnchor(RectangleAnchor.LEFT);
        marker.setLabelTextAnchor(TextAnchor.CENTER_LEFT);
      }
      plot.addRangeMarker(marker);
      // At the panel's edge, half of the label would be clipped.
      ValueAxis axis = plot.getRangeAxis();
      double margin = CUT_LABEL_MARGIN * axis.getRange().getLength() / height;
      axis.setRange(
          Range.combine(
              axis.getRange(), new Range(marker.getValue() - margin, marker.getValue() + margin)));
    }
  }

  private boolean isAmongLabels(int rowsAbove) {
    return hasLabelledPanel() && rowsAbove <= labelled.length;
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
