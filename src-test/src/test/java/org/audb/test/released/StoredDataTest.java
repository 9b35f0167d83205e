package org.audb.test.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.remote.Driver.Serialization;
import org.audb.server.internal.AuServer;
import org.audb.server.internal.Endpoint;
import org.audb.server.internal.ServerLimits;
import org.audb.test.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens what the release 1c6dbf1 wrote or read. It wrote the CSV files in {@code data} and the file
 * of users, and {@code answers} has what it made of each table and view. None of them may change.
 */
class StoredDataTest {
  private static final Path STORED = Path.of("src/test/resources/org/audb/test/released");

  @ParameterizedTest
  @CsvSource({
    "data, kinds",
    "data;findBounds=true, kinds",
    "data, typed",
    "data, ranking",
    "data;findBounds=true, ranking",
    "data, rates",
    "data, margins",
    "data, pairs",
    "model.json, export",
    "model.json, intervals",
    "model.json, pairs"
  })
  void aTableOrViewOpensWhole(String source, String table) throws IOException {
    Run run =
        Run.audb(
            "query",
            STORED.resolve(source),
            "SELECT * FROM " + table,
            "--format",
            "csv",
            "--typed-header");
    List<String> released = Files.readAllLines(STORED.resolve("answers/" + table + ".csv"));
    assertThat(run.out().lines()).as(run.err()).containsExactlyElementsOf(released);
  }

  @Test
  void everyUserStillGetsIn() throws SQLException {
    Endpoint endpoint =
        new Endpoint(
            "127.0.0.1", 0, Serialization.PROTOBUF, STORED.resolve("users.txt"), false, null);
    try (AuServer server =
        AuServer.start(STORED.resolve("data").toString(), endpoint, ServerLimits.DEFAULT)) {
      for (Map.Entry<String, String> user :
          Map.of("analyst", "open s\u00e9same", "viewer", "second").entrySet()) {
        try (Connection connection =
            DriverManager.getConnection(server.clientUrl(), user.getKey(), user.getValue())) {
          ResultSet count = connection.createStatement().executeQuery("SELECT COUNT(*) FROM rates");
          assertThat(count.next()).isTrue();
          assertThat(count.getInt(1)).isEqualTo(4);
        }
      }
    }
  }
}
