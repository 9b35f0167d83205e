package org.audb.cli.internal.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A chart with its size, ready to be written. */
public final class Picture {
  private static final int PIXELS_PER_POINT = 2;

  /** Fonts about as wide as the one that the text was laid out in. */
  private static final String FONT_FAMILY = "DejaVu Sans, Verdana, sans-serif";

  private final JFreeChart chart;
  private final int width;
  private final int height;

  Picture(JFreeChart chart, int width, int height) {
    this.width = width;
    this.chart = chart;
    this.height = height;
  }

  public void writePng(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * width, PIXELS_PER_POINT * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    draw(graphics);
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", out);
  }

  /** Labels are text elements, which can be searched and are never read as markup. */
  public void writeSvg(OutputStream out) throws IOException {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new Dimension(width, height));
      draw(graphics);
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      NodeList texts = root.getElementsByTagName("text");
      for (int index = texts.getLength() - 1; index >= 0; index--) {
        ((Element) texts.item(index)).setAttribute("font-family", FONT_FAMILY);
      }
      Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
      transformer.setOutputProperty(OutputKeys.ENCODING, UTF_8.name());
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      transformer.transform(new DOMSource(root), new StreamResult(text));
      text.append('\n').flush();
    } catch (ParserConfigurationException | TransformerException fault) {
      throw new IOException(fault.getMessage(), fault);
    }
  }

  private void draw(Graphics2D graphics) {
    // Otherwise rotated labels become outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    RenderingHints hints = chart.getRenderingHints();
    hints.put(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height));
  }
}
