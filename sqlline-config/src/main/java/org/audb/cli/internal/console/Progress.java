package org.audb.cli.internal.console;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.jline.terminal.spi.SystemStream;

/** One line on standard error that tells how a long load or query is doing, on a terminal only. */
public final class Progress implements AutoCloseable {
  private static final Duration QUIET_START = Duration.ofSeconds(2);
  private static final long MILLIS_BETWEEN_UPDATES = 250;
  private static final int LONGEST_NAME = 24;
  private static final String CLEAR_LINE = "\r\033[K";
  private static final String RUNNING = "Running";

  private final Console console;
  private final long started = System.nanoTime();
  private final Timer timer = new Timer("audb-progress", true);
  private volatile String activity = RUNNING;
  private boolean shown;
  private boolean closed;

  public Progress(Console console) {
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

  public void reading(String file, long bytesRead, long totalBytes) {
    String name = TerminalText.shorten(TerminalText.harmless(file), LONGEST_NAME);
    activity =
        bytesRead < totalBytes
            ? "Reading " + name + ", " + 100 * bytesRead / totalBytes + "%"
            : RUNNING;
  }

  synchronized void update() {
    if (closed || !(shown || console.terminals().test(SystemStream.Error))) {
      timer.cancel();
      return;
    }
    shown = true;
    long seconds = Duration.ofNanos(System.nanoTime() - started).toSeconds();
    console.err().print(CLEAR_LINE + activity + " (" + seconds + " s)");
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
