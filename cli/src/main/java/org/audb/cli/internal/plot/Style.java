package org.audb.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.audb.shell.internal.console.TerminalText;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all pictures share. The colours stay apart for colour-blind readers. */
final class Style {
  static final Color INK = new Color(0x22272E);
  static final Color BLUE = new Color(0x0B5FA5);
  static final Color ORANGE = new Color(0xE08600);
  static final Color GREY = new Color(0x8C959F);
  static final List<Color> PALETTE =
      List.of(
          BLUE,
          ORANGE,
          new Color(0x00906A),
          new Color(0xC0569A),
          new Color(0x45A9DE),
          new Color(0xC43C00),
          new Color(0x6B4FBB),
          new Color(0x57606A));

  private static final Color GRID = new Color(0xE6E9ED);
  private static final int LONGEST_TITLE = 80;

  private Style() {}

  static Font font(float size) {
    return Fonts.sansSerif().deriveFont(size);
  }

  static Stroke line(double width) {
    return new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  }

  static Stroke dashes(double width) {
    float[] pattern = {6, 4};
    return new BasicStroke(
        (float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }

  static Shape dot(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  static <A extends ValueAxis> A apply(A axis) {
    axis.setLabelFont(font(13));
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(font(12));
    axis.setTickLabelPaint(INK);
    axis.setTickLabelInsets(new RectangleInsets(2, 8, 2, 8));
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
    return axis;
  }

  /** The plot under a title, a few lines on how to read it, and the legend. */
  static JFreeChart chart(
      XYPlot plot, String title, List<String> notes, LegendItemCollection legendItems) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(line(1));
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(line(1));
    plot.setInsets(new RectangleInsets(8, 4, 0, 16));
    JFreeChart chart = new JFreeChart(null, null, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(12, 12, 8, 12));
    chart.setTitle(text(TerminalText.shorten(title, LONGEST_TITLE), 17, INK));
    notes.forEach(note -> chart.addSubtitle(text(note, 12, GREY.darker())));
    if (legendItems.getItemCount() > 0) {
      LegendTitle legend = new LegendTitle(() -> legendItems);
      legend.setFrame(BlockBorder.NONE);
      legend.setItemFont(font(12));
      legend.setItemPaint(INK);
      legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
      legend.setPosition(RectangleEdge.BOTTOM);
      chart.addLegend(legend);
    }
    return chart;
  }

  private static TextTitle text(String words, float size, Color color) {
    TextTitle text = new TextTitle(words, font(size));
    text.setPaint(color);
    text.setHorizontalAlignment(HorizontalAlignment.LEFT);
    text.setTextAlignment(HorizontalAlignment.LEFT);
    text.setPadding(new RectangleInsets(2, 4, 2, 4));
    return text;
  }
}
