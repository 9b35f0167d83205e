package org.audb.cli.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.audb.shell.internal.console.TerminalText;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/**
 * A plot and the words that go around it.
 *
 * @param summary the title, unless the user gives one
 * @param notes a few lines on how to read it
 * @param width the least that its labels need
 * @param height that of the plot and its axes
 */
record Drawing(
    XYPlot plot,
    String summary,
    List<String> notes,
    LegendItemCollection legend,
    int width,
    int height) {
  private static final int USUAL_WIDTH = 900;
  private static final int PADDING = 12;

  /** Half of the last tick's label, such as a date and time, may stand beyond the plot. */
  private static final int RIGHT_INSET = 44;

  /** The picture is as high as it must be for the title, the notes and the legend to wrap. */
  Picture finish(@Nullable String title) {
    plot.setInsets(new RectangleInsets(8, 4, 0, RIGHT_INSET));
    JFreeChart chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(PADDING, PADDING, PADDING, PADDING));
    if (title == null || !title.isBlank()) {
      chart.setTitle(
          text(
              title == null ? Style.label(summary) : TerminalText.harmlessLines(title),
              17,
              Style.INK));
    }
    if (title != null) {
      chart.addSubtitle(text(Style.label(summary), 13, Style.INK));
    }
    notes.forEach(note -> chart.addSubtitle(text(note, Style.LABEL_SIZE, Style.GREY.darker())));
    if (legend.getItemCount() > 0) {
      chart.addLegend(legendTitle());
    }
    int fullWidth = Math.max(USUAL_WIDTH, width + 2 * PADDING + RIGHT_INSET);
    int words = chart.getTitle() == null ? 0 : heightOf(chart.getTitle(), fullWidth);
    for (int index = 0; index < chart.getSubtitleCount(); index++) {
      words += heightOf(chart.getSubtitle(index), fullWidth);
    }
    return new Picture(chart, fullWidth, height + words + 2 * PADDING);
  }

  private LegendTitle legendTitle() {
    LegendTitle title = new LegendTitle(() -> legend);
    title.setFrame(BlockBorder.NONE);
    title.setItemFont(Style.font(Style.LABEL_SIZE));
    title.setItemPaint(Style.INK);
    title.setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
    title.setPosition(RectangleEdge.BOTTOM);
    return title;
  }

  private static int heightOf(Title title, int width) {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    RectangleConstraint room =
        new RectangleConstraint(new Range(0, width - 2.0 * PADDING), new Range(0, Short.MAX_VALUE));
    return (int) Math.ceil(title.arrange(graphics, room).height);
  }

  private static TextTitle text(String words, float size, Color color) {
    TextTitle text = new TextTitle(words, Style.font(size));
    text.setPaint(color);
    text.setHorizontalAlignment(HorizontalAlignment.LEFT);
    text.setTextAlignment(HorizontalAlignment.LEFT);
    text.setPadding(new RectangleInsets(2, 4, 2, 4));
    return text;
  }
}
