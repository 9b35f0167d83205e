package org.audb.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.util.List;
import org.audb.shell.internal.console.TerminalText;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all pictures share. The colours stay apart for colour-blind readers. */
final class Style {
  static final int AXIS_SIZE = 13;
  static final int LABEL_SIZE = 12;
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

  /** Pictures grow to hold a label. Past this it is a text, and no name. */
  private static final int LONGEST_LABEL = 200;

  private Style() {}

  static Font font(float size) {
    return Fonts.sansSerif().deriveFont(size);
  }

  static String label(String text) {
    return TerminalText.shorten(text, LONGEST_LABEL);
  }

  /** The points that a label takes, with a little to spare for the fonts of an SVG's viewer. */
  static int width(String text, float size) {
    FontRenderContext fractional = new FontRenderContext(null, true, true);
    return (int) Math.ceil(1.03 * font(size).getStringBounds(label(text), fractional).getWidth());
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
    axis.setLabelFont(font(AXIS_SIZE));
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(font(LABEL_SIZE));
    axis.setTickLabelPaint(INK);
    axis.setTickLabelInsets(new RectangleInsets(2, 8, 2, 8));
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
    return axis;
  }

  static XYPlot apply(XYPlot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(line(1));
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(line(1));
    return plot;
  }
}
