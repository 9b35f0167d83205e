package org.audb.shell.internal.console;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Turns whatever was thrown into words for the user. */
public final class Failures {
  private static final long MEGABYTE = 1 << 20;
  private static final long GIGABYTE = 1 << 30;

  private Failures() {}

  /** The message, and the stack trace if asked for. */
  public static String describe(Throwable fault, boolean verbose) {

    String message = "Error: " + explain(fault);
    return verbose ? message + "\n" + Throwables.getStackTraceAsString(fault) : message;
  }

  /** Whether the reader of our output has gone, as {@code head} does. That is no fault. */
  public static boolean isClosedPipe(Throwable fault) {
    return Throwables.getRootCause(fault) instanceof IOException cause
        && (fault instanceof IOException || fault instanceof UncheckedIOException)
        && String.valueOf(cause.getMessage()).matches("Broken pipe|The pipe is being closed");
  }

  /** A fault with a file, such as "Cannot write out.csv: permission denied". */
  public static AuException cannot(String action, IOException fault) {
    return new AuException(Category.IO, "Cannot " + action + ": " + reason(fault), fault);
  }

  private static String explain(Throwable fault) {
    List<Throwable> chain = Throwables.getCausalChain(fault);
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      long limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
      return String.format(Locale.ROOT, "Out of memory: the limit is %,d MB", limit) + howToRaise();
    }
    if (Throwables.getRootCause(fault) instanceof InvalidPathException path) {
      return "Cannot use the name "
          + path.getInput()
          + ": "
          + path.getReason()
          + "\nA name beyond ASCII needs a UTF-8 locale, such as LC_ALL=C.UTF-8.";
    }
    if (fault instanceof SQLException || fault instanceof AuException) {
      String message = String.valueOf(fault.getMessage());
      return message.contains("memory limit") ? message + howToRaise() : message;
    }
    if ((fault instanceof UncheckedIOException ? fault.getCause() : fault)
        instanceof IOException output) {
      return reason(output);
    }
    return "Unexpected " + fault + "\nRun with --verbose for a stack trace.";
  }

  private static String howToRaise() {
    String heap = "-Xmx" + (2 * Runtime.getRuntime().maxMemory() / GIGABYTE + 1) + "g";
    return "\nTo raise it: JAVA_OPTS="
        + heap
        + " ./audb ..., or java "
        + heap
        + " -jar audb.jar ...";
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof CharacterCodingException) {
      return "it is not UTF-8 text";
    }
    return fault instanceof FileSystemException file && file.getReason() != null
        ? file.getReason()
        : String.valueOf(fault.getMessage());
  }
}
