package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelRunner;
import org.audb.calcite.AuPrograms;
import org.audb.calcite.AuTables;

/** A plan from RelBuilder, over a table of another adapter. */
public final class WithBuilder {
  private WithBuilder() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:calcite:")) {
      SchemaPlus root = connection.unwrap(CalciteConnection.class).getRootSchema();
      root.add("bids", AuTables.encoded(new Bids()));

      RelBuilder builder =
          RelBuilder.create(Frameworks.newConfigBuilder().defaultSchema(root).build());
      RelNode plan = builder.scan("bids").sortLimit(0, 1, builder.desc(builder.field("x"))).build();
      try (PreparedStatement query =
          connection.unwrap(RelRunner.class).prepareStatement(AuPrograms.bounds(plan))) {
        ResultSet result = query.executeQuery();
        while (result.next()) {
          System.out.printf(
              "%s can win with %d to %d%n",
              result.getString("bidder"), result.getInt("x_lb"), result.getInt("x_ub"));
        }
      }
    }
  }
}
