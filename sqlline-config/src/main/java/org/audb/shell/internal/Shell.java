package org.audb.shell.internal;

import com.google.common.base.Suppliers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.jdbc.internal.driver.WholeAnswer;
import org.audb.shell.internal.console.Console;
import org.audb.shell.internal.console.Failures;
import org.audb.shell.internal.console.Progress;
import org.audb.shell.internal.console.Rounding;
import org.audb.shell.internal.console.TerminalText;
import org.audb.shell.internal.console.TextTable;
import org.audb.shell.internal.query.Answer;
import org.audb.shell.internal.query.ChanceRequest;
import org.audb.shell.internal.query.SqlScript;
import org.audb.shell.internal.query.SqlScript.Entry;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;
import sqlline.BuiltInProperty;
import sqlline.DispatchCallback;
import sqlline.OpenSqlLine;

/**
 * Sqlline with our tables, messages and statement splitting. Its own splitter takes a backslash for
 * an escape, and drops a statement with an unclosed quote or bracket without a word.
 */
public final class Shell extends OpenSqlLine implements AutoCloseable {
  /** A command may end in a semicolon, out of habit. */
  private static final Pattern FINAL_SEMICOLON = Pattern.compile("^(!(?!sql|all|call).*?)\\s*;$");

  private final Console console;
  private final ShellTables tables = new ShellTables(this);
  private final Supplier<Boolean> terminalOutput;
  private volatile @Nullable Statement running;
  private volatile boolean interrupted;
  private boolean reportedError;
  private Rounding rounding = Rounding.NONE;
  private @Nullable String lastQuery;
  private @Nullable ChanceRequest chances;

  public Shell(Console console, boolean verbose) {
    this.console = console;
    terminalOutput = Suppliers.memoize(console::isTerminalOutput);
    setOutputStream(new LoudStream(console.out()));
    setErrorStream(console.err());
    updateCommandHandlers(ShellCommands.addTo(this));
    getOpts().set(BuiltInProperty.PROMPT, "audb> ");
    getOpts().set(BuiltInProperty.ISOLATION, "TRANSACTION_NONE");
    getOpts().set(BuiltInProperty.CONNECT_INTERACTION_MODE, "notAskCredentials");
    getOpts().set(BuiltInProperty.CSV_QUOTE_CHARACTER, '"');
    getOpts().set(BuiltInProperty.MAX_WIDTH, 10_000);
    getOpts().set(BuiltInProperty.SILENT, true);
    getOpts().set(BuiltInProperty.VERBOSE, verbose);
  }

  /** Sets how tables show their doubles. */
  public void round(Rounding chosen) {
    rounding = chosen;
  }

  /** Like {@link #runScript}, but runs each statement as soon as it has arrived. */
  public boolean runStream(InputStream in) throws IOException {
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder()));
    StringBuilder pending = new StringBuilder();
    boolean succeeded = true;
    for (String line; mayGoOn(succeeded) && (line = lines.readLine()) != null; ) {
      pending.append(line).append('\n');
      boolean mayEnd = line.contains(";") || line.contains("!");
      if (mayEnd && SqlScript.isComplete(pending.toString())) {
        succeeded &= runScript(pending.toString());
        pending.setLength(0);
      }
    }
    return (!mayGoOn(succeeded) || runScript(pending.toString())) && succeeded;
  }

  /** Runs statements and commands up to the first that fails, and returns whether none did. */
  public boolean runScript(String script) {
    boolean succeeded = true;
    for (Entry entry : SqlScript.split(script)) {
      if (!mayGoOn(succeeded)) {
        break;
      }
      succeeded &= run(entry);
    }
    return succeeded;
  }

  private boolean mayGoOn(boolean succeeded) {
    return !isExit() && !interrupted && (succeeded || getOpts().getForce());
  }

  /** Whether the line is one of the few commands that need no {@code !}. */
  static boolean isBareCommand(String line) {
    return line.strip().matches("(?i)(help|\\?|quit|exit);?");
  }

  /** Runs what the user has just typed. */
  void runTyped(String line) {
    clearInterrupt();
    runScript(isBareCommand(line) ? "!" + line.strip().toLowerCase(Locale.ROOT) : line);
  }

  /** Stops the running statement or its output. Called from another thread. */
  void interrupt() {
    interrupted = true;
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException alreadyClosed) {
      debug(alreadyClosed.toString());
    }
  }

  void attach(LineReader reader) {
    useReader(reader);
  }

  ShellTables tables() {
    return tables;
  }

  /** Whether the connection is still one of ours, since {@code !connect} can open any. */
  boolean isOurs() throws SQLException {
    return WholeAnswer.isAvailableOn(connection());
  }

  /** The statement that was run last on one of our connections. */
  @Nullable String lastQuery() {
    return lastQuery;
  }

  /** Has all later queries show their chances, or with null their bounds again. */
  void wrapQueries(@Nullable ChanceRequest request) {
    chances = request;
  }

  /** Shows the chances of one query, and returns whether that succeeded. */
  boolean runChances(Entry query, ChanceRequest request) throws SQLException {
    DispatchCallback outcome = new DispatchCallback();
    runStatement(query, request, outcome);
    return !outcome.isFailure();
  }

  Progress progress() {
    return new Progress(console, this::checkInterrupt);
  }

  void clearInterrupt() {
    interrupted = false;
  }

  void checkInterrupt() {
    if (interrupted) {
      throw new AuException(Category.CANCELLED, "The query was cancelled");
    }
  }

  Console console() {
    return console;
  }

  @Override
  protected void runLine(String line, DispatchCallback outcome) {
    if (runScript(line)) {
      outcome.setToSuccess();
    } else {
      outcome.setToFailure();
    }
  }

  private boolean run(Entry entry) {
    DispatchCallback outcome = new DispatchCallback();
    reportedError = false;
    try {
      if (entry.isCommand()) {
        runStockLine(FINAL_SEMICOLON.matcher(entry.text()).replaceFirst("$1"), outcome);
      } else if (isBatching() || !isOurs()) {
        runStockLine(entry.text() + ";", outcome);
      } else {
        recordStatement(entry.text());
        runStatement(entry, chances, outcome);
      }
    } catch (SQLException | RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      handleException(fault);
    }
    // Some of sqlline's commands report an error and then claim success.
    return !outcome.isFailure() && !(reportedError && !outcome.isCanceled());
  }

  private void runStatement(Entry entry, @Nullable ChanceRequest request, DispatchCallback outcome)
      throws SQLException {
    lastQuery = entry.text();
    long started = System.nanoTime();
    try (Statement statement = newStatement()) {
      running = statement;
      Answer answer =
          request == null
              ? Answer.execute(statement, entry.inPlace(), console, this::checkInterrupt)
              : request.execute(statement, entry.inPlace(), console, this::checkInterrupt);
      long count =
          showsTables()
              ? answer.writeTable(rounding, this::show)
              : printStockRows(answer.rows(), outcome);
      answer.summary().ifPresent(console::tell);
      double seconds = (System.nanoTime() - started) / 1e9;
      String time =
          getOpts().getShowElapsedTime() ? String.format(Locale.ROOT, " (%.2f s)", seconds) : "";
      info(String.format(Locale.ROOT, "%,d row%s%s", count, count == 1 ? "" : "s", time));
    } finally {
      running = null;
    }
  }

  @Override
  protected int printRows(ResultSet rows, DispatchCallback outcome) throws SQLException {
    if (!showsTables()) {
      return printStockRows(rows, outcome);
    }
    return (int) Math.min(Integer.MAX_VALUE, TextTable.write(rows, this::show));
  }

  private boolean showsTables() {
    return getOpts().getOutputFormat().equals("table");
  }

  /** Writes whole lines of harmless text. */
  void show(String lines) {
    checkInterrupt();
    output(lines.substring(0, lines.length() - 1));
  }

  /** Sqlline's other formats write the data as it is. */
  @Override
  public void output(String text) {
    super.output(showsTables() || !terminalOutput.get() ? text : TerminalText.harmlessLines(text));
  }

  @Override
  public boolean error(String message) {
    reportedError = true;
    return super.error(TerminalText.harmlessLines(message));
  }

  @Override
  public void handleException(Throwable fault) {
    if (Failures.isClosedPipe(fault)) {
      setExit(true);
    } else {
      error(Failures.describe(fault, getOpts().getVerbose()));
    }
  }

  @Override
  public void close() {
    closeConnections();
  }
}
