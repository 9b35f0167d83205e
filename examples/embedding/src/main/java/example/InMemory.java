package example;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.audb.jdbc.AuRange;
import org.audb.jdbc.AuReader;
import org.audb.jdbc.AuTable;
import org.audb.jdbc.Multiplicity;

/** A table made in Java, and an answer read as typed ranges. */
public final class InMemory {
  private InMemory() {}

  public static void main(String[] arguments) throws SQLException {
    AuTable bids =
        AuTable.builder()
            .column("bidder", String.class)
            .rangeColumn("amount", Integer.class)
            .row("north", AuRange.of(100, 120, 150))
            .row("south", 110)
            .rowWith(Multiplicity.POSSIBLE, "west", AuRange.of(90, 95, null))
            .build();
    try (Connection connection = DriverManager.getConnection("jdbc:audb:mem:");
        Statement statement = connection.createStatement()) {
      bids.register(connection, "bids");
      ResultSet result = statement.executeQuery("SELECT * FROM bids ORDER BY amount DESC");
      AuReader reader = AuReader.of(result);
      while (result.next()) {
        AuRange<Integer> amount = reader.range("amount", Integer.class);
        System.out.println(result.getString("bidder") + " " + amount + " at " + reader.position());
      }
    }
  }
}
