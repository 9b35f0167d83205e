package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.apache.calcite.jdbc.Driver;
import org.audb.calcite.AuPrepare;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The same rows give the same kind of worlds from every source, by every way in. */
class DrawnSourcesTest {
  private static final String TOP =
      "SELECT id, ROUND(chance, 1) FROM CHANCES((SELECT id FROM %s WHERE id < ?"
          + " ORDER BY x DESC LIMIT 1), worlds => ?, level => ?)";

  /** The two readings ask a database for different rows and columns. */
  private static final String TWICE =
      "SELECT MAX(ABS(d)), COUNT(DISTINCT x) FROM WORLDS((SELECT a.x, a.x - b.x AS d"
          + " FROM %1$s a JOIN (SELECT id, x FROM %1$s WHERE id > 1) b ON a.id = b.id"
          + " WHERE a.label = 'b'), worlds => 200)";

  @TempDir static Path folder;
  private static String database;
  private static Path model;

  @BeforeAll
  static void writeSources() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("files")).resolve("t.csv"),
        "id,label,x,x_lb,x_ub\n1,a,10,8,12\n2,b,12,10,14\n3,c,99,99,99\n");
    database = "jdbc:duckdb:" + folder.resolve("stored.db");
    try (Connection connection = DriverManager.getConnection(database);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t AS FROM '" + folder.resolve("files/t.csv") + "'");
    }
    String schemas =
        """
        version: 1.0
        defaultSchema: files
        schemas:
        - {name: files, type: custom, factory: org.audb.csv.AuSchemaFactory, operand: {directory: files}}
        - {name: adapted, type: jdbc, jdbcUrl: '%s', jdbcSchema: main}
        """;
    model = Files.writeString(folder.resolve("model.yaml"), schemas.formatted(database));
  }

  @ParameterizedTest
  @EnumSource
  void ofFilesAndCalcitesAdapter(Way way) throws SQLException {
    try (Access access = new Access(model);
        Connection connection = access.connect(way)) {
      check(connection, "t");
      check(connection, "adapted.t");
    }
  }

  @Test
  void ofADatabase() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:audb:" + database)) {
      check(connection, "t");
    }
  }

  @Test
  void throughCalcitesDriver() throws SQLException {
    try (Connection connection =
        new Driver()
            .withPrepareFactory(AuPrepare::new)
            .connect("jdbc:calcite:model=" + model, new Properties())) {
      check(connection, "t");
    }
  }

  /** The guesses are 1.16 standard deviations of their difference apart. */
  private static void check(Connection connection, String table) throws SQLException {
    try (PreparedStatement top = connection.prepareStatement(TOP.formatted(table))) {
      top.setInt(1, 3);
      top.setInt(2, 2000);
      top.setDouble(3, 0.9);
      assertThat(Lines.of(top.executeQuery())).containsExactly("2|0.9", "1|0.1");
    }
    assertThat(Lines.of(connection, TWICE.formatted(table))).containsExactly("0|5");
  }
}
