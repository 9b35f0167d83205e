package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Plain SQL on Calcite's own driver, which answers it in the guess world. */
public final class WithRules {
  private WithRules() {}

  public static void main(String[] arguments) throws SQLException {
    String url = "jdbc:calcite:model=model.json;caseSensitive=false";
    String sql = "SELECT store, revenue FROM stores ORDER BY revenue DESC LIMIT 2";
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      ResultSet plan = statement.executeQuery("EXPLAIN PLAN FOR " + sql);
      plan.next();
      System.out.print(plan.getString(1));
      ResultSet result = statement.executeQuery(sql);
      while (result.next()) {
        System.out.println(result.getString(1) + " " + result.getInt(2));
      }
    }
  }
}
