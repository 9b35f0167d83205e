package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A model of two folders, a view, and a database behind Calcite's JDBC adapter. */
class MixedModelTest {
  @TempDir static Path folder;
  private static Access access;

  @BeforeAll
  static void writeModel() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("now")).resolve("t.csv"),
        "id,x,x_lb,x_ub\n1,5,4,7\n2,1,1,2\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("before")).resolve("t.csv"),
        "id,x,x_lb,x_ub\n1,0,0,9\n");
    String database = "jdbc:duckdb:" + folder.resolve("shop.db");
    try (Connection connection = DriverManager.getConnection(database);
        Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE labels (id INTEGER, label VARCHAR, price DECIMAL(4, 1), since DATE)");
      statement.execute("INSERT INTO labels VALUES (1, 'first', 2.5, DATE '2020-02-29')");
    }
    String model =
        """
        version: 1.0
        defaultSchema: now
        schemas:
        - name: before
          type: custom
          factory: org.audb.csv.AuSchemaFactory
          operand: {directory: before}
        - name: now
          type: custom
          factory: org.audb.csv.AuSchemaFactory
          operand: {directory: now}
          tables:
          - {name: best, type: view, sql: SELECT id FROM t ORDER BY x DESC LIMIT 1}
        - {name: shop, type: jdbc, jdbcUrl: '%s', jdbcSchema: main}
        """;
    access = new Access(Files.writeString(folder.resolve("model.yaml"), model.formatted(database)));
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "PROTOBUF"})
  void everySchemaIsBrowsed(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(Lines.of(about.getTables(null, "BOUNDS", null, null), "TABLE_NAME", "REMARKS"))
          .contains(
              "before_t|BOUNDS of before.t",
              "best|BOUNDS of now.best",
              "labels|BOUNDS of shop.labels",
              "t|BOUNDS of now.t");
      assertThat(Lines.of(about.getColumns(null, "now", "t", null), "COLUMN_NAME"))
          .containsExactly("id", "x");
      assertThat(Lines.of(about.getTables(null, "now", null, null), "TABLE_NAME", "TABLE_TYPE"))
          .containsExactly("t|TABLE", "best|VIEW");
      assertThat(
              Lines.of(
                  about.getColumns(null, "shop", null, "price"), "TYPE_NAME", "DECIMAL_DIGITS"))
          .containsExactly("DECIMAL|1");
      assertThat(Lines.of(connection, "SELECT x_ub FROM BOUNDS.before_t")).containsExactly("9");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "PROTOBUF"})
  void aQueryJoinsThem(Way way) throws SQLException {
    try (Connection connection = access.connect(way, "result", "text")) {
      PreparedStatement query =
          connection.prepareStatement(
              "SELECT label, since, x * price FROM t JOIN shop.labels USING (id) WHERE price < ?");
      for (double limit : new double[] {2.51, 123_456}) {
        query.setDouble(1, limit);
        assertThat(Lines.of(query.executeQuery()))
            .containsExactly("first|2020-02-29|[10.0/12.5/17.5]|certain");
      }
    }
  }
}
