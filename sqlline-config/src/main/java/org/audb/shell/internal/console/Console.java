package org.audb.shell.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.audb.core.internal.relation.Remark;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/**
 * The three standard streams. Text is UTF-8 whatever the locale.
 *
 * @param out unlike {@code System.out}, it reports a failed write
 * @param terminals which streams are a terminal
 */
public record Console(
    InputStream in, OutputStream out, PrintStream err, Predicate<SystemStream> terminals) {

  public static Console system() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Console::isSystemTerminal);
  }

  /** Whether a person types the input and reads the output. */
  public boolean isInteractive() {
    return terminals.test(SystemStream.Input) && isTerminalOutput();
  }

  public boolean isTerminalOutput() {
    return terminals.test(SystemStream.Output);
  }

  public PrintWriter outWriter() {
    return new PrintWriter(out, true, UTF_8);
  }

  public PrintWriter errWriter() {
    return new PrintWriter(err, true, UTF_8);
  }

  /** Writes a message, which may quote the data, to standard error. */
  public void tell(String message) {
    err.println(TerminalText.harmlessLines(message));
  }

  /** Tells a warning, or a note, which says so itself. */
  public void warn(String message) {
    tell(message.startsWith(Remark.NOTE) ? message : "Warning: " + message);
  }

  private static boolean isSystemTerminal(SystemStream stream) {
    try {
      // Linux names the file, which spares loading a native library and starting a process.
      Path link = Path.of("/proc/self/fd/" + descriptor(stream));
      if (Files.isSymbolicLink(link)) {
        return Files.readSymbolicLink(link).toString().matches("/dev/(pts/|tty|console).*");
      }
      return TerminalProvider.load("jni").isSystemStream(stream);
    } catch (IOException | LinkageError unknown) {
      return false;
    }
  }

  private static int descriptor(SystemStream stream) {
    return switch (stream) {
      case Input -> 0;
      case Output -> 1;
      case Error -> 2;
    };
  }
}
