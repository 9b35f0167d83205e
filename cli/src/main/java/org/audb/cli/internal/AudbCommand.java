package org.audb.cli.internal;

import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.audb.client.internal.value.Product;
import org.audb.jdbc.internal.source.Secrets;
import org.audb.jdbc.internal.source.SqlErrors;
import org.audb.shell.internal.console.Console;
import org.audb.shell.internal.console.Failures;
import org.audb.shell.internal.console.TerminalText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command, which turns every outcome into a message and an exit status. */
@Command(
    name = "audb",
    description = "SQL over uncertain data: the ordinary answer, with guaranteed bounds.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = AudbCommand.Version.class,
    subcommands = {
      QueryCommand.class,
      DescribeCommand.class,
      ShellCommand.class,
      ServeCommand.class,
      RewriteCommand.class,
      PasswdCommand.class,
    },
    footer = {
      "",
      "Examples:",
      "  audb query examples/sales \"SELECT * FROM sales ORDER BY sales DESC LIMIT 2\"",
      "  audb shell examples/sales",
      "  audb query --help",
      "",
      "Exit status: 0 done, 1 a fault in the query or data, 2 wrong usage."
    })
public final class AudbCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace with each error.")
  boolean verbose;

  private AudbCommand(Console console) {
    this.console = console;
  }

  /** Runs one command line and returns its exit status. */
  public static int run(Console console, String... arguments) {
    AudbCommand root = new AudbCommand(console);
    CommandLine commandLine =
        new CommandLine(root)
            .setOut(console.outWriter())
            .setErr(console.errWriter())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(AudbCommand::reportUsage)
            .setExecutionExceptionHandler((fault, command, parsed) -> root.report(fault));
    try {
      return commandLine.execute(Arguments.normalize(arguments));
    } catch (OutOfMemoryError | StackOverflowError | LinkageError | AssertionError fault) {
      return root.report(fault);
    }
  }

  /** Without a command there is only the help to show. */
  @Override
  public Integer call() {
    new CommandLine(this).usage(console.errWriter());
    return ExitCode.USAGE;
  }

  public Console console() {
    return console;
  }

  private int report(Throwable fault) {
    if (Failures.isClosedPipe(fault)) {
      return ExitCode.OK;
    }
    console.tell(Failures.describe(fault, verbose));
    boolean badOption =
        fault instanceof SQLException sql && SqlErrors.BAD_OPTION.equals(sql.getSQLState());
    return badOption ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  private static int reportUsage(ParameterException fault, String[] arguments) {
    CommandLine command = fault.getCommandLine();
    PrintWriter err = command.getErr();
    Secrets secrets = Secrets.in(String.join("\n", arguments), new Properties());
    err.println(TerminalText.harmlessLines(secrets.hide("Error: " + fault.getMessage())));
    if (fault instanceof UnmatchedArgumentException extra
        && !extra.printSuggestions(err)
        && !extra.isUnknownOption()
        && command.getCommandSpec().positionalParameters().size() > 1) {
      err.println("Put the SQL in quotes, so that it is one argument.");
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  /** What {@code --version} prints. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"audb " + Product.VERSION};
    }
  }
}
