package org.audb.shell.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void onATerminalItTellsAndThenClearsItsLine() {
    assertThat(progress(true)).startsWith("\r\033[KRunning (").endsWith("\r\033[K");
  }

  @Test
  void elsewhereItIsSilent() {
    assertThat(progress(false)).isEmpty();
  }

  @Test
  void aLoadIsToldInPercentIfItsSizeIsKnown() {
    assertThat(Progress.reading("data/big.csv", 1, 4)).isEqualTo("Reading big.csv, 25%");
    assertThat(Progress.reading("big.csv.gz", 3 << 20, 0)).isEqualTo("Reading big.csv.gz, 3 MB");
  }

  /** Gives up at the second look at work that does not end by itself. */
  private static String progress(boolean terminal) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            stream -> terminal);
    Iterator<String> patience = List.of("once").iterator();
    CompletableFuture<String> work = new CompletableFuture<>();
    assertThatThrownBy(() -> new Progress(console, patience::next, Duration.ZERO).await(work::get))
        .isInstanceOf(NoSuchElementException.class);
    work.complete("");
    return err.toString(UTF_8);
  }
}
