package org.audb.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.schema.lookup.LikePattern;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.Test;

class WorkbookTest extends FolderTestBase {
  private static final String SMALL = "k|v\na|1\nb|2";

  @Test
  void eachSheetWithATableIsOne() {
    Book book =
        new Book()
            .sheet("Contents", "sheet|topic\nNorth|rain\nSouth|sun")
            .sheet("Read this", "These figures are made up.")
            .sheet("North", SMALL)
            .sheet("Far South", "k|v\nc|3")
            .sheet("(Lookup)", "k|v\nd|4")
            .sheet("Blank", "");
    folder.put("b.xlsx", book.bytes());
    assertThat(names()).containsExactlyInAnyOrder("b", "b_Contents", "b_Far South", "b_North");
    assertTable(folder.table("b"), "k:string v:int", "a|1", "b|2");
    assertThat(Folder.rows(folder.query("SELECT * FROM B_FAR_SOUTH"))).containsExactly("c|3");
    assertThat(Folder.rows(folder.query("SELECT * FROM b_lookup"))).containsExactly("d|4");
  }

  @Test
  void csvFilesAndViewsKeepTheirNames() {
    byte[] book = new Book().sheet("east", SMALL).sheet("west", SMALL).bytes();
    folder.put("sales.xlsx", book).put("top.xlsx", book);
    folder.put("Sales.csv", "x\n7\n").put("sales_east.csv", "x\n8\n").put("top.sql", "VALUES 9");
    assertThat(Folder.rows(folder.query("SELECT * FROM sales"))).containsExactly("7");
    assertThat(Folder.rows(folder.query("SELECT * FROM sales_east"))).containsExactly("8");
    assertThat(Folder.rows(folder.query("SELECT * FROM top"))).containsExactly("9");
    assertThat(Folder.rows(folder.query("SELECT v FROM sales_west"))).containsExactly("1", "2");
  }

  @Test
  void aBrokenFileAddsNoTableAndSpoilsNone() {
    byte[] sound = new Book().sheet("s", SMALL).bytes();
    folder.put("t.csv", "x\n7\n").put("cut.xlsx", Arrays.copyOf(sound, sound.length / 2));
    folder.put("none.xlsx", "").put("~$lock.xlsx", "x").put("bad.parquet", "PAR1 and no more");
    folder.put("secret.xlsx", "\u00d0\u00cf\u0011\u00e0 more".getBytes(ISO_8859_1));
    folder.put(
        "torn.xlsx", new Book().sheet("s", SMALL).part("xl/worksheets/sheet1.xml", "<a").bytes());
    assertThat(names()).containsExactly("t");
    assertTable(folder.table("t"), "x:int", "7");
    assertFails(folder.table("cut"), "cut.xlsx", "damaged");
    assertFails(folder.table("torn"), "torn.xlsx", "damaged");
    assertFails(folder.table("secret"), "secret.xlsx", "encrypted");
    assertFails(folder.table("bad"), "bad.parquet", "damaged");
  }

  @Test
  void theUnpackedSizeIsLimited() {
    byte[] book = new Book().sheet("s", SMALL).bytes();
    int directory = new String(book, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1_500_000_000);
    assertFails(folder.put("b.xlsx", book).table("b"), "1,000,000,000 bytes");
  }

  @Test
  void aChangedWorkbookIsReadAgain() {
    assertThat(Folder.rows(sheet(SMALL))).hasSize(2);
    assertThat(Folder.rows(sheet(SMALL + "\nc|3"))).hasSize(3);
  }

  @Test
  void cellsKeepTheirValuesWhateverTheyLookLike() {
    RelationTable table =
        sheet(
            """
            day|at|clock|share|zip|sum|n|ok|say
            45322@14|45322.75@yyyy-mm-dd hh:mm|0.5@20|0.125@0%|1234@00000|0.30000000000000004|1.234@0.0 "days"| t="b"><v>1</v>|a, "b"
            61@d mmm yy|45323@22|0.25@h:mm AM/PM|1@9|98765@00000|1E-2|5@[Red]0| t="b"><v>0</v>|'=1+2
            """);
    assertTable(
        table,
        "day:date at:timestamp clock:time share:decimal(3) zip:string sum:decimal(2) n:decimal(3) ok:boolean say:string",
        "2024-01-31|2024-01-31 18:00:00|12:00:00|0.125|01234|0.30|1.234|true|a, \"b\"",
        "1900-03-01|2024-02-01 00:00:00|06:00:00|1.000|98765|0.01|5.000|false|=1+2");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void datesMayCountFrom1904() {
    folder.put("b.xlsx", new Book().from1904().sheet("s", "k|day\na|366@14").bytes());
    assertTable(folder.table("b"), "k:string day:date", "a|1905-01-01");
  }

  @Test
  void formulasGiveTheirStoredValues() {
    RelationTable table =
        sheet(
            """
            k|v
             t="str"><f>"a"</f><v>a</v>| ><f>1+1</f><v>2</v>
            b| t="e"><f>1/0</f><v>#DIV/0!</v>
            """);
    assertTable(table, "k:string v:int", "a|2", "b|∅");
    assertWarns(table, "cell B3", "#DIV/0!");
    assertWarns(sheet("k|v\na|1\nb| ><f>1+1</f>"), "cell B3", "without a stored value");
  }

  @Test
  void aRaisedFootnoteIsNoDigit() {
    String raised = "<r><t>12.3</t></r><r><rPr><vertAlign val=\"superscript\"/></rPr><t>1</t></r>";
    assertThat(Folder.rows(sheet("k|v\na| t=\"inlineStr\"><is>" + raised + "</is>")))
        .containsExactly("a|12.3¹");
  }

  @Test
  void mergedHeadersAreJoinedAndTheirBoundsFound() {
    String rows =
        """
        Rates by town

        Town|2019|||2020
        |Rate|Lower|Upper|Rate|Lower|Upper
        Ash|5|4|6|7|6.5|8
        Elm|9|8|11|...|...|...
        """;
    folder.put("b.xlsx", new Book().sheet("s", rows, "A1:G1", "A3:A4", "B3:D3", "E3:G3").bytes());
    assertThat(folder.table("b").heading().uncertain()).isFalse();
    RelationTable found = (RelationTable) folder.schema("findBounds: true").tables().get("b");
    assertThat(Folder.header(found)).startsWith("Town:string 2019 Rate:int 2019 Lower:int");
    assertThat(Folder.rows(found))
        .containsExactly("Ash|[4/5/6]|4|6|[6.5/7.0/8.0]|6.5|8", "Elm|[8/9/11]|8|11|∅|∅|∅");
  }

  @Test
  void aGroupMayStandAboveItsFirstColumnOrAboveOtherGroups() {
    RelationTable plain = sheet("|Men||Women\nTown|n|mean|n|mean\nAsh|1|2|3|4");
    assertThat(Folder.header(plain))
        .isEqualTo("Town:string Men n:int Men mean:int Women n:int Women mean:int");
    assertWarns(plain, "joined", "--header-rows 1");
    assertThat(Folder.header(sheet("|In|||Out\n||Own\n|a|b|c|d\nAsh|1|2|3|4", "B1:D1", "C2:D2")))
        .isEqualTo("column1:string In a:int In Own b:int In Own c:int Out d:int");
  }

  @Test
  void aCellMergedDownFillsItsRows() {
    RelationTable table = sheet("k|year|v\nAsh|2020|5\n|2021\nElm|2020|7", "A2:A3", "C2:C3");
    assertThat(Folder.rows(table)).containsExactly("Ash|2020|5", "Ash|2021|5", "Elm|2020|7");
    assertWarns(table, "cell C2", "repeated");
  }

  @Test
  void notesBelowAreSkippedAndSparseRowsAreNot() {
    String table = "k|v|w\nAsh\nElm|1|2\nOak\n";
    for (String notes :
        new String[] {
          "1 These figures leave out the towns that sent none\n2 Revised",
          "\n(a) Revised\n\n© The council",
          "|Source: a survey",
          "Source:|The council",
          "1|These figures leave out the towns that sent none"
        }) {
      RelationTable read = sheet(table + notes);
      assertTable(read, "k:string v:int w:int", "Ash|∅|∅", "Elm|1|2", "Oak|∅|∅");
      assertWarns(read, "skipped as notes");
    }
    assertThat(Folder.rows(sheet(table + "\nYew"))).hasSize(4);
    assertThat(Folder.rows(sheet(table + "The long name of a town that has no figures")))
        .hasSize(4);
  }

  @Test
  void aSecondTableIsNotMixedIn() {
    RelationTable first = sheet("Town|2020\nAsh|1\nElm|2\n\nTown|2020\nAsh|10\nElm|20");
    assertTable(first, "Town:string 2020:int", "Ash|1", "Elm|2");
    assertWarns(first, "line 5", "another table", "--header 5");
    RelationTable second = (RelationTable) folder.schema("header: 5").tables().get("b");
    assertTable(second, "Town:string 2020:int", "Ash|10", "Elm|20");
    RelationTable paged = sheet("Town|2020\nAsh|1\nTown|2020\nElm|2");
    assertTable(paged, "Town:string 2020:int", "Ash|1", "Elm|2");
    assertWarns(paged, "line 3", "repeat the header");
  }

  @Test
  void aStatedHeaderMayLieFarDown() {
    String rows = "k|v\n" + "two\\nlines|1\n".repeat(300) + "\nTown|2020\n|Low|High\nAsh|1|2";
    folder.put("b.xlsx", new Book().sheet("s", rows, "B303:C303").bytes());
    RelationTable table = (RelationTable) folder.schema("header: 303").tables().get("b");
    assertTable(table, "Town:string 2020 Low:int 2020 High:int", "Ash|1|2");
  }

  @Test
  void aLongSheetKeepsItsRowsAndTheirNumbers() {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(n -> "|r" + n + "|'" + n + "|'0|'400")
            .collect(Collectors.joining("\n"));
    RelationTable table = sheet("\n\n|k|v|v_lb|v_ub\n" + rows);
    assertFails(table, "b.xlsx, sheet s, line 405");
    RelationTable plain = (RelationTable) folder.schema("fold: false").tables().get("b");
    assertThat(Folder.rows(plain)).hasSize(500).endsWith("r499|499|0|400");
  }

  private RelationTable sheet(String rows, String... merges) {
    return folder.put("b.xlsx", new Book().sheet("s", rows, merges).bytes()).table("b");
  }

  private Set<String> names() {
    return folder.schema("").tables().getNames(LikePattern.any());
  }
}
