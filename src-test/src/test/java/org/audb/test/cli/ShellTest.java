package org.audb.test.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.test.cli.Run.SALES;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.audb.shell.internal.Prompt;
import org.audb.shell.internal.Shell;
import org.audb.shell.internal.console.Console;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sqlline.BuiltInProperty;
import sqlline.SqlLine;

class ShellTest {
  private static final String TOP_ONE = "SELECT sales FROM sales ORDER BY sales DESC LIMIT 1";

  @TempDir Path folder;

  @Test
  void withoutATerminalItPrintsJustWhatQueryDoes() {
    assertThat(shell(TOP_ONE)).isEqualTo(Run.audb("query", SALES, TOP_ONE));
    String plan = "EXPLAIN PLAN FOR " + TOP_ONE;
    assertThat(shell(plan + ";")).isEqualTo(Run.audb("query", SALES, plan));
  }

  @Test
  void describeShowsTypesAndUncertainty() throws IOException {
    Files.writeString(folder.resolve("my data.csv"), "name,score\na,1.5 ± 1\n,2 ± 1\n");
    Files.writeString(folder.resolve("bad.csv"), "x,x_lb,x_ub\n1,2,3\n");
    assertThat(Run.withInput("!describe my data\n!tables;", "shell", folder).out())
        .containsPattern("name +VARCHAR +yes +no\nscore +DECIMAL.* +no +yes\n")
        .containsPattern("bad +\\(cannot be read\\).*\n\"my data\" +score\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT nope FROM sales;",
        "SELECT (1;",
        "SELECT 'open;",
        "!nonsense",
        "!describe nope",
        "!run missing.sql",
        "!metadata nonsense",
        "!set nonsense 1"
      })
  void aScriptStopsAtAFaultAndExitsWithOne(String fault) {
    Run run = shell("SELECT 1 AS a;\n" + fault + "\nSELECT 2 AS b;\n");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.err()).isNotEmpty().doesNotContain("\tat ");
  }

  @Test
  void forceGoesOnButStillFails() {
    Run run = shell("!set force true\nSELECT nope;\nSELECT 2 AS b;");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("b\n2\n");
  }

  @Test
  void sqllinesOwnCommandsWork() throws IOException {
    Path script = Files.writeString(folder.resolve("a b.sql"), "SELECT '\\' AS a;");
    Path record = folder.resolve("record.txt");
    Run run = shell("!outputformat csv\n!record " + record + "\n!run " + script + "\n!quit\nnope;");
    assertThat(run).isEqualTo(new Run(0, "\"a\"\n\"\\\"\n", ""));
    assertThat(record).content().contains(run.out());
  }

  @Test
  void aScriptThatRunsItselfIsStopped() throws IOException {
    Path script = folder.resolve("loop.sql");
    Files.writeString(script, "!run " + script);
    assertThat(Run.audb("shell", SALES, "--file", script).err()).contains("running itself");
  }

  @Test
  void aMissingSourceExitsWithOne() {
    Run run = Run.withInput("VALUES 1;", "shell", "nowhere");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("nowhere").hasLineCount(1);
  }

  @Test
  void atThePromptItGreetsCompletesSurvivesFaultsAndRemembers() throws Exception {
    String out = typed("SELECT nope;\nsel\tmax(ter\t) AS m\nfrom sal\t;\n!quit\n");
    assertThat(out).containsPattern("sales +term, sales\n").containsSubsequence("nope", "[4/4/5]");
    assertThat(folder.resolve("history"))
        .content()
        .contains("select max(term) AS m\\nfrom sales ;");
  }

  @Test
  void stockSqllineConnects() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SqlLine stock = new SqlLine();
    stock.setOutputStream(out);
    stock.setErrorStream(out);
    String connection = Files.readString(Path.of("../sqlline-config/sales.properties"));
    Path properties =
        Files.writeString(
            folder.resolve("sales.properties"), connection.replace("examples/sales", SALES));
    String[] arguments = {
      "--isolation=TRANSACTION_NONE",
      "--historyFile=" + folder.resolve("history"),
      properties.toString(),
      "-e",
      TOP_ONE + ";"
    };
    stock.begin(arguments, InputStream.nullInputStream(), false);
    assertThat(out.toString(UTF_8))
        .contains("| [4/7/7] |")
        .doesNotContain("Error", "not supported");
  }

  private static Run shell(String input) {
    return Run.withInput(input, "shell", SALES);
  }

  private String typed(String keys) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(keys.getBytes(UTF_8));
    Console console = new Console(in, out, new PrintStream(out, true, UTF_8), stream -> true);
    Properties text = new Properties();
    text.setProperty("result", "text");
    try (Shell shell = new Shell(console, false);
        Terminal terminal =
            new DumbTerminal("test", "xterm", in, new ByteArrayOutputStream(), UTF_8)) {
      terminal.setSize(new Size(100, 30));
      shell.getOpts().set(BuiltInProperty.HISTORY_FILE, folder.resolve("history").toString());
      shell.getOpts().set(BuiltInProperty.PROPERTIES_FILE, folder.resolve("settings").toString());
      shell.connect("jdbc:audb:" + SALES, text);
      new Prompt(shell, terminal).run();
    }
    return out.toString(UTF_8);
  }
}
