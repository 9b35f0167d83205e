package org.audb.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.calcite.schema.SchemaPlus;
import org.audb.calcite.AuRules;
import org.audb.dialect.internal.catalog.RelationTable;
import org.audb.planner.internal.engine.Engine;
import org.audb.planner.internal.engine.EngineOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as publishers lay them out. In one-line cases, {@code &} ends a line. */
class PublishedFilesTest extends FolderTestBase {
  private static final String FIND = "findBounds: true";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          9.5% (8.1-10.9)&2.5% (1.1-3.9) | [8.1/9.5/10.9] [1.1/2.5/3.9]
          9.5 (95% CI 8.1 to 10.9)&-1.0 (95% CI: -2.0 to 0.5) | [8.1/9.5/10.9] [-2.0/-1.0/0.5]
          9·5 (8·1–10·9)&7·0 | [8.1/9.5/10.9] 7.0
          <0.5&9.25&>95 | [0.00/0.25/0.50] 9.25 [95.00/95.00/*]
          <0.5&-9.5 | [*/0.5/0.5] -9.5
          4 or fewer&12&more than 90 | [0/2/4] 12 [90/90/*]
          200 [<100-500]&12 | [0/200/500] 12
          1.5&...&:&-&No data&(X)&¶ | 1.5 ∅ ∅ ∅ ∅ ∅ ∅
          2% (3-1)&2% (1-3)&5% (4-6) | [1/2/3] [1/2/3] [4/5/6]
          1.0 (ref)&7.1 (Unreliable)&1.2 (0.9 to 1.5) | 1.0 7.1 [0.9/1.2/1.5]
          36.6 #&12.0*&3.5 | 36.6 12.0 3.5
          """)
  void cellsAreReadAsTheyArePrinted(String cells, String values) {
    RelationTable table = folder.read("x\n" + cells.replace('&', '\n'), FIND);
    assertThat(Folder.rows(table)).containsExactly(values.split(" "));
    assertThat(Folder.header(folder.read("x\n" + cells.replace('&', '\n')))).isEqualTo("x:string");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<65&65+", "10-19&20-29&5", "5%&$5", "10%20&5%", "120&A&C&G&T", "470 ± 10%&3"})
  void classesAndMixedUnitsStayText(String cells) {
    assertThat(Folder.header(folder.read("x\n" + cells.replace('&', '\n'), FIND)))
        .isEqualTo("x:string");
  }

  @Test
  void boundColumnsStayAndMayHaveGapsAndLimits() {
    RelationTable table =
        folder.read("rate,lci,uci\n5,4,6\n2,<1,3\n96,90,>95\n7,...,...\n-,-,-\n", FIND);
    assertThat(firstColumn(table))
        .containsExactly("[4.0/5.0/6.0]", "[0.0/2.0/3.0]", "[90.0/96.0/*]", "7.0", "∅");
    assertThat(table.heading().fields()).hasSize(3);
  }

  @Test
  void aColumnMayHoldBothEnds() {
    RelationTable table = folder.read("rate,95% CI\n5,\"(4, 6)\"\n8,(7-9)\n", FIND);
    assertThat(firstColumn(table)).containsExactly("[4/5/6]", "[7/8/9]");
  }

  @Test
  void aRowOutOfOrderCoversItsCellsAndIsNamed() {
    RelationTable table = folder.read("rate,lci,uci\n5,4,6\n5,7,3\n9,4,6\n5,4,6\n", FIND);
    assertThat(firstColumn(table)).containsExactly("[4/5/6]", "[3/5/7]", "[4/9/9]", "[4/5/6]");
    assertWarns(table, "line 3", "line 4", "all three");
  }

  @Test
  void boundsByTheirSuffixAreMendedOnlyWithTheOption() {
    String swapped = "x,x_lower,x_upper\n-2,-1,-3\n-5,-4,-6\n";
    assertFails(folder.read(swapped), "line 2", "--find-bounds");
    assertTable(folder.read(swapped, FIND), "x:int", "[-3/-2/-1]", "[-6/-5/-4]");
    assertFails(folder.read(swapped.replace("lower", "lb").replace("upper", "ub"), FIND), "line 2");
    assertFails(folder.read("x,x_lower,x_upper\n9,1,2\n8,1,2\n", FIND), "line 2");
  }

  @Test
  void codesInPlaceOfAMarginAreNoNumbers() {
    RelationTable table =
        folder.read(
            "estimate,moe\n50,5\n70,-555555555\n-666666666,-222222222\n-999,-999\n9,-2\n", FIND);
    assertThat(firstColumn(table)).containsExactly("[45/50/55]", "70", "∅", "∅", "[7/9/11]");
    assertThat(told(FIND, "SELECT estimate FROM t")).anyMatch(text -> text.contains("negative"));
  }

  @Test
  void aMarginInPerCentGoesOnlyWithAShare() {
    assertThat(firstColumn(folder.read("support,moe\n45%,±3%\n", FIND)))
        .containsExactly("[42/45/48]");
    assertThat(firstColumn(folder.read("rent,moe\n1200,5%\n", FIND))).containsExactly("1200");
    assertThat(told(FIND, "SELECT rent FROM t"))
        .anyMatch(text -> text.contains("may not be its margin"));
  }

  @Test
  void twoReadingsAreLeftToTheUser() {
    RelationTable table = folder.read("mean,median,lower,upper\n5,6,4,7\n8,7,6,9\n", FIND);
    assertThat(Folder.rows(table)).containsExactly("5|6|4|7", "8|7|6|9");
    assertThat(told(FIND, "SELECT mean FROM t"))
        .singleElement()
        .asString()
        .contains("--bounds mean=lower,upper or median=lower,upper");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLUS_MINUS(rent, moe)", "UNCERTAIN(rent - moe, rent, rent + moe)"})
  void aMarginInSqlNeedsNoOfferButMustNotCountTwice(String range) {
    folder.put("t.csv", "rent,moe\n900,20\n");
    assertThat(told("", "SELECT " + range + " FROM t")).isEmpty();
    assertThat(told(FIND, "SELECT " + range + " FROM t"))
        .anyMatch(text -> text.contains("a range already"));
  }

  @Test
  void aStandardErrorGetsItsSql() {
    assertThat(Folder.rows(folder.read("mean,se\n5,1\n", FIND))).containsExactly("5|1");
    String range = "UNCERTAIN(\"mean\" - 1.96 * \"se\", \"mean\", \"mean\" + 1.96 * \"se\")";
    assertThat(told(FIND, "SELECT mean FROM t")).singleElement().asString().contains(range);
    assertThat(told(FIND, "SELECT " + range + " FROM t")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT k FROM t ORDER BY x | 1
          SELECT k FROM t WHERE x > '5' | 1
          SELECT MAX(x) FROM t | 1
          SELECT RANK() OVER (ORDER BY y) FROM (SELECT TRIM(x) AS y FROM t) | 1
          SELECT UNCERTAIN(x, x, x) FROM t | 1
          SELECT x FROM t WHERE x = '<5' ORDER BY k | 0
          SELECT k FROM t ORDER BY PARSE_RANGE(x, 0, NULL) | 0
          """)
  void orderingTextThatIsLikeNumbersWarns(String sql, int warnings) {
    folder.put("t.csv", "k,x\na,<5\nb,10-19\nc,20-29\n");
    assertThat(told("", sql)).hasSize(warnings).allMatch(text -> text.contains("10 before 9"));
  }

  @Test
  void thatWarningShowsWhatKeepsNumbersText() {
    folder.put("t.csv", "x\n3\n12\nbelow the limit\nbelow the limit\n");
    assertThat(told("", "SELECT x FROM t ORDER BY x"))
        .anyMatch(text -> text.contains("'below the limit' make it text"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,v&Place,Estimate!!Total",
        "id,v&,(kg)",
        "id,v&,Open-Ended Response",
        "id,v&Name of the place,Mean value&,%",
      })
  void rowsOfLabelsAreSkipped(String header) {
    String text = header.replace('&', '\n') + "\na,1\nb,2\n";
    assertTable(folder.read(text), "id:string v:int", "a|1", "b|2");
    assertWarns(folder.read(text), "line 2", "--header-rows 1");
    assertThat(Folder.header(folder.read(text, "headerRows: 1"))).isEqualTo("id:string v:string");
  }

  @Test
  void yearsBelowMergedNamesAreLabels() {
    RelationTable table =
        folder.read("place,men,,women,\n,1990,2000,1990,2000\na,1,2,3,4\nb,5,6,7,8\n");
    assertThat(Folder.rows(table)).containsExactly("a|1|2|3|4", "b|5|6|7|8");
  }

  @Test
  void rowsWithoutANumberAreStillData() {
    RelationTable table = folder.read("name,score\nAda,absent\nBo,7\nCy,9\nDi,8\n---,\n");
    assertThat(Folder.rows(table)).hasSize(5);
    assertWarns(table, "line 2", "--header-rows 2");
  }

  @Test
  void labelsMayNameTheBounds() {
    String text =
        "place,men,,,women,,\n,Rate,Lower,Upper,Rate,Lower,Upper\na,5,4,6,5,3,8\nb,7,6,9,8,7,9\n";
    assertThat(Folder.rows(folder.read(text, FIND)).get(0)).isEqualTo("a|[4/5/6]|4|6|[3/5/8]|3|8");
  }

  @Test
  void rowsThatAllLackTheLastCellAreRead() {
    RelationTable table = folder.read("a,b,c\n1,2\n3,4\n");
    assertThat(Folder.rows(table)).containsExactly("1|2|∅", "3|4|∅");
    assertWarns(table, "--pad-rows");
    assertFails(folder.read("a,b,c\n1,2,3\n3,4\n"), "line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"---&Dataset: deaths&More of it", "---,&Dataset: deaths,", "Source: a survey"})
  void notesBelowTheTableAreNoRows(String notes) {
    for (String options : List.of("", "padRows: true")) {
      RelationTable table = folder.read("k,x\na,1\nb,2\n" + notes.replace('&', '\n'), options);
      assertTable(table, "k:string x:int", "a|1", "b|2");
      assertWarns(table, "line 4");
    }
  }

  @Test
  void codesAreNotMergedInSilence() {
    assertReads("sample_id\n12E5\n120E4\n", "sample_id:string", "12E5", "120E4");
    assertThat(Folder.header(folder.read("mass\n12E5\n120E4\n"))).isEqualTo("mass:double");
    assertWarns(folder.read("icd\n250.1\n250.10\n"), "'250.1'", "'250.10'", "--type icd=string");
    folder.put("t.csv", "x,y\n250.1,0.0\n250.10,-0.0\n");
    assertThat(told("", "SELECT DISTINCT x FROM t")).hasSize(1);
    assertThat(told("", "SELECT SUM(x) FROM t GROUP BY y")).isEmpty();
  }

  @Test
  void notANumberIsAGapAsCPrintsIt() {
    assertReads("x\n1.5\n-nan\n-nan(ind)\n1.#QNAN\n", "x:decimal(1)", "1.5", "∅", "∅", "∅");
  }

  @Test
  void theFormOfTheFileChangesNothing() {
    String text =
        "Région,Rate,Lower CI,Upper CI,Lead,Rent,Rent MOE\na,5.5,4.25,6.5,<0.5,7.5,0.5\nb,...,...,...,1.25,9.5,1.5\nc,8.5,7.5,9.5,2.5,3.5,0.5\n";
    List<String> rows = Folder.rows(folder.read(text, FIND));
    assertThat(rows.get(0))
        .isEqualTo("a|[4.25/5.50/6.50]|4.25|6.5|[0.00/0.25/0.50]|[7.0/7.5/8.0]|0.5");
    String header = text.lines().findFirst().orElseThrow();
    Stream.of(
            text.replace(',', '\t'),
            text.replace(',', ';').replaceAll("(?<=\\d)\\.", ","),
            text.replace(header, header.toUpperCase(Locale.ROOT)),
            text.replace("\n", "\r\n\r\n"),
            text.replace("\n", "\n,,,,,,\n"),
            "Rates by region\n\n" + text)
        .forEach(
            other -> assertThat(Folder.rows(folder.read(other, FIND))).as(other).isEqualTo(rows));
    for (Charset charset : List.of(UTF_16, Charset.forName("windows-1252"))) {
      SchemaPlus schema = folder.put("t.csv", text.getBytes(charset)).schema(FIND);
      assertThat(Folder.rows((RelationTable) schema.tables().get("t"))).isEqualTo(rows);
    }
  }

  private static List<String> firstColumn(RelationTable table) {
    return Folder.rows(table).stream().map(row -> row.split("\\|")[0]).toList();
  }

  private List<String> told(String operand, String sql) {
    SchemaPlus root = folder.schema(operand).getParentSchema();
    return new Engine(root, List.of("au"), AuRules.RULES, EngineOptions.DEFAULT)
        .prepare(sql)
        .warnings();
  }
}
