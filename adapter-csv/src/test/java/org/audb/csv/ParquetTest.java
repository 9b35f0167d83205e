package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultForm;
import org.audb.csv.internal.parquet.ParquetOutput;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB writes the files that are read here, and reads those that are written. */
class ParquetTest extends FolderTestBase {
  private static final String TYPES =
      """
      SELECT true AS a, -3::TINYINT AS b, 300::SMALLINT AS c, 7 AS d, 9223372036854775807 AS e,
        1.5::FLOAT AS f, 0.1::DOUBLE AS g, -1.25::DECIMAL(4,2) AS h, -12345678901234567890.5 AS i,
        DATE '1969-12-31' AS j, TIME '12:30:05.25' AS k, TIMESTAMP '1960-01-02 03:04:05.678' AS l,
        'é,"' AS m, 18446744073709551615::UBIGINT AS n, 4000000000::UINTEGER AS o
      """;

  private static Connection duckDb;

  @BeforeAll
  static void connect() throws SQLException {
    duckDb = DriverManager.getConnection("jdbc:duckdb:");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    duckDb.close();
  }

  @Test
  void readsEachType() throws SQLException {
    RelationTable table = copy(TYPES + " UNION ALL BY NAME SELECT NULL AS a", "t.parquet", "");
    assertTable(
        table,
        "a:boolean b:tinyint c:smallint d:int e:bigint f:double g:double h:decimal(2) i:decimal(1)"
            + " j:date k:time l:timestamp m:string n:decimal(0) o:bigint",
        "true|-3|300|7|9223372036854775807|1.5|0.1|-1.25|-12345678901234567890.5|1969-12-31"
            + "|12:30:05.25|1960-01-02 03:04:05.678|é,\"|18446744073709551615|4000000000",
        "∅|".repeat(14) + "∅");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void writesEachType() throws Exception {
    write(copy(TYPES + " UNION ALL BY NAME SELECT NULL AS a", "t.parquet", "").load());
    assertThat(duck("FROM '$/out.parquet'")).hasSize(2).isEqualTo(duck("FROM '$/t.parquet'"));
    assertThat(Folder.header(folder.table("out"))).isEqualTo(Folder.header(folder.table("t")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uncompressed",
        "snappy",
        "gzip",
        "zstd",
        "brotli",
        "lz4_raw",
        "zstd, PARQUET_VERSION v2"
      })
  void readsEachCodecOverSeveralRowGroups(String codec) throws SQLException {
    copy(
        "SELECT range AS n, NULLIF(range % 7, 0) AS few, 'k' || range AS s, range / 4 AS d FROM range(5000)",
        "t.parquet", ", ROW_GROUP_SIZE 2048, COMPRESSION " + codec);
    String sums = "SELECT SUM(n), SUM(few * n), COUNT(few), MAX(s), MAX(d) FROM ";
    assertThat(Folder.rows(folder.query(sums + "t"))).isEqualTo(duck(sums + "'$/t.parquet'"));
  }

  @Test
  void writesSeveralPagesAndRowGroups() throws Exception {
    write(
        copy(
                "SELECT range AS n, NULLIF(range % 7, 0) AS few, md5(range::TEXT) AS s FROM range(140000)",
                "t.parquet", "")
            .load());
    assertThat(duck("SELECT COUNT(*) FROM (FROM '$/out.parquet' INTERSECT FROM '$/t.parquet')"))
        .containsExactly("140000");
  }

  @Test
  void anAnswerLoadsAgainWithItsBounds() throws Exception {
    NamedRelation answer =
        folder
            .read(
                """
                x,s,row_lb,row_sg,row_ub
                [1/2/3],['a'/'b'/'c'],1,1,1
                [*/2/*],d,0,1,2
                [1/NULL/3]?,,0,0,1
                [5/5/*],e,1,1,1
                ,f,1,1,1
                """)
            .load();
    write(answer);
    assertThat(Folder.rows(folder.table("out"))).isEqualTo(Folder.rows(answer));
    assertThat(folder.table("out").warnings()).isEmpty();
    RelationTable copied = copy("FROM '$/out.parquet'", "copy.parquet", "");
    assertThat(Folder.rows(copied)).isEqualTo(Folder.rows(answer));
    assertWarns(copied, "row 2", "unbounded");
  }

  @Test
  void anEmptyAnswerKeepsItsColumns() throws Exception {
    write(folder.put("t.csv", "x\n1\n").query("SELECT x FROM t WHERE x > 1"));
    assertTable(folder.table("out"), "x:int");
    assertThat(duck("SELECT COUNT(x) FROM '$/out.parquet'")).containsExactly("0");
  }

  @Test
  void boundsOfDifferentTypesFold() throws SQLException {
    assertTable(
        copy(
            "FROM (VALUES (2, 1.5, 3::BIGINT), (4, NULL, NULL)) AS t(x, x_lb, x_ub)",
            "t.parquet",
            ""),
        "x:decimal(1)",
        "[1.5/2.0/3.0]",
        "4.0");
    assertFails(copy("SELECT 2 AS x, 3 AS x_lb, 4 AS x_ub", "t.parquet", ""), "t.parquet, row 1");
  }

  @Test
  void publishedBoundsAndCellsAreFound() throws SQLException {
    RelationTable plain =
        copy(
            """
            FROM (VALUES (5, 4, 6, '<0.5', '9.5 (8.1-10.9)', '12'), (7, 6, 9, '2.5', NULL, '34'),
              (8, 7, 9, '...', '7.0 (6.0-8.0)', '56')) AS t(rate, lci, uci, lead, risk, zip)
            """,
            "t.parquet",
            "");
    assertThat(plain.heading().uncertain()).isFalse();
    assertThat(Folder.rows(table("findBounds: true")))
        .containsExactly(
            "[4/5/6]|4|6|[0.00/0.25/0.50]|[8.1/9.5/10.9]|12",
            "[6/7/9]|6|9|2.50|∅|34",
            "[7/8/9]|7|9|∅|[6.0/7.0/8.0]|56");
  }

  @Test
  void optionsStateNullsAndTypes() throws SQLException {
    RelationTable plain =
        copy(
            "FROM (VALUES (1, 'NaN'::DOUBLE, '2'), (-999, 1.5, '3')) AS t(a, b, c)",
            "t.parquet",
            "");
    assertWarns(plain, "row 1, column b", "--nulls NaN");
    RelationTable stated = table("nulls: ['-999', 'NaN'], types: {a: 'string', c: 'int'}");
    assertTable(stated, "a:string b:double c:int", "1|∅|2", "∅|1.5|3");
    assertThat(stated.warnings()).isEmpty();
    assertFails(table("types: {b: 'int'}"), "row 1, column b", "CAST");
  }

  @Test
  void whatIsLostIsTold() throws SQLException {
    RelationTable nested =
        copy("SELECT {'p': 1, 'q': 'x'} AS s, [1, 2] AS list, 3 AS n", "t.parquet", "");
    assertTable(nested, "s.p:int s.q:string n:int", "1|x|3");
    assertWarns(nested, "left out: list");
    assertWarns(
        copy("SELECT TIMESTAMP '2020-01-01 00:00:00.000001' AS at", "t.parquet", ""),
        "millisecond");
    assertWarns(copy("SELECT '\\xFF'::BLOB AS b", "t.parquet", ""), "hexadecimal");
  }

  @Test
  void aFolderOfPartsIsOneTable() throws SQLException {
    RelationTable table =
        copy(
            "FROM (VALUES (2023, 'a b', 1), (2024, 'c/d', 2), (2024, NULL, 3)) AS t(year, town, v)",
            "t",
            ", PARTITION_BY (year, town)");
    assertThat(Folder.header(table)).isEqualTo("v:int year:bigint town:string");
    assertThat(Folder.rows(table))
        .containsExactlyInAnyOrder("1|2023|a b", "2|2024|c/d", "3|2024|∅");
    assertThat(Folder.rows(new Folder(folder.path().resolve("t")).table("t"))).hasSize(3);
    folder.put("t/_delta_log/0.json", "{}");
    assertFails(folder.table("t"), "_delta_log");
  }

  @Test
  void partsMatchByNameAndMustAgree() throws SQLException {
    folder.put("t/_SUCCESS", "");
    copy("SELECT 1 AS a, 'x' AS b", "t/part-1.parquet", "");
    copy("SELECT 'y' AS B, 2.5 AS a", "t/part-2.parquet", "");
    assertTable(folder.table("t"), "a:decimal(1) b:string", "1.0|x", "2.5|y");
    copy("SELECT 1 AS a", "t/part-3.parquet", "");
    assertFails(folder.table("t"), "part-3.parquet", "same columns");
  }

  @Test
  void csvKeepsItsNameAndItsFolder() throws SQLException {
    folder.put("t.csv", "x\n7\n").put("parts/a.csv", "x\n8\n");
    assertTable(copy("SELECT 1 AS y", "t.parquet", ""), "x:int", "7");
    copy("SELECT 1 AS x", "parts/b.parquet", "");
    assertTable(folder.table("parts"), "x:int", "8");
  }

  @Test
  void aFileCutShortIsRefused() throws Exception {
    copy("FROM range(1000)", "t.parquet", "");
    byte[] whole = Files.readAllBytes(folder.path().resolve("t.parquet"));
    assertFails(
        folder.put("t.parquet", Arrays.copyOf(whole, whole.length - 9)).table("t"), "cut short");
  }

  private RelationTable table(String options) {
    return (RelationTable) folder.schema("tables: {t: {" + options + "}}").tables().get("t");
  }

  private RelationTable copy(String query, String file, String options) throws SQLException {
    try (Statement statement = duckDb.createStatement()) {
      statement.execute(
          inFolder("COPY (" + query + ") TO '$/" + file + "' (FORMAT parquet" + options + ")"));
    }
    return folder.table(file.replace(".parquet", ""));
  }

  private void write(NamedRelation answer) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.path().resolve("out.parquet"))) {
      ParquetOutput.write(answer, ResultForm.BOUNDS, out);
    }
  }

  private List<String> duck(String query) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = duckDb.createStatement();
        ResultSet result = statement.executeQuery(inFolder(query))) {
      while (result.next()) {
        List<String> cells = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          cells.add(result.getString(column));
        }
        rows.add(String.join("|", cells));
      }
    }
    return rows;
  }

  private String inFolder(String sql) {
    return sql.replace("$/", folder.path() + "/");
  }
}
