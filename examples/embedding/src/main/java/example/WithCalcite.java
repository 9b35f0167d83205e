package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The same files under Calcite's own driver, through a model. */
public final class WithCalcite {
  private WithCalcite() {}

  public static void main(String[] arguments) throws SQLException {
    String url = "jdbc:calcite:model=model.json;caseSensitive=false";
    String sql =
        """
        SELECT store, row_pos_lb, row_pos_ub
        FROM TABLE(au.query('SELECT store FROM stores ORDER BY revenue DESC'))
        WHERE store IN (SELECT store FROM leaders)
        ORDER BY row_pos""";
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery(sql);
      while (result.next()) {
        System.out.printf(
            "%s: place %d to %d%n", result.getString(1), result.getLong(2), result.getLong(3));
      }
    }
  }
}
