package org.audb.test.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.tools.ToolProvider;
import org.audb.jdbc.AuRange;
import org.audb.jdbc.AuReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to embed. The script .ci/consumer runs them, against the installed jars. */
class EmbeddingExamplesTest {
  private static final Path PROJECT = Path.of("..", "examples", "embedding");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WithDriver",
        "WithCalcite",
        "InMemory",
        "WithRules",
        "WithPrepare",
        "WithBuilder"
      })
  void anExampleCompilesAndIsWhatTheManualShows(String name, @TempDir Path classes)
      throws Exception {
    Path source = PROJECT.resolve("src/main/java/example/" + name + ".java");
    String[] arguments = {
      "-proc:none",
      "-d",
      classes.toString(),
      "-sourcepath",
      PROJECT.resolve("src/main/java").toString(),
      source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    String text = Files.readString(source);
    String body = text.substring(text.indexOf("SQLException {\n") + 15, text.lastIndexOf("  }\n}"));
    assertThat(Files.readString(Path.of("..", "docs", "embedding.md")))
        .contains(body.indent(-4), Files.readString(PROJECT.resolve("expected/" + name + ".txt")));
  }

  @Test
  void withoutLogicalColumnsAPlainScanShowsTheBounds() throws Exception {
    String model =
        Files.readString(PROJECT.resolve("model.json"))
            .replace("\"data\", \"columns\": \"logical\"", "\"../examples/embedding/data\"");
    String url = "jdbc:calcite:caseSensitive=false;model=inline:" + model;
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery("SELECT * FROM stores");
      result.next();
      assertThat(AuReader.of(result).range("revenue", Integer.class))
          .isEqualTo(AuRange.of(85, 90, 95));
      result = statement.executeQuery("SELECT SUM(row_lb), SUM(row_sg), SUM(row_ub) FROM leaders");
      result.next();
      assertThat(new long[] {result.getLong(1), result.getLong(2), result.getLong(3)})
          .containsExactly(1, 2, 3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:calcite:caseSensitive=false;model=", "jdbc:audb:"})
  void twoCallsOfQueryStayApart(String prefix) throws SQLException {
    String count = "(SELECT COUNT(*) FROM TABLE(au.query('SELECT store FROM stores LIMIT %d')))";
    try (Connection connection =
            DriverManager.getConnection(prefix + PROJECT.resolve("model.json"));
        Statement statement = connection.createStatement()) {
      ResultSet result =
          statement.executeQuery("SELECT " + count.formatted(1) + ", " + count.formatted(3));
      result.next();
      assertThat(new long[] {result.getLong(1), result.getLong(2)}).containsExactly(1, 3);
    }
  }

  @Test
  void theSameModelWorksUnderOurDriver() throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:audb:" + PROJECT.resolve("model.json"));
        Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery("SELECT store FROM leaders");
      assertThat(result.next()).isTrue();
      assertThat(result.getString("store")).isEqualTo("harbour");
    }
  }
}
