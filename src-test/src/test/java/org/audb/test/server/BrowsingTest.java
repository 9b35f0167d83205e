package org.audb.test.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.audb.test.server.Access.Way;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.Column;
import schemacrawler.schema.Table;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.tools.utility.SchemaCrawlerUtility;
import sqlline.SqlLine;
import us.fatehi.utility.datasource.DatabaseConnectionSource;
import us.fatehi.utility.datasource.DatabaseConnectionSources;
import us.fatehi.utility.datasource.MultiUseUserCredentials;

/** What a tool sees when it browses: through DatabaseMetaData, sqlline and SchemaCrawler. */
class BrowsingTest {
  /** SchemaCrawler logs each step. Loggers that nobody holds lose their level. */
  private static final List<Logger> CRAWLER_LOGS =
      List.of(Logger.getLogger("schemacrawler"), Logger.getLogger("us.fatehi"));

  @TempDir static Path folder;
  private static Access access;

  @BeforeAll
  static void writeTables() throws IOException {
    Files.writeString(
        folder.resolve("a_b.csv"),
        "id,price,price_lb,price_ub,note\n1,2.50,2.00,3.25,\n2,4,4,4,x\n");
    Files.writeString(folder.resolve("axb.csv"), "n\n1\n");
    Files.writeString(folder.resolve("broken.csv"), "x,x_lb,x_ub\n1,5,0\n");
    Files.writeString(folder.resolve("cheap.sql"), "SELECT id FROM a_b WHERE price < 3");
    access = new Access(folder);
    CRAWLER_LOGS.forEach(log -> log.setLevel(Level.OFF));
  }

  @AfterAll
  static void stop() {
    access.close();
  }

  @ParameterizedTest
  @EnumSource
  void schemasTablesAndViewsAreListed(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(connection.getSchema()).isEqualTo("au");
      assertThat(Lines.of(about.getCatalogs())).isEmpty();
      assertThat(Lines.of(about.getSchemas(), "TABLE_SCHEM"))
          .containsExactly("BOUNDS", "GUESS", "RANGES", "au");
      assertThat(Lines.of(about.getTableTypes())).containsExactly("TABLE", "VIEW");
      assertThat(tables(about.getTables(null, null, "%", null)))
          .containsExactly(
              "au|a_b|TABLE",
              "au|axb|TABLE",
              "au|broken|TABLE",
              "BOUNDS|a_b|VIEW",
              "BOUNDS|axb|VIEW",
              "BOUNDS|broken|VIEW",
              "BOUNDS|cheap|VIEW",
              "GUESS|a_b|VIEW",
              "GUESS|axb|VIEW",
              "GUESS|broken|VIEW",
              "GUESS|cheap|VIEW",
              "RANGES|a_b|VIEW",
              "RANGES|axb|VIEW",
              "RANGES|broken|VIEW",
              "RANGES|cheap|VIEW",
              "au|cheap|VIEW");
      assertThat(tables(about.getTables("", "au", null, new String[] {"VIEW"})))
          .containsExactly("au|cheap|VIEW");
      assertThat(tables(about.getTables("other", null, null, null))).isEmpty();
      List<String> remarks = Lines.of(about.getTables(null, "au", null, null), "REMARKS");
      assertThat(remarks.get(0)).isEqualTo("AU table; uncertain columns: price");
      assertThat(remarks.get(2)).startsWith("Cannot be read").contains("line 2");
    }
  }

  @ParameterizedTest
  @EnumSource
  void patternsHaveEscapes(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(tables(about.getTables(null, "au", "a_b", null))).hasSize(2);
      assertThat(tables(about.getTables(null, "au", "a\\_b", null)))
          .containsExactly("au|a_b|TABLE");
      assertThat(
              Lines.of(
                  about.getColumns(null, "BOUNDS", "a\\_b", "%\\_lb"),
                  "COLUMN_NAME",
                  "ORDINAL_POSITION"))
          .containsExactly("price_lb|4", "row_lb|6");
      assertThat(Lines.of(about.getColumns(null, "au", "cheap", "%"), "COLUMN_NAME"))
          .containsExactly("id");
    }
  }

  @ParameterizedTest
  @EnumSource
  void columnsAreLogicalAndTyped(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      ResultSet columns = about.getColumns(null, "au", "%", null);
      assertThat(columns.getMetaData().getColumnCount()).isEqualTo(24);
      assertThat(
              Lines.of(
                  columns,
                  "TABLE_NAME",
                  "COLUMN_NAME",
                  "DATA_TYPE",
                  "TYPE_NAME",
                  "DECIMAL_DIGITS",
                  "IS_NULLABLE",
                  "REMARKS"))
          .containsExactly(
              "a_b|id|4|INTEGER|0|NO|null",
              "a_b|price|3|DECIMAL|2|NO|uncertain",
              "a_b|note|12|VARCHAR|null|YES|null",
              "axb|n|4|INTEGER|0|NO|null",
              "cheap|id|4|INTEGER|0|NO|null");
      assertThat(Lines.of(about.getTypeInfo(), "TYPE_NAME", "LITERAL_PREFIX"))
          .contains("DECIMAL|null", "DATE|DATE '");
      assertThat(Lines.of(about.getPrimaryKeys(null, "au", "a_b"))).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void generatedSqlGetsJustItsColumns(Way way) throws SQLException {
    try (Connection connection = access.connect(way)) {
      assertThat(
              Lines.of(
                  connection,
                  "SELECT \"t\".\"id\", \"t\".\"price_ub\" FROM \"BOUNDS\".\"a_b\" \"t\" ORDER BY 2 DESC"))
          .containsExactly("2|4.00", "1|3.25");
      assertThat(Lines.of(connection, "SELECT * FROM guess.cheap")).containsExactly("1");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDED", "CLIENT"})
  void everyQuestionAboutOurDriversHasAnAnswer(Way way) throws Exception {
    try (Connection connection = access.connect(way)) {
      DatabaseMetaData about = connection.getMetaData();
      for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes())
                .map(type -> type == int.class ? (Object) 0 : type == boolean.class ? false : null)
                .toArray();
        if (method.invoke(about, arguments) instanceof ResultSet listing) {
          assertThat(listing.getMetaData().getColumnCount()).as(method.getName()).isPositive();
          Lines.of(listing);
        }
      }
      assertThat(about.getDatabaseProductName()).isEqualTo("AU-DB for Calcite");
      assertThat(about.getDatabaseProductVersion()).isEqualTo(about.getDriverVersion());
      assertThat(about.storesMixedCaseIdentifiers()).isTrue();
      assertThat(about.nullsAreSortedHigh()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLIENT", "PROTOBUF", "JSON"})
  void sqllineBrowsesAndQueries(Way way) throws Exception {
    String[] arguments = {
      "-u",
      access.url(way),
      "-n",
      "",
      "-p",
      "",
      "--outputformat=csv",
      "--historyfile=" + folder.resolve(".history"),
      "-e",
      "!tables",
      "-e",
      "!columns a_b",
      "-e",
      "SELECT id, price FROM a_b ORDER BY price LIMIT 1;"
    };
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    SqlLine shell = new SqlLine();
    shell.setOutputStream(printed);
    shell.setErrorStream(printed);
    SqlLine.Status status = shell.begin(arguments, InputStream.nullInputStream(), false);
    assertThat(printed.toString(UTF_8))
        .contains(
            "'BOUNDS','cheap','VIEW'",
            "'a_b','price','3','DECIMAL'",
            "'1','2.50','2.00','3.25','1','1','1'");
    assertThat(status).isEqualTo(SqlLine.Status.OK);
  }

  @ParameterizedTest
  @EnumSource
  void schemaCrawlerBrowsesAndQueries(Way way) throws Exception {
    try (DatabaseConnectionSource source =
        DatabaseConnectionSources.newDatabaseConnectionSource(
            access.url(way), new MultiUseUserCredentials())) {
      Catalog catalog =
          SchemaCrawlerUtility.getCatalog(
              source, SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions());
      assertThat(catalog.getTables()).hasSize(16);
      Table view =
          catalog.getTables().stream()
              .filter(
                  table ->
                      table.getSchema().getName().equals("BOUNDS") && table.getName().equals("a_b"))
              .findFirst()
              .orElseThrow();
      assertThat(view.getTableType().isView()).isTrue();
      assertThat(view.getColumns())
          .extracting(Column::getName)
          .containsExactly(
              "id", "price", "note", "price_lb", "price_ub", "row_lb", "row_sg", "row_ub");
      assertThat(view.getColumns().get(4).getColumnDataType().getTypeMappedClass().getSimpleName())
          .isEqualTo("BigDecimal");
      try (Connection connection = source.get()) {
        assertThat(Lines.of(connection, "SELECT price_ub FROM " + view.getFullName()))
            .containsExactly("3.25", "4.00");
      }
    }
  }

  private static List<String> tables(ResultSet listing) throws SQLException {
    return Lines.of(listing, "TABLE_SCHEM", "TABLE_NAME", "TABLE_TYPE");
  }
}
