package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A top-k over a folder of CSV files, in plain JDBC. */
public final class WithDriver {
  private WithDriver() {}

  public static void main(String[] arguments) throws SQLException {
    String sql = "SELECT store, revenue FROM stores ORDER BY revenue DESC LIMIT ?";
    try (Connection connection = DriverManager.getConnection("jdbc:audb:data");
        PreparedStatement query = connection.prepareStatement(sql)) {
      query.setInt(1, 2);
      ResultSet result = query.executeQuery();
      while (result.next()) {
        System.out.printf(
            "%s: %d to %d, %s in the top 2%n",
            result.getString("store"),
            result.getInt("revenue_lb"),
            result.getInt("revenue_ub"),
            result.getLong("row_lb") > 0 ? "certainly" : "possibly");
      }
    }
  }
}
