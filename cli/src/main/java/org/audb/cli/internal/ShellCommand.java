package org.audb.cli.internal;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.sql.SQLException;
import org.audb.core.internal.result.ResultForm;
import org.audb.shell.internal.Prompt;
import org.audb.shell.internal.Shell;
import org.audb.shell.internal.console.Failures;
import org.audb.shell.internal.query.ScriptFile;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts the shell: with a prompt in a terminal, and on a script otherwise. */
@Command(
    name = "shell",
    description = "Explore the tables in a SQL shell (sqlline).",
    customSynopsis = "audb shell SOURCE [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  audb shell examples/sales",
      "  echo '!describe sales' | audb shell examples/sales",
    })
final class ShellCommand extends Subcommand {
  @Mixin SourceOptions source = new SourceOptions();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "SCRIPT",
      description = "Run a script of SQL and !commands, up to its first fault, and leave.")
  @Nullable String script;

  @Mixin DigitsOption digits = new DigitsOption();

  @Override
  public Integer call() throws IOException, SQLException {
    try (Shell shell = new Shell(console(), root().verbose)) {
      shell.round(digits.rounding(console().isTerminalOutput()));
      shell.connect(source.url(), source.properties(ResultForm.TEXT));
      if (script == null && console().isInteractive()) {
        try (Terminal terminal = Prompt.systemTerminal()) {
          new Prompt(shell, terminal).run();
        }
        return ExitCode.OK;
      }
      boolean succeeded =
          script == null
              ? shell.runStream(console().in())
              : shell.runScript(ScriptFile.read(script, console()));
      return succeeded ? ExitCode.OK : ExitCode.SOFTWARE;
    } catch (CharacterCodingException fault) {
      throw Failures.cannot("read standard input", fault);
    }
  }
}
