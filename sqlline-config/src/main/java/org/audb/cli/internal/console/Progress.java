package org.audb.cli.internal.console;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.audb.csv.internal.scan.LoadProgress;
import org.jline.terminal.spi.SystemStream;

/** One line on standard error that tells how a long load or query is doing, on a terminal only. */
public final class Progress implements AutoCloseable {
  private static final Duration QUIET_START = Duration.ofSeconds(2);
  private static final long MILLIS_BETWEEN_UPDATES = 250;
  private static final long MEGABYTE = 1 << 20;
  private static final int LONGEST_NAME = 24;
  private static final String CLEAR_LINE = "\r\033[K";

  /** Something that may take long. */
  public interface Work<T> {
    T run() throws SQLException;
  }

  private final Console console;
  private final long started = System.nanoTime();
  private final Timer timer = new Timer("audb-progress", true);

  private boolean shown;
  private boolean closed;

  Progress(Console console) {
    this.console = console;
    TimerTask update =
        new TimerTask() {
          @Override
          public void run() {
            update();
          }
        };
    timer.schedule(update, QUIET_START.toMillis(), MILLIS_BETWEEN_UPDATES);
  }

  public static <T> T during(Console console, Work<T> work) throws SQLException {
    Progress progress = new Progress(console);
    try (progress) {
      return work.run();
    }
  }

  private static String activity() {
    LoadProgress load = LoadProgress.current();
    return load == null ? "Running" : reading(load.file(), load.bytesRead(), load.totalBytes());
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

  synchronized void update() {
    if (closed || !(shown || console.terminals().test(SystemStream.Error))) {
      timer.cancel();
      return;
    }
    shown = true;
    long seconds = Duration.ofNanos(System.nanoTime() - started).toSeconds();
    console.err().print(CLEAR_LINE + activity() + " (" + seconds + " s)");
    console.err().flush();
  }

  @Override
  public synchronized void close() {
    timer.cancel();
    if (shown && !closed) {
      console.err().print(CLEAR_LINE);
      console.err().flush();
    }
    closed = true;
  }
}
