package org.audb.test.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import org.audb.cli.internal.AudbCommand;
import org.audb.shell.internal.console.Console;

/** The outcome of one {@code audb} command, run in this JVM. */
public record Run(int status, String out, String err) {
  public static final String SALES = "../examples/sales";

  public static Run audb(Object... arguments) {
    return withInput("", arguments);
  }

  public static Run withInput(String input, Object... arguments) {
    return run(input, false, arguments);
  }

  /** As if all three streams were a terminal. */
  public static Run onTerminal(Object... arguments) {
    return run("", true, arguments);
  }

  /** Both streams together, as a person sees them, in {@link #out}. */
  public static Run merged(Object... arguments) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    return new Run(status("", both, both, false, arguments), both.toString(UTF_8), "");
  }

  static int status(
      String input, OutputStream out, OutputStream err, boolean terminal, Object... arguments) {
    Console console =
        new Console(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintStream(err, true, UTF_8),
            stream -> terminal);
    return AudbCommand.run(
        console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
  }

  private static Run run(String input, boolean terminal, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = status(input, out, err, terminal, arguments);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
