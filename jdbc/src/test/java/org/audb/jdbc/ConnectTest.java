package org.audb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.audb.jdbc.Queries.assertFails;
import static org.audb.jdbc.Queries.table;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of SOURCE, and the options. */
class ConnectTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTable() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "id,x,x_lb,x_ub\n1,5,4,7\n");
  }

  @Test
  void eachResultFormHasItsColumns() throws SQLException {
    assertThat(select(folder + ""))
        .containsExactly("x x_lb x_ub row_lb row_sg row_ub", "5 4 7 1 1 1");
    assertThat(select(folder + ";result=text")).containsExactly("x row", "[4/5/7] certain");
    assertThat(select(folder + "; Result = GUESS ;")).containsExactly("x", "5");
    assertThat(select(folder.resolve("t.csv") + ";result=guess")).containsExactly("x", "5");
  }

  @Test
  void theUrlWinsOverProperties() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("result", "guess");
    properties.setProperty("aToolsOwnSetting", "1");
    try (Connection plain = DriverManager.getConnection("jdbc:audb:" + folder, properties);
        Connection text =
            DriverManager.getConnection("jdbc:audb:" + folder + ";result=text", properties)) {
      assertThat(table(plain, "SELECT x FROM t")).last().isEqualTo("5");
      assertThat(table(text, "SELECT x FROM t")).last().isEqualTo("[4/5/7] certain");
    }
  }

  @Test
  void aPathMayHoldSemicolons() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("a;b=c d"));
    Files.copy(folder.resolve("t.csv"), odd.resolve("t.csv"));
    assertThat(select(odd + ";result=guess")).containsExactly("x", "5");
  }

  @Test
  void badOptionsAndSourcesAreNamed() {
    assertFails("HY024", () -> select(folder + ";result=all"))
        .contains("'all'", "bounds, text, guess");
    assertFails("HY024", () -> select(folder + ";reslt=text"))
        .contains("'reslt'", "result, method");
    assertFails("HY024", () -> select(folder + ";result")).contains("needs a value");
    assertFails("HY024", () -> select(folder + ";timeZone=Mars")).contains("'Mars'");
    assertFails("3F000", () -> select(folder + ";schema=no")).contains("'no'", "BOUNDS");
    assertFails("08001", () -> select("")).contains("No SOURCE");
    assertFails("08001", () -> select(folder + "/none")).contains("no file or folder", "none");
  }

  @Test
  void theSchemaCanBeChosen() throws SQLException {
    try (Connection connection = connect(folder + ";schema=guess")) {
      assertThat(connection.getSchema()).isEqualTo("GUESS");
      assertThat(table(connection, "SELECT * FROM t")).containsExactly("id x", "1 5");
      connection.setSchema("Bounds");
      assertThat(table(connection, "SELECT x_ub FROM t")).containsExactly("x_ub", "7");
    }
  }

  @Test
  void addedAndChangedFilesAreSeen() throws Exception {
    try (Connection connection = connect(folder + ";result=guess")) {
      assertThat(table(connection, "SELECT x FROM t")).last().isEqualTo("5");
      Files.writeString(folder.resolve("t.csv"), "x\nother\n");
      Files.writeString(folder.resolve("u.csv"), "y\n2\n");
      assertThat(table(connection, "SELECT x FROM t")).last().isEqualTo("other");
      assertThat(table(connection, "SELECT y FROM GUESS.u")).last().isEqualTo("2");
    }
  }

  @Test
  void warningsFromLoadingReachTheStatement() throws Exception {
    Files.writeString(folder.resolve("days.csv"), "seen\n01/02/2020\n03/04/2020\n");
    try (Connection connection = connect(folder + "");
        Statement statement = connection.createStatement()) {
      statement.executeQuery("SELECT * FROM days");
      assertThat(statement.getWarnings().getMessage()).contains("seen");
      statement.executeQuery("SELECT * FROM t");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }

  @Test
  void aModelMixesAdaptersAndViews() throws Exception {
    Path model =
        model(
            """
            {version: '1.0', defaultSchema: 'files', schemas: [
              {name: 'files', type: 'custom', factory: 'org.audb.csv.AuSchemaFactory',
               operand: {directory: '.'},
               tables: [{name: 'doubled', type: 'view', sql: 'SELECT id, 2 * x AS y FROM t'}]},
              {name: 'java', type: 'custom',
               factory: 'org.apache.calcite.adapter.java.ReflectiveSchema$Factory',
               operand: {class: 'org.audb.jdbc.ConnectTest$Plain'}}]}
            """);
    try (Connection connection = connect(model + ";result=text")) {
      assertThat(table(connection, "SELECT label, y FROM doubled JOIN java.labels USING (id)"))
          .containsExactly("label y row", "first [8/10/14] certain");
      assertThat(table(connection, "SELECT y_ub FROM BOUNDS.doubled")).last().isEqualTo("14");
    }
  }

  @Test
  void aBrokenModelIsExplained() throws IOException {
    Path unclosed = model("{version: '1.0',\n schemas: [");
    assertFails("08001", () -> connect(unclosed + "")).contains("model.json", "line 2");
    Path unknown =
        model("{version: '1.0', schemas: [{name: 's', type: 'custom', factory: 'no.Such'}]}");
    assertFails("08001", () -> connect(unknown + "")).contains("no.Such", "class path");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:nosuch:db?user=u&password=s3cr3t&ssl=true",
        "jdbc:nosuch://u:s3cr3t@localhost/db",
        "jdbc:nosuch:db;PWD={s3cr3t};result=guess",
        "jdbc:nosuch:db;password=s3cr3t;result=wrong",
        "nosuch://u:s3cr3t@localhost/db"
      })
  void noFaultShowsAPassword(String source) {
    Throwable fault = catchThrowable(() -> select(source));
    assertThat(fault).isInstanceOf(SQLException.class);
    assertThat(Throwables.getStackTraceAsString(fault)).doesNotContain("s3cr3t");
  }

  @Test
  void theUrlIsReportedWithoutItsPassword() throws SQLException {
    try (Connection connection = connect("mem:;password=s3cr3t;result=text")) {
      assertThat(connection.getMetaData().getURL())
          .isEqualTo("jdbc:audb:mem:;password=***;result=text");
    }
  }

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("model.json"), text);
  }

  private static Connection connect(String source) throws SQLException {
    return DriverManager.getConnection("jdbc:audb:" + source);
  }

  private static List<String> select(String source) throws SQLException {
    try (Connection connection = connect(source)) {
      return table(connection, "SELECT x FROM t");
    }
  }

  /** A schema for Calcite's reflective adapter. */
  public static final class Plain {
    public final Label[] labels = {new Label()};
  }

  /** Its one row. */
  public static final class Label {
    public final int id = 1;
    public final String label = "first";
  }
}
