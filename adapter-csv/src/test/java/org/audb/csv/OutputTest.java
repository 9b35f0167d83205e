package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultForm;
import org.audb.csv.internal.write.CsvOutput;
import org.audb.csv.internal.write.JsonOutput;
import org.junit.jupiter.api.Test;

/** The written forms are frozen: files that users keep must load in every later version. */
class OutputTest extends FolderTestBase {
  private static final String SOURCE =
      """
      zip,note,n,ratio,day,label,row_lb,row_sg,row_ub,count:string
      01234,"=1+2",[*/3/5],2.5e0,2024-01-31 12:30:00.25,['a'/'b'/'inf'],1,1,1,12
      ,"",[1/NULL/3]?,0.125,,[*/'m'/*],0,1,2,
      98765," a, ""b""\",,,1969-12-31 00:00:00,,0,0,1,-7
      """;

  private static String golden(String name) throws IOException {
    return Resources.toString(OutputTest.class.getResource(name), StandardCharsets.UTF_8);
  }

  static String csv(NamedRelation table, ResultForm form, boolean typed) throws IOException {
    StringWriter out = new StringWriter();
    CsvOutput.write(table, form, typed, out);
    return out.toString();
  }

  private static String json(NamedRelation table) throws IOException {
    StringWriter out = new StringWriter();
    JsonOutput.write(table, ResultForm.BOUNDS, out);
    return out.toString();
  }

  @Test
  void writesTheGoldenFiles() throws IOException {
    NamedRelation table = folder.read(SOURCE).load();
    assertThat(csv(table, ResultForm.BOUNDS, false)).isEqualTo(golden("golden.csv"));
    assertThat(json(table)).isEqualTo(golden("golden.json"));
    assertThat(new ObjectMapper().readTree(json(table)).get(2).get("note").asText())
        .isEqualTo(" a, \"b\"");
  }

  @Test
  void readsTheGoldenFile() throws IOException {
    assertReads(
        golden("golden.csv"),
        "zip:string note:string n:int ratio:double day:timestamp label:string count:string",
        "01234|=1+2|[*/3/5]|2.5|2024-01-31 12:30:00.25|['a'/'b'/'inf']|12",
        "∅||[1/NULL/3]?|0.125|∅|[*/'m'/*]|∅ [0, 1, 2]",
        "98765| a, \"b\"|∅|∅|1969-12-31 00:00:00|∅|-7 [0, 0, 1]");
  }

  @Test
  void aRowOfNullsIsNotLost() throws IOException {
    for (String text : new String[] {"a,b\nx,1\n,\"\"\n", "a,b\nx,y\n\\N,\n"}) {
      NamedRelation table = folder.read(text).load();
      assertThat(Folder.rows(table)).endsWith("∅|∅");
      assertThat(csv(table, ResultForm.BOUNDS, false)).isEqualTo(text);
    }
  }

  @Test
  void aFirstRowThatLooksLikeUnitsIsNotLost() throws IOException {
    NamedRelation table = folder.read("k,v\nunit,kg\na,1\nb,2\n", "headerRows: 1").load();
    assertReads(csv(table, ResultForm.BOUNDS, false), "k:string v:string", "unit|kg", "a|1", "b|2");
  }

  @Test
  void writesTheOtherForms() throws IOException {
    NamedRelation table = folder.read("x,row_lb,row_sg,row_ub\n-4 ± 1,0,2,2\n-7,0,0,1\n").load();
    assertThat(csv(table, ResultForm.GUESS, true)).isEqualTo("x:int\n-4\n-4\n");
    assertThat(csv(table, ResultForm.TEXT, false))
        .isEqualTo("x,row\n[-5/-4/-3],\"(0,2,2)\"\n-7,possible\n");
  }

  @Test
  void jsonStaysValid() throws IOException {
    assertThat(json(folder.read("a\n").load())).isEqualTo("[]\n");
    folder.put("t.csv", "a:double\ninf\n");
    assertThat(json(folder.query("SELECT a, 1 AS a FROM t")))
        .isEqualTo("[\n{\"a\":\"Infinity\",\"a_2\":1}\n]\n");
  }
}
