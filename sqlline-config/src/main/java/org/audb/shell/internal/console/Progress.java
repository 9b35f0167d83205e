package org.audb.shell.internal.console;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.audb.core.internal.chance.DrawProgress;
import org.audb.csv.internal.scan.LoadProgress;
import org.jline.terminal.spi.SystemStream;

/** Waits for a long load or query, and tells on a terminal how it is doing, in one line. */
public final class Progress {
  private static final Duration QUIET_START = Duration.ofSeconds(2);
  private static final Duration TICK = Duration.ofMillis(250);
  private static final long MEGABYTE = 1 << 20;
  private static final int LONGEST_NAME = 24;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private final Runnable giveUp;
  private final Duration quietStart;

  /**
   * {@code giveUp} is run now and then, and ends the wait if it throws. That is the way out of work
   * that cannot be cancelled, such as a load that other queries may share.
   */
  public Progress(Console console, Runnable giveUp) {
    this(console, giveUp, QUIET_START);
  }

  Progress(Console console, Runnable giveUp, Duration quietStart) {
    this.console = console;
    this.giveUp = giveUp;
    this.quietStart = quietStart;
  }

  public <T> T await(Callable<T> work) throws SQLException {
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = new Thread(null, task, "audb-query", 16 * MEGABYTE);
    worker.setDaemon(true);
    worker.start();
    long started = System.nanoTime();
    boolean shown = false;
    try {
      while (true) {
        try {
          return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task, TICK));
        } catch (TimeoutException stillRunning) {
          giveUp.run();
          shown |= show(Duration.ofNanos(System.nanoTime() - started));
        }
      }
    } catch (ExecutionException failure) {
      Throwable fault = Objects.requireNonNull(failure.getCause());
      Throwables.throwIfUnchecked(fault);
      throw fault instanceof SQLException sql ? sql : new SQLException(fault);
    } finally {
      if (shown) {
        print("");
      }
    }
  }

  private boolean show(Duration elapsed) {
    if (elapsed.compareTo(quietStart) < 0 || !console.terminals().test(SystemStream.Error)) {
      return false;
    }
    LoadProgress load = LoadProgress.current();
    DrawProgress draws = DrawProgress.current();
    String activity =
        load != null
            ? reading(load.file(), load.bytesRead(), load.totalBytes())
            : draws != null ? drawing(draws.done(), draws.total()) : "Running";
    print(activity + " (" + elapsed.toSeconds() + " s)");
    return true;
  }

  static String drawing(int done, int total) {
    return String.format(Locale.ROOT, "Drawing %,d worlds, %d%%", total, 100L * done / total);
  }

  /** A total of zero is unknown. */
  static String reading(String file, long bytesRead, long totalBytes) {
    String name = TerminalText.harmless(file.replaceFirst(".*[/\\\\]", ""));
    String done =
        totalBytes == 0
            ? bytesRead / MEGABYTE + " MB"
            : Math.min(100, 100 * bytesRead / totalBytes) + "%";
    return "Reading " + TerminalText.shorten(name, LONGEST_NAME) + ", " + done;
  }

  private void print(String line) {
    console.err().print(CLEAR_LINE + line);
    console.err().flush();
  }
}
