package org.audb.shell.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.SQLException;
import org.audb.client.internal.value.Product;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.Terminal.SignalHandler;
import org.jline.terminal.TerminalBuilder;
import sqlline.BuiltInProperty;
import sqlline.SqlLineHighlighter;

/** The shell in a terminal: greeting, line editing, completion, highlighting and history. */
public final class Prompt {
  private final Shell shell;

  private final Terminal terminal;

  public Prompt(Shell shell, Terminal terminal) {
    this.shell = shell;
    this.terminal = terminal;
  }

  public static Terminal systemTerminal() throws IOException {
    return TerminalBuilder.builder()
        .system(true)
        .providers("jni,exec")
        .encoding(UTF_8)
        .stdinEncoding(UTF_8)
        .stdoutEncoding(UTF_8)
        .dumb(true)
        .signalHandler(SignalHandler.SIG_DFL)
        .build();
  }

  /** Returns when the user leaves. */
  public void run() throws IOException, SQLException {
    terminal.handle(Signal.INT, signal -> shell.interrupt());
    configure();
    LineReader reader = reader();
    shell.attach(reader);
    shell.info(
        Product.NAME
            + " "
            + Product.VERSION
            + ". End SQL with ; or try !describe TABLE, !help, !quit.");
    shell.tables().greet();
    while (!shell.isExit()) {
      shell.runTyped(readLine(reader));
    }
  }

  private String readLine(LineReader reader) {
    try {
      return reader.readLine(shell.getPromptHandler().getPrompt().toAnsi(terminal));
    } catch (UserInterruptException abandoned) {
      return "";
    } catch (EndOfFileException leaving) {
      return "!quit";
    }
  }

  /** Our defaults, then what the user saved with {@code !save}. */
  private void configure() throws IOException {
    boolean colors = System.getenv("NO_COLOR") == null && !terminal.getType().startsWith("dumb");
    shell.getOpts().set(BuiltInProperty.SILENT, false);
    shell.getOpts().set(BuiltInProperty.AUTO_RESIZE, true);
    shell.getOpts().set(BuiltInProperty.COLOR, colors);
    shell.getOpts().set(BuiltInProperty.COLOR_SCHEME, colors ? "solarized" : "default");
    shell.getOpts().load();
  }

  private LineReader reader() {
    return LineReaderBuilder.builder()
        .appName("audb")
        .terminal(terminal)
        .parser(new InputParser())
        .completer(new NameCompleter(shell))
        .highlighter(new SqlLineHighlighter(shell))
        .variable(LineReader.HISTORY_FILE, shell.getOpts().getHistoryFile())
        .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
        .option(Option.CASE_INSENSITIVE, true)
        .option(Option.DISABLE_EVENT_EXPANSION, true)
        .option(Option.HISTORY_REDUCE_BLANKS, false)
        .build();
  }
}
