package org.audb.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.nio.charset.Charset;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the table of a clean file. */
class SniffingTest extends FolderTestBase {
  private static final String CLEAN = "town,n\nKöln,1.5\nGraz,2\n";
  private static final String HEADER = "town:string n:decimal(1)";
  private static final String[] ROWS = {"Köln|1.5", "Graz|2.0"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "town,n\r\nKöln,1.5\r\nGraz,2",
        "town,n\rKöln,1.5\rGraz,2\r",
        "\n\ntown,n\r\n\nKöln,1.5\n  \n,\nGraz,2\r,\n\n\u001a",
        "town;n\nKöln;1,5\nGraz;2\n",
        "town\tn\nKöln\t1,5\nGraz\t2\n",
        "town|n\nKöln|1.5\nGraz|2\n",
        "sep=:\ntown:n\nKöln:1.5\nGraz:2\n",
        " town , n \n Köln , 1.5\u00a0\n \"Graz\" ,\t2\n",
        "\"town\",\"n\"\n\"Köln\",\"1.5\"\n\"Graz\",\" 2\"\n",
        "town,n,\nKöln,1.5,\nGraz,2\n",
        "town,n\nKöln,1.5,\nGraz,2,,\n",
        "# made today\n# by, a program\ntown,n\nKöln,1.5\nGraz,2\n",
        "town,n\nKo\u0308ln,1.5\nGraz\0\0,2\n"
      })
  void readsWithoutAWarning(String text) {
    assertReads(text, HEADER, ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sizes\n\n", "Sizes\n", "Sizes,\n,\n", "Sizes\nof 2025\n\n", "```csv\n"})
  void skipsTitlesAndSaysSo(String title) {
    RelationTable table = folder.read(title + CLEAN);
    assertTable(table, HEADER, ROWS);
    assertWarns(table, "line " + (title.lines().count() + 1), "\"header\"");
  }

  @Test
  void skipsDetailsAndGroupNamesAboveTheHeader() {
    assertTable(
        folder.read("Source,Survey\nUpdated,2024-01-31\n\nland,2019,2020\nPeru,1,2\n"),
        "land:string 2019:int 2020:int",
        "Peru|1|2");
    assertTable(folder.read("Sizes\n\nx\n1\n2\n"), "x:int", "1", "2");
    assertTable(
        folder.read("Unit,mm\nSite,7\n\nyear,rain\n1990,2\n"), "year:int rain:int", "1990|2");
    assertReads("k,v\na,x\n\nb,y\nc,z\n", "k:string v:string", "a|x", "b|y", "c|z");
    assertTable(folder.read("Who,,What\nid,k,v\n1,a,2\n"), "id:int k:string v:int", "1|a|2");
  }

  @Test
  void aHeaderWithGapsOrAHashIsStillTheHeader() {
    assertReads(",a\n0,x\n1,y\n", "column1:int a:string", "0|x", "1|y");
    assertReads("a,,c\nx,y,z\nu,v,w\n", "a:string column2:string c:string", "x|y|z", "u|v|w");
    assertReads("#id,a\n1,x,\n2,y,\n", "#id:int a:string", "1|x", "2|y");
    assertReads("#,a\n1,x\n", "#:int a:string", "1|x");
    assertReads("# of cases,a\n1,x\n", "# of cases:int a:string", "1|x");
  }

  @Test
  void namesAreMadeDistinct() {
    assertReads(
        "a,A,a_2,\"two\r\nlines\",dc:title\n1,2,3,4,5\n",
        "a:int A_3:int a_2:int two lines:int dc:title:int",
        "1|2|3|4|5");
  }

  @Test
  void aFileWithoutAHeaderIsPointedOut() {
    assertWarns(folder.read("1,x\n2,y\n"), "line 1", "--header 0", "\"header\"");
    assertTable(folder.read("1,x\n2,y\n", "header: 0"), "column1:int column2:string", "1|x", "2|y");
    assertTable(folder.read("a,b\n\"x\nc,d\n1,2\n", "header: 3"), "c:int d:int", "1|2");
    assertFails(folder.read("a\n", "header: 9"), "t.csv", "header");
  }

  @Test
  void quotesKeepWhatIsInThem() {
    assertReads(
        "a,b\n\"x, \"\"y\"\"\r\n z \",\"\"\n5\" disk,\n",
        "a:string b:string",
        "x, \"y\"\r\n z |",
        "5\" disk|∅");
    assertTable(folder.read("a\tb\n\"x\" y\t1\n", "quote: ''"), "a:string b:int", "\"x\" y|1");
  }

  @Test
  void otherSeparatorsInsideCellsDoNotMislead() {
    assertReads("a,b\n1|2|3,x;y\n4|5|6,u;v\n", "a:string b:string", "1|2|3|x;y", "4|5|6|u;v");
    assertReads("a,\"b;c;d\"\n1,\"x;y;z\"\n", "a:int b;c;d:string", "1|x;y;z");
    assertWarns(folder.read("a;b,c\nx;y,z\n"), "\"separator\"");
  }

  @Test
  void oneColumnMayHaveDecimalCommas() {
    RelationTable table = folder.read("x\n1,5\n2,25\n");
    assertTable(table, "x:decimal(2)", "1.50", "2.25");
    assertWarns(table, "decimal commas");
    assertFails(folder.read("x\n1\n2,3\n4\n"), "line 3");
    assertFails(folder.read("x\n2,3\n"), "line 2");
  }

  @Test
  void notesBelowTheTableAreSkippedAndTotalsPointedOut() {
    RelationTable noted = folder.read(CLEAN + "\nSource: a survey\nAll rights reserved\n");
    assertTable(noted, HEADER, ROWS);
    assertWarns(noted, "line 5", "footnote");
    assertFails(folder.read(CLEAN + "\nNew York\nOslo,3\n"), "line 5", "1 cell");
    assertWarns(folder.read(CLEAN + "Total,3.5\n"), "line 4", "total");
    assertWarns(folder.read("a,b\n1,2\n# checked\n3,4\n"), "line 3", "comments");
  }

  @Test
  void brokenRowsAreErrors() {
    assertFails(folder.read("a,b\n\"x\ny\",2\n3,4,5\n"), "t.csv, line 4", "3 cells", "has 2");
    assertFails(folder.read("a,b\n1,2,3\n4,5,6\n"), "t.csv, line 2", "3 cells");
    assertFails(folder.read("a,b,c\n1,2,3\n4,5\n"), "line 3, column c", "padRows");
    assertFails(folder.read("a,b\n1,2\n3,\"4\n5,6\n"), "line 3, column 2", "never closed");
    assertFails(folder.read("a,b\n\"1\"x,2\n"), "line 2, column 1", "follows the quote");
    assertFails(folder.read(" \n"), "t.csv", "empty");
    assertTable(folder.read("a,b\n1\n2,3\n", "padRows: true"), "a:int b:int", "1|∅", "2|3");
    assertReads("a,b:int\n", "a:string b:int");
  }

  @Test
  void limitsAreNamed() {
    assertFails(folder.read("a,".repeat(10_000) + "b\n"), "10,000 columns");
    assertFails(folder.read("a\n" + "x".repeat(10_000_001) + "\n"), "line 2", "10,000,000");
    assertThat(folder.read("a,".repeat(9_999) + "b\n").heading().fields()).hasSize(10_000);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void readsUnicode(String charset, boolean marked) {
    folder.put("t.csv", ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset)));
    assertTable(folder.table("t"), HEADER, ROWS);
    assertThat(folder.table("t").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Größe 5 € – déjà",
    "windows-1251,Столица России и крупнейший город страны",
    "Shift_JIS,東京は日本の首都であり、とても大きな都市です",
    "GB18030,北京是中国的首都也是一个很大的城市我们在这里工作",
    "EUC-KR,서울은 대한민국의 수도이며 가장 큰 도시입니다"
  })
  void guessesACodePageAndSaysSo(String charset, String text) {
    String late = "a,b\n" + "plain,1\n".repeat(5000) + text + ",2\n";
    RelationTable table = folder.put("t.csv", late.getBytes(Charset.forName(charset))).table("t");
    assertThat(Folder.rows(table)).endsWith(text + "|2");
    assertWarns(table, "not UTF-8", "\"encoding\"");
  }

  @Test
  void theStatedEncodingIsUsed() {
    folder.put("t.csv", "a\nŁódź\n".getBytes(Charset.forName("windows-1250")));
    RelationTable table = (RelationTable) folder.schema("encoding: 'cp1250'").tables().get("t");
    assertTable(table, "a:string", "Łódź");
    assertThat(table.warnings()).isEmpty();
  }

  @Test
  void damagedAndForeignFilesAreErrors() {
    folder.put("t.csv", Bytes.concat(CLEAN.getBytes(UTF_8), new byte[] {(byte) 0xe9, ',', '1'}));
    assertFails(folder.table("t"), "t.csv, line 4", "UTF-8", "\"encoding\"");
    folder.put("t.csv", "a\nギグ\n".getBytes(Charset.forName("Shift_JIS")));
    assertFails(folder.table("t"), "line 2", "\"encoding\"");
    assertFails(folder.read("PK\3\4abc"), "Excel workbook");
    assertFails(folder.read("<!DOCTYPE html>\n<html>"), "web page");
    assertFails(folder.read("\1\2\3\4\5\6abc"), "binary");
  }
}
