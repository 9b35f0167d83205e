package example;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.jdbc.Driver;
import org.audb.calcite.AuPrepare;

/** A Calcite connection on which SQL gives bounds. */
public final class WithPrepare {
  private WithPrepare() {}

  public static void main(String[] arguments) throws SQLException {
    Driver driver = new Driver().withPrepareFactory(AuPrepare::new);
    String sql = "SELECT store FROM stores WHERE revenue > ? ORDER BY revenue DESC LIMIT ?";
    try (Connection connection = driver.connect("jdbc:calcite:model=model.json", new Properties());
        PreparedStatement query = connection.prepareStatement(sql)) {
      query.setInt(1, 50);
      query.setInt(2, 2);
      ResultSet result = query.executeQuery();
      while (result.next()) {
        System.out.printf(
            "%s: place %d to %d%n",
            result.getString("store"), result.getLong("row_pos_lb"), result.getLong("row_pos_ub"));
      }
    }
  }
}
