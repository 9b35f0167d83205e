import java.awt.image.BufferedImage;
import java.io.File;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import net.sf.jasperreports.charts.JRChart;
import net.sf.jasperreports.charts.JRChartCustomizer;
import net.sf.jasperreports.engine.JRPrintElement;
import net.sf.jasperreports.engine.JRPrintText;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.JasperPrint;
import net.sf.jasperreports.engine.JasperPrintManager;
import net.sf.jasperreports.engine.JasperReport;
import org.jfree.chart.JFreeChart;
import org.jfree.data.category.CategoryDataset;

/** Browses a server as a report designer does, and has JasperReports sum and chart its orders. */
public final class ChartReport {
  private ChartReport() {}

  /** Takes the URL, a user, the password, the report's design and the picture to write. */
  public static void main(String[] arguments) throws Exception {
    JasperReport report = JasperCompileManager.compileReport(arguments[3]);
    try (Connection connection =
        DriverManager.getConnection(arguments[0], arguments[1], arguments[2])) {
      browse(connection.getMetaData());
      for (String sql :
          List.of(
              "SELECT * FROM RANGES.orders ORDER BY region",
              "SELECT region, UPPER_BOUND(SUM(amount)) AS amount FROM orders GROUP BY 1 ORDER BY 1",
              "SELECT * FROM orders ORDER BY region")) {
        System.out.println(sql);
        JasperPrint print =
            JasperFillManager.fillReport(report, new HashMap<>(Map.of("sql", sql)), connection);
        List<String> texts = new ArrayList<>();
        for (JRPrintElement element : print.getPages().get(0).getElements()) {
          if (element instanceof JRPrintText text) {
            texts.add(text.getFullText());
          }
        }
        System.out.println("  text " + texts);
        BufferedImage page = (BufferedImage) JasperPrintManager.printPageToImage(print, 0, 1);
        ImageIO.write(page, "png", new File(arguments[4]));
      }
    }
  }

  private static void browse(DatabaseMetaData about) throws SQLException {
    System.out.println(about.getDatabaseProductName());
    try (ResultSet tables = about.getTables(null, null, "%", new String[] {"TABLE", "VIEW"})) {
      while (tables.next()) {
        String schema = tables.getString("TABLE_SCHEM");
        String table = tables.getString("TABLE_NAME");
        List<String> names = new ArrayList<>();
        try (ResultSet columns = about.getColumns(null, schema, table, "%")) {
          while (columns.next()) {
            names.add(columns.getString("COLUMN_NAME"));
          }
        }
        System.out.println(schema + "." + table + " " + names);
      }
    }
  }

  /** Prints the bars that the chart is about to draw. */
  public static final class Bars implements JRChartCustomizer {
    @Override
    public void customize(JFreeChart chart, JRChart design) {
      CategoryDataset bars = chart.getCategoryPlot().getDataset();
      for (int bar = 0; bar < bars.getColumnCount(); bar++) {
        System.out.println("  bar " + bars.getColumnKey(bar) + " " + bars.getValue(0, bar));
      }
    }
  }
}
