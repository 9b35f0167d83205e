package org.audb.benchmarks.internal.report;

import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.style.Styler;

/** Draws the engines' times side by side. */
public final class Chart {
  private static final Color[] COLORS = {
    new Color(0x0072B2),
    new Color(0xE69F00),
    new Color(0x999999),
    new Color(0x666666),
    new Color(0x333333)
  };

  private Chart() {}

  /** Writes a PNG with a group of bars for each job, and in it a bar for each engine. */
  public static void write(String file, List<String> jobs, Map<String, List<Double>> milliseconds)
      throws IOException {
    CategoryChart chart =
        new CategoryChartBuilder()
            .width(900)
            .height(420)
            .title("One million rows, 5% uncertain, every cell read over JDBC")
            .yAxisTitle("milliseconds (log scale)")
            .build();
    chart.getStyler().setYAxisLogarithmic(true).setYAxisMin(1.0).setYAxisDecimalPattern("#,##0");
    chart.getStyler().setPlotGridVerticalLinesVisible(false);
    chart.getStyler().setLegendPosition(Styler.LegendPosition.OutsideS);
    chart.getStyler().setLegendLayout(Styler.LegendLayout.Horizontal);
    chart.getStyler().setChartBackgroundColor(Color.WHITE).setSeriesColors(COLORS);
    milliseconds.forEach((engine, times) -> chart.addSeries(engine, jobs, times));
    BitmapEncoder.saveBitmap(chart, file, BitmapEncoder.BitmapFormat.PNG);
  }
}
