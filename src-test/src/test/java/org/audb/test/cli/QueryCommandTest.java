package org.audb.test.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.SALES;
import static org.audb.test.cli.Run.audb;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest {
  private static final String TOP_TWO = "SELECT term, sales FROM sales ORDER BY sales DESC LIMIT 2";

  @TempDir Path folder;

  @Test
  void aUsageErrorHidesAPassword() {
    Run run = Run.audb("query", "a", "b", "jdbc:postgresql://localhost/shop?password=sesame");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("password=***").doesNotContain("sesame");
  }

  @Test
  void theAnswerGoesToStandardOutputAndItsSummaryToStandardError() {
    String table =
        """
        term     sales    row_pos  row
        [3/3/5]  [4/7/7]  [1/1/2]  certain
        4        [4/4/7]  [1/2/2]  certain
        """;
    assertThat(audb("query", SALES, TOP_TWO))
        .isEqualTo(new Run(0, table, "2 rows are certainly in the top 2\n"));
  }

  @Test
  void theGuessIsOrdinarySql() {
    assertThat(audb("query", SALES, TOP_TWO, "--result", "guess", "--format", "csv"))
        .isEqualTo(new Run(0, "term,sales\n3,7\n4,4\n", ""));
  }

  @Test
  void anOrdinaryTopKHasNoSummary() {
    assertThat(audb("query", SALES, "SELECT term FROM GUESS(sales) ORDER BY term LIMIT 1"))
        .isEqualTo(new Run(0, "term\n1\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "query|SOURCE",
        "qeury|query",
        "query,S|--file",
        "query,S,VALUES 1,--file,x.sql|not both",
        "query,S,VALUES 1,--format,xml|xml",
        "query,S,VALUES 1,--plot,x.gif|.svg or .png",
        "query,S,VALUES 1,--plot,x.svg,--output,./x.svg,--format,csv|same file",
        "query,S,VALUES 1,--timeout,-1|negative",
        "query,S,VALUES 1,--typed-header|csv",
        "query,S,SELECT,*,FROM,sales|in quotes",
        "query,../examples/sales;colour=red,VALUES 1|colour",
        "query,S,VALUES 1,--output,x.xlsx|--format",
        "shell|SOURCE"
      })
  void wrongUsageExitsWithTwo(String arguments, String hint) {
    Run run = audb((Object[]) arguments.replaceAll(",S(,|$)", "," + SALES + "$1").split(","));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("Error: ").contains(hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "../examples/sales|SELECT salse FROM sales|salse",
        "../examples/sales|SELECT 1 / (term - term) FROM sales|zero",
        "../examples/sales|-- nothing|no query",
        "../examples/sales|!tables|audb shell",
        "nowhere|VALUES 1|nowhere"
      })
  void aFaultExitsWithOneAndShowsATraceOnlyIfAsked(String source, String sql, String cause) {
    Run run = audb("query", source, sql);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith("Error: ")
        .contains(cause)
        .doesNotContain("\tat ", "Exception");
    assertThat(audb("query", source, sql, "--verbose").err()).contains("\tat ");
  }

  @Test
  void helpHasExamplesAndEveryCommandHasHelp() {
    assertThat(audb("--help").out()).contains("Examples:", "query", "shell");
    assertThat(audb("query", "--help").out()).contains("Examples:", "--plot");
    assertThat(audb("--version").out()).startsWith("audb ");
    assertThat(audb().status()).isEqualTo(2);
  }

  @Test
  void aScriptStopsAtItsFirstFaultAndNamesTheLine() {
    String script =
        "SELECT 1 AS a;\n-- a ; comment\nSELECT ';' AS b;\nSELECT nope FROM sales;\nVALUES 4";
    Run run = Run.withInput(script, "query", SALES, "--file", "-");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n\nb\n;\n");
    assertThat(run.err()).contains("line 4", "nope");
  }

  @Test
  void aScriptMayBeUtf16ButIsNeverMisread() throws IOException {
    Path script = Files.writeString(folder.resolve("q.sql"), "SELECT 'é' AS a", UTF_16);
    assertThat(audb("query", SALES, "--file", script).out()).isEqualTo("a\né\n");
    Files.write(script, new byte[] {'\'', (byte) 0xE9, '\''});
    assertThat(audb("query", SALES, "--file", script).err()).contains("not UTF-8");
  }

  @Test
  void anOutputFileTakesItsFormatFromItsNameAndLoadsAgain() throws IOException {
    String all = "SELECT * FROM sales";
    Path file = folder.resolve("sales.csv.gz");
    assertThat(audb("query", SALES, all, "--output", file)).isEqualTo(new Run(0, "", ""));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).startsWith("term,sales,term_lb,");
    }
    assertThat(audb("query", folder, all)).isEqualTo(audb("query", SALES, all));
  }

  @Test
  void aFaultLeavesTheOutputFilesAsTheyWere() throws IOException {
    Path csv = Files.writeString(folder.resolve("out.csv"), "old");
    Path svg = Files.writeString(folder.resolve("out.svg"), "old");
    Run run = audb("query", SALES, TOP_TWO + "; SELECT nope", "--output", csv, "--plot", svg);
    assertThat(run.status()).isEqualTo(1);
    assertThat(csv).hasContent("old");
    assertThat(svg).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void csvKeepsControlCharactersExceptOnATerminal() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "n,a\n1,x\033[2Jy\n");
    Object[] command = {"query", folder, "SELECT a FROM t", "--format", "csv"};
    assertThat(audb(command).out()).contains("x\033[2Jy");
    assertThat(Run.onTerminal(command).out()).contains("x\\u001b[2Jy");
  }

  @Test
  void loadWarningsGoToStandardError() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "n,seen\n1,01/02/2024\n2,03/04/2024\n");
    Run run = audb("query", folder, "SELECT COUNT(seen) AS n FROM t");
    assertThat(run.out()).isEqualTo("n\n2\n");
    assertThat(run.err()).startsWith("Warning: ").contains("seen");
  }

  @Test
  void aPlanKeepsItsLines() {
    assertThat(audb("query", SALES, "EXPLAIN PLAN FOR " + TOP_TWO).out())
        .contains("UncertainSort", "\n  ")
        .doesNotContain("\\n");
  }

  @ParameterizedTest
  @CsvSource({
    "Broken pipe,0,''",
    "No space left on device,1,'Error: Cannot write the answer: No space left on device'"
  })
  void aClosedPipeIsNoFaultButAFullDiskIs(String reason, int status, String message) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int next) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Run.status("", failing, err, false, "query", SALES, TOP_TWO)).isEqualTo(status);
    assertThat(err.toString(UTF_8).strip()).isEqualTo(message);
    assertThat(Run.status(TOP_TWO, failing, err, false, "shell", SALES)).isEqualTo(status);
  }
}
