package org.audb.shell.internal;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.shell.internal.query.ScriptFile;
import sqlline.AbstractCommandHandler;
import sqlline.CommandHandler;
import sqlline.Commands;
import sqlline.DispatchCallback;
import sqlline.ReflectiveCommandHandler;

/** Our commands. They replace sqlline's of the same name. */
final class ShellCommands {
  private static final int DEEPEST_NESTING = 50;

  private final Shell shell;
  private int nesting;

  /** What a command does with the rest of its line. It returns whether it succeeded. */
  private interface Action {
    boolean run(String argument) throws SQLException;
  }

  private ShellCommands(Shell shell) {
    this.shell = shell;
  }

  /** Ours, and the rest of the shell's. */
  static List<CommandHandler> addTo(Shell shell) {
    ShellCommands commands = new ShellCommands(shell);
    List<CommandHandler> all = new ArrayList<>();
    all.add(
        new Handler(
            shell, "tables", "List the tables and their uncertain columns", commands::tables));
    all.add(
        new Handler(
            shell,
            "describe",
            "Show a table's columns, types and uncertainty",
            commands::describe));
    all.add(new Handler(shell, "run", "Run a script from a file", commands::run));
    all.add(new Handler(shell, "chances", ChancesCommand.HELP, new ChancesCommand(shell)::run));
    List<String> replaced = all.stream().map(CommandHandler::getName).toList();
    shell.getCommandHandlers().stream()
        .filter(stock -> !replaced.contains(stock.getName()))
        .forEach(all::add);
    return all;
  }

  private boolean tables(String arguments) throws SQLException {
    if (!arguments.isEmpty() || !shell.isOurs()) {
      return stock("tables", arguments);
    }
    shell.tables().list();
    return true;
  }

  private boolean describe(String table) throws SQLException {
    if (!shell.isOurs()) {
      return stock("describe", table);
    }
    if (table.isEmpty()) {
      shell.tables().list();
    } else {
      // A file's name may need quotes in SQL, but here there is no doubt where it ends.
      String quoted = CompletedWords.quote(table);
      shell.tables().describe(shell.tables().names().contains(quoted) ? quoted : table);
    }
    return true;
  }

  private boolean stock(String command, String arguments) {
    DispatchCallback outcome = new DispatchCallback();
    new ReflectiveCommandHandler(shell, List.of(), command)
        .execute((command + " " + arguments).strip(), outcome);
    return outcome.isSuccess();
  }

  private boolean run(String file) {
    if (file.isEmpty()) {
      return shell.error("Usage: !run FILE");
    }
    if (nesting == DEEPEST_NESTING) {
      throw new AuException(Category.LIMIT, "The script " + file + " keeps running itself");
    }
    nesting++;
    try {
      String name = Commands.expand(file.replaceFirst("^([\"'])(.*)\\1$", "$2"));
      return shell.runScript(ScriptFile.read(name, shell.console()));
    } finally {
      nesting--;
    }
  }

  /** An action as sqlline wants it. */
  private static final class Handler extends AbstractCommandHandler {
    private final Action action;

    Handler(Shell shell, String name, String help, Action action) {
      super(shell, new String[] {name}, help, List.of());
      this.action = action;
    }

    @Override
    public void execute(String line, DispatchCallback outcome) {
      outcome.setToFailure();
      try {
        if (action.run(line.replaceFirst("^\\S+", "").strip())) {
          outcome.setToSuccess();
        }
      } catch (SQLException fault) {
        sqlLine.handleException(fault);
      }
    }
  }
}
