package org.audb.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.jdbc.Queries.assertFails;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileOptionsTest {
  private static final String RATES = "town,rate,lci,uci,zip\nAsh,5,4,6,100\nElm,7,5,9,200\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          separator=space | x y~1 2 | 1
          separator=; | x;y,z~1;2,3 | 1
          separator=%3B;decimalMark=, | x;y~1.500;2 | 1500
          quote=none | x~"a | "a
          header=2 | a,b~x,y~1,2 | 1
          headerRows=2 | x,y~0,0~1,2 | 1
          nulls=-999,none | x~-999 | null
          dateFormat=dd/MM/yyyy | x~01/02/2024 | 2024-02-01
          padRows=true | y,x~1 | null
          fold=false | x~1 ± 1 | 1 ± 1
          types=x=decimal(9,2),y=string | x,y~1,2 | 1.00
          """)
  void anOptionInTheUrlSaysHowToRead(String options, String text, String x) throws Exception {
    put("t.csv", text.replace('~', '\n'));
    assertThat(table(options, "SELECT x FROM t")).containsExactly("x", x);
  }

  @Test
  void aPropertyDoesTheSame() throws Exception {
    Files.writeString(folder.resolve("t.csv"), "x\nŁódź\n", Charset.forName("windows-1250"));
    Properties properties = new Properties();
    properties.setProperty("encoding", "windows-1250");
    try (Connection connection = DriverManager.getConnection("jdbc:audb:" + folder, properties)) {
      assertThat(Queries.table(connection, "SELECT x FROM t")).containsExactly("x", "Łódź");
    }
  }

  @Test
  void boundsNameAPairOrAMargin() throws Exception {
    put("t.csv", "x,a,b\n5,4,7\n");
    String sql = "SELECT LOWER_BOUND(x) AS l, UPPER_BOUND(x) AS u FROM t";
    assertThat(table("bounds=x=a,b", sql).get(1)).startsWith("4 7");
    assertThat(table("bounds=x=a", sql).get(1)).startsWith("1 9");
  }

  @Test
  void aColumnMayBeThatOfOneTable() throws Exception {
    put("t.csv", "x\n1\n");
    put("u.csv", "x\n1\n");
    assertThat(table("types=t.x=decimal(3,1)", "SELECT t.x, u.x AS y FROM t, u"))
        .containsExactly("x y", "1.0 1");
  }

  @Test
  void aWrongValueIsRefusedOnConnecting() {
    assertFails("HY024", () -> connect("header=first")).contains("\"header\"", "first");
    assertFails("HY024", () -> connect("bounds=rate")).contains("rate=lci,uci");
  }

  @Test
  void withoutFindBoundsOnlyTheQueriesThatUseAPairAreWarned() throws Exception {
    put("t.csv", RATES);
    String top = "SELECT town FROM t ORDER BY rate DESC LIMIT 1";
    assertThat(table("", top)).containsExactly("town", "Elm");
    assertThat(warnings("", top))
        .singleElement()
        .asString()
        .contains("rate between lci and uci", "--find-bounds", "findBounds");
    assertThat(warnings("", "SELECT town FROM (SELECT * FROM t) WHERE zip > 1")).isEmpty();
    assertThat(warnings("", "SELECT UNCERTAIN(lci, rate, uci) FROM t")).isEmpty();
  }

  @Test
  void withFindBoundsANoteSaysWhatWasPaired() throws Exception {
    put("t.csv", RATES);
    String sql = "SELECT LOWER_BOUND(rate) AS l, uci FROM t WHERE town = 'Elm'";
    assertThat(table("findBounds=true", sql).get(1)).startsWith("5 9");
    assertThat(warnings("findBounds=true", sql))
        .containsExactly("Note: t.csv: read as ranges: rate between lci and uci.");
  }

  private void put(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Connection connect(String options) throws SQLException {
    return DriverManager.getConnection("jdbc:audb:" + folder + ";" + options);
  }

  private List<String> table(String options, String sql) throws SQLException {
    try (Connection connection = connect(options)) {
      return Queries.table(connection, sql);
    }
  }

  private List<String> warnings(String options, String sql) throws SQLException {
    try (Connection connection = connect(options);
        Statement statement = connection.createStatement()) {
      statement.executeQuery(sql);
      List<String> messages = new ArrayList<>();
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        messages.add(next.getMessage());
      }
      return messages;
    }
  }
}
