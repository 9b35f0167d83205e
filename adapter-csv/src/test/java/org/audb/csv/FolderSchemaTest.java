package org.audb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.lookup.LikePattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files are tables, and when they are read. */
class FolderSchemaTest extends FolderTestBase {
  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void listsTablesAndViewsWithoutReadingThem() throws IOException {
    folder.put("a.CSV", "\"").put("b.v2.tsv.gz", gzip("x\n1\n")).put("c/1.csv", "x\n1\n");
    folder.put("d.sql", "SELECT").put("e.txt", "x").put(".f.csv", "x").put("~$a.csv", "x");
    folder.put("g/notes.md", "x");
    assertThat(folder.schema("").tables().getNames(LikePattern.any()))
        .containsExactlyInAnyOrder("a", "b.v2", "c", "d");
    assertTable(folder.table("b.v2"), "x:int", "1");
  }

  @Test
  void aBadFileSpoilsOnlyItsOwnTable() throws IOException {
    byte[] packed = gzip("x\n" + "1\n".repeat(100));
    folder.put("t.csv", "x\n7\n").put("cut.csv.gz", Arrays.copyOf(packed, packed.length - 12));
    folder.put("twice.csv", "x\n").put("Twice.tsv", "x\n").put("blank.sql", " ");
    assertThat(Folder.rows(folder.query("SELECT x FROM t"))).containsExactly("7");
    assertFails(folder.table("cut"), "cut.csv.gz", "damaged");
    assertFails(folder.table("blank"), "blank.sql", "empty");
    assertThatThrownBy(() -> folder.query("SELECT * FROM twice"))
        .hasMessageContainingAll("twice.csv", "Twice.tsv");
  }

  @Test
  void aViewIsAQueryInAFile() {
    folder.put("t.csv", "x\n4 ± 1\n").put("v.sql", "\ufeff-- doubled\nSELECT 2 * x AS y FROM t;\n");
    assertThat(Folder.rows(folder.query("SELECT y FROM v"))).containsExactly("[6/8/10]");
  }

  @Test
  void aSubfolderIsOneTableWhoseFilesMayDifferInStyle() throws IOException {
    folder.put("t/part10.csv", "Unit Price;DAY\n2,5;01/02/2024\n");
    folder.put("t/part2.csv.gz", gzip("day,unit_price\n13/01/2024,1.25\n"));
    assertTable(
        folder.table("t"), "day:date unit_price:decimal(2)", "2024-01-13|1.25", "2024-02-01|2.50");
    folder.put("t/old/part1.csv", "x\n");
    assertWarns(folder.table("t"), "t/old", "left out");
    folder.put("t/part11.csv", "day,price\n");
    assertFails(folder.table("t"), "t/part11.csv", "unit_price", "t/part2.csv.gz");
  }

  @Test
  void anErrorInASubfolderNamesItsFile() {
    folder.put("t/a.csv", "x_lb,x_ub\n1,2\n").put("t/b.csv", "x_lb,x_ub\n1,2\n4,3\n");
    assertFails(folder.table("t"), "t/b.csv, line 3");
  }

  @Test
  void connectionsShareATableUntilItsFileChanges() throws IOException {
    RelationTable table = folder.read("x\n1\n");
    assertThat(folder.table("t").load()).isSameAs(table.load());
    Path file = folder.path().resolve("t.csv");
    FileTime modified = Files.getLastModifiedTime(file);
    folder.put("t.csv", "y\na\n");
    Files.setLastModifiedTime(file, modified);
    assertTable(table, "y:string", "a");
    Files.delete(file);
    assertFails(table, "t.csv", "does not exist");
  }

  @Test
  void aNewFileIsANewTable() {
    SchemaPlus schema = folder.schema("");
    assertThat(schema.tables().get("t")).isNull();
    folder.put("t.csv", "x\n1\n");
    assertThat(schema.tables().get("t")).isNotNull();
  }

  @Test
  void aLargeFileIsReadInStretches() {
    int rows = 200_000;
    StringBuilder text = new StringBuilder("id,name,x_lb,x_ub\r\n");
    IntStream.range(0, rows).forEach(id -> text.append(id + ",n" + id % 977 + ",1,3\r\n"));
    List<String> expected =
        IntStream.range(0, rows).mapToObj(id -> id + "|n" + id % 977 + "|[1/2/3]").toList();
    assertThat(Folder.rows(folder.read(text.toString()))).isEqualTo(expected);
    assertFails(folder.read(text + "0,n,3,1\r\n"), "line 200002,");
    assertFails(folder.read(text + "0,n\r\n"), "line 200002,");
  }

  @Test
  void aColumnOfKeysMayStillRepeatOne() {
    StringBuilder text = new StringBuilder("key,n\n");
    IntStream.range(0, 140_000).forEach(id -> text.append("k" + id + ",1\n"));
    folder.put("t.csv", text + "k7,1\nk139999,1\n\nSource: made up\n");
    assertThat(
            Folder.rows(
                folder.query("SELECT COUNT(*), COUNT(DISTINCT \"key\"), MAX(\"key\") FROM t")))
        .containsExactly("140002|140000|k99999");
  }

  @Test
  void aStretchNeverStartsInsideQuotes() {
    String cell = "2,like a row\n".repeat(250_000);
    assertReads("a,b\n1,\"" + cell + "\"\n3,x\n", "a:int b:string", "1|" + cell, "3|x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          seperator: ';' | no option "seperator"
          tables: {t: {colour: 1}} | table t: there is no option "colour"
          tables: {u: {}} | table u: no file has that name
          tables: [{name: 't'}] | "tables" must be an object
          encoding: 'klingon' | "encoding" must be
          separator: ';;' | "separator" must be one character
          header: -1 | "header" must be
          fold: 'no' | "fold" must be true or false
          dateFormat: 'bb' | "dateFormat" must be
          nulls: 'NA' | "nulls" must be a list
          tables: {t: {types: {x: 'itn'}}} | unknown type "itn"
          tables: {t: {bounds: {x: ['a', 'b', 'c']}}} | two columns
          """)
  void aWrongOptionIsAnError(String operand, String words) {
    folder.put("t.csv", "x\n1\n");
    assertThatThrownBy(() -> folder.schema(operand))
        .isInstanceOf(AuException.class)
        .hasMessageContaining(words);
  }

  @Test
  void calcitesOwnDriverReadsAModel() throws SQLException {
    folder.put("data/raw.txt", "x_lb:x_ub\n1:3\n");
    folder.put(
        "model.json",
        """
        {"version": "1.0", "defaultSchema": "au", "schemas": [{
          "name": "au", "type": "custom", "factory": "org.audb.csv.AuSchemaFactory",
          "operand": {"directory": "data", "tables": {"t": {"file": "raw.txt", "separator": ":"}}}
        }]}
        """);
    String url = "jdbc:calcite:lex=JAVA;model=" + folder.path().resolve("model.json");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT y_lb, y, y_ub FROM TABLE(au.query('SELECT x + 1 AS y FROM t'))")) {
      assertThat(rows.next()).isTrue();
      assertThat(List.of(rows.getInt(1), rows.getInt(2), rows.getInt(3))).containsExactly(2, 3, 4);
    }
  }
}
