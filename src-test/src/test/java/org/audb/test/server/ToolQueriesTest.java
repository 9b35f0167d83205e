package org.audb.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.server.Lines.assertRefused;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.MetaDataOperation;
import org.apache.calcite.avatica.remote.Service;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The SQL that tools write, under the URL that is printed for them. */
class ToolQueriesTest {
  @TempDir static Path folder;
  private static Access access;

  @BeforeAll
  static void writeTables() throws Exception {
    Files.writeString(
        folder.resolve("orders.csv"),
        """
        region,placed,opens,amount,amount_lb,amount_ub,row_lb,row_sg,row_ub
        north,2024-01-05 10:00:00,09:00:00,10.5,10.0,12.0,1,2,3
        north,2024-01-06 10:00:00,09:00:00,500.0,400.0,600.0,0,0,1
        south,2024-01-07 10:00:00,09:00:00,7.0,7.0,7.0,0,1,1
        west,2024-01-08 10:00:00,09:00:00,900.0,900.0,901.0,0,0,1
        """);
    Files.writeString(folder.resolve("managers.csv"), "region,desk\nnorth,1\nsouth,2\n");
    Files.writeString(
        folder.resolve("top.sql"),
        "SELECT region, amount FROM orders ORDER BY amount DESC LIMIT 2; -- the largest");
    access = new Access(folder);
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @EnumSource
  void aToolGetsTheRowsOfTheGuessWorld(Way way) throws SQLException {
    try (Connection connection = Access.connect(access.urlForTools(way))) {
      assertThat(Lines.of(connection, "SELECT region, amount FROM orders"))
          .containsExactly("north|10.5", "north|10.5", "south|7.0");
      assertThat(
              Lines.of(connection, "SELECT region, SUM(amount) FROM orders GROUP BY 1 ORDER BY 1"))
          .containsExactly("north|21.0", "south|7.0");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyCallDescribesTheSameColumns(Way way) throws SQLException {
    try (Connection connection = Access.connect(access.urlForTools(way))) {
      for (String schema : Lines.of(connection.getMetaData().getSchemas(), "TABLE_SCHEM")) {
        List<String> promised =
            Lines.of(
                connection.getMetaData().getColumns(null, schema, "orders", null),
                "COLUMN_NAME",
                "TYPE_NAME",
                "COLUMN_SIZE",
                "NULLABLE");
        String sql = "SELECT * FROM " + schema + ".orders";
        for (String ending : List.of("", " WHERE 1=0", " LIMIT 0", " ORDER BY amount LIMIT 1")) {
          PreparedStatement query = connection.prepareStatement(sql + ending);
          assertThat(columns(query.getMetaData())).isEqualTo(promised);
          assertThat(columns(query.executeQuery().getMetaData())).isEqualTo(promised);
        }
      }
      int precision = way == Way.EMBEDDED || way == Way.CLIENT ? 23 : 3;
      PreparedStatement query =
          connection.prepareStatement("SELECT placed FROM orders WHERE placed > ?");
      assertThat(query.getMetaData().getPrecision(1)).isEqualTo(precision);
      assertThat(query.getParameterMetaData().getPrecision(1)).isEqualTo(precision);
      assertThat(Lines.of(connection.getMetaData().getTypeInfo(), "TYPE_NAME", "PRECISION"))
          .contains("TIMESTAMP|" + precision);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLIENT", "PROTOBUF"})
  void rangesHoldsTheGuessWorldWithErrorBars(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(Lines.of(about.getColumns(null, "RANGES", "orders", null), "COLUMN_NAME"))
          .containsExactly("region", "placed", "opens", "amount", "amount_lb", "amount_ub");
      assertThat(
              Lines.of(
                  connection, "SELECT region, amount, amount_lb, amount_ub FROM RANGES.orders"))
          .containsExactly("north|10.5|10.0|12.0", "north|10.5|10.0|12.0", "south|7.0|7.0|7.0");
      assertThat(Lines.of(about.getColumns(null, "RANGES", "top", "row%"), "COLUMN_NAME"))
          .containsExactly("row_pos", "row_pos_lb", "row_pos_ub");
      assertThat(Lines.of(connection, "SELECT * FROM RANGES.top"))
          .containsExactly("north|10.5|10.0|12.0|1|1|3", "north|10.5|10.0|12.0|2|2|4");
      assertThat(Lines.of(about.getColumns(null, "BOUNDS", "top", "row%"), "COLUMN_NAME"))
          .containsExactly("row_lb", "row_sg", "row_ub");
    }
  }

  @Test
  void ordinaryTablesCanBeJoinedInEverySchema() throws SQLException {
    try (Connection connection = access.connect(Way.CLIENT)) {
      for (String schema : List.of("BOUNDS", "GUESS", "RANGES")) {
        connection.setSchema(schema);
        ResultSet columns = connection.getMetaData().getColumns(null, schema, "managers", null);
        assertThat(Lines.of(columns, "COLUMN_NAME")).containsExactly("region", "desk");
        assertThat(
                Lines.of(
                    connection, "SELECT amount FROM orders NATURAL JOIN managers WHERE desk = 2"))
            .containsExactly("7.0");
      }
    }
  }

  /** North has one to three orders of 10 to 12, and perhaps one of 400 to 600. */
  @Test
  void aCalculatedFieldBoundsTheToolsOwnSum() throws SQLException {
    try (Connection connection = Access.connect(access.urlForTools(Way.CLIENT))) {
      assertThat(
              Lines.of(
                  connection,
                  "SELECT region, SUM(amount), LOWER_BOUND(SUM(amount)), UPPER_BOUND(SUM(amount))"
                      + " FROM orders GROUP BY region ORDER BY region"))
          .containsExactly("north|21.0|10.0|636.0", "south|7.0|7.0|7.0");
    }
  }

  @Test
  void rangesFollowsAViewThatIsEdited(@TempDir Path other) throws Exception {
    Files.writeString(other.resolve("t.csv"), "x,x_lb,x_ub\n5,,7\n");
    Files.writeString(other.resolve("v.sql"), "SELECT x FROM t");
    try (Connection connection = Access.connect("jdbc:audb:" + other)) {
      PreparedStatement query = connection.prepareStatement("SELECT * FROM RANGES.v");
      assertThat(Lines.of(query.executeQuery())).containsExactly("5|null|7");
      Files.writeString(other.resolve("v.sql"), "SELECT x FROM t ORDER BY x");
      assertThat(Lines.of(query.executeQuery())).containsExactly("5|null|7|1|1|1");
      Files.writeString(other.resolve("v.sql"), "SELECT x FROM RANGES.v");
      assertRefused("42000", query::executeQuery).contains("depends on itself");
    }
  }

  @Test
  void theEscapesOfJdbcAreRead() throws SQLException {
    try (Connection connection = Access.connect(access.urlForTools(Way.PROTOBUF))) {
      assertThat(
              Lines.of(
                  connection,
                  "SELECT m.region, o.amount FROM {oj managers m LEFT OUTER JOIN orders o"
                      + " ON m.region = o.region AND o.placed < {ts '2024-01-06 00:00:00'}}"
                      + " WHERE m.region || '%' LIKE 's%!%' {escape '!'} {limit 5}"))
          .containsExactly("south|null");
    }
  }

  /** The query fails if it is run. */
  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "PROTOBUF"})
  void aProbeIsNotRun(Way way) throws SQLException {
    String failing = "SELECT * FROM (SELECT SUM(amount / (amount - 7)) AS q FROM orders) t";
    try (Connection connection = access.connect(way)) {
      for (String ending :
          List.of(
              " LIMIT 0",
              " ORDER BY q FETCH FIRST 0 ROWS ONLY",
              " WHERE 1=0",
              " WHERE FALSE",
              " WHERE q > 1 AND 1 <> 1")) {
        ResultSet probe = connection.createStatement().executeQuery(failing + ending);
        assertThat(probe.getMetaData().getColumnLabel(2)).isEqualTo("q_lb");
        assertThat(probe.next()).isFalse();
      }
      PreparedStatement limited = connection.prepareStatement(failing + " LIMIT ?");
      limited.setInt(1, 0);
      assertThat(Lines.of(limited.executeQuery())).isEmpty();
      limited.setInt(1, 1);
      assertRefused("22012", limited::executeQuery);
      assertRefused("22012", () -> Lines.of(connection, failing + " WHERE 1=1"));
      assertThat(Lines.of(connection, "SELECT COUNT(*) FROM GUESS(orders) WHERE 1=0"))
          .containsExactly("0");
    }
  }

  /** These are the requests of Python's phoenixdb. */
  @Test
  void metadataCanBeAskedForThroughSyncResults() throws SQLException {
    try (AvaticaConnection connection =
        access.connect(Way.PROTOBUF).unwrap(AvaticaConnection.class)) {
      Service service = connection.getService();
      int id = connection.createStatement().getId();
      for (QueryState none :
          List.of(
              new QueryState(MetaDataOperation.GET_PRIMARY_KEYS, null, "au", "orders"),
              new QueryState(MetaDataOperation.GET_INDEX_INFO, null, "au", "orders", true, true))) {
        assertThat(
                service.apply(new Service.SyncResultsRequest(connection.id, id, none, 0))
                    .moreResults)
            .isFalse();
      }
      QueryState columns = new QueryState(MetaDataOperation.GET_COLUMNS, null, "au", "orders", "%");
      assertThat(
              service.apply(new Service.SyncResultsRequest(connection.id, id, columns, 0))
                  .moreResults)
          .isTrue();
      assertThat(service.apply(new Service.FetchRequest(connection.id, id, 0, 100)).frame.rows)
          .hasSize(4);
    }
  }

  private static List<String> columns(ResultSetMetaData about) throws SQLException {
    List<String> columns = new ArrayList<>();
    for (int index = 1; index <= about.getColumnCount(); index++) {
      columns.add(
          String.join(
              "|",
              about.getColumnLabel(index),
              about.getColumnTypeName(index),
              String.valueOf(about.getPrecision(index)),
              String.valueOf(about.isNullable(index))));
    }
    return columns;
  }
}
