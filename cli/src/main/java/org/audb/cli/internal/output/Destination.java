package org.audb.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.audb.csv.internal.parquet.ParquetOutput;
import org.audb.csv.internal.write.CsvOutput;
import org.audb.csv.internal.write.JsonOutput;
import org.audb.shell.internal.console.Console;
import org.audb.shell.internal.console.Failures;
import org.audb.shell.internal.console.HarmlessWriter;
import org.audb.shell.internal.console.Rounding;
import org.audb.shell.internal.query.Answer;
import org.jspecify.annotations.Nullable;

/** Standard output or a file, taking answers in one format with an empty line between them. */
public final class Destination implements AutoCloseable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final String name;
  private final Format format;
  private final boolean typedHeader;
  private final Console console;
  private final @Nullable AtomicFile file;
  private final OutputStream stream;
  private final Writer text;
  private boolean started;
  private boolean abandoned;

  /** With no path, it is standard output. */
  public Destination(@Nullable Path path, Format format, boolean typedHeader, Console console)
      throws IOException {
    this.format = format;
    this.typedHeader = typedHeader;
    this.console = console;
    file = path == null || path.toString().matches("-|/dev/stdout") ? null : AtomicFile.open(path);
    name = file == null ? "the answer" : String.valueOf(path);
    OutputStream bytes = file == null ? console.out() : file.stream();
    boolean compressed = name.toLowerCase(Locale.ROOT).endsWith(".gz");
    stream = compressed ? new GZIPOutputStream(bytes, BUFFER_SIZE) : bytes;
    Writer encoder = new OutputStreamWriter(stream, UTF_8);
    text =
        new BufferedWriter(
            file == null ? new HarmlessWriter(encoder, console) : encoder, BUFFER_SIZE);
  }

  public boolean isTerminal() {
    return file == null && console.isTerminalOutput();
  }

  /** Whether the reader has gone, as {@code head} does. That is no fault. */
  public boolean isAbandoned() {
    return abandoned;
  }

  public void write(Answer answer, Rounding rounding) throws SQLException {
    if (abandoned) {
      return;
    }
    try {
      text.write(started ? "\n" : "");
      started = true;
      switch (format) {
        case TABLE -> answer.writeTable(rounding, this::append);
        case CSV -> CsvOutput.write(answer.relation(), answer.form(), typedHeader, text);
        case JSON -> JsonOutput.write(answer.relation(), answer.form(), text);
        case PARQUET -> ParquetOutput.write(answer.relation(), answer.form(), stream);
      }
      text.flush();
      if (format == Format.TABLE) {
        answer.summary().ifPresent(console::tell);
      }
    } catch (IOException fault) {
      fail(fault);
    } catch (UncheckedIOException fault) {
      fail(Objects.requireNonNull(fault.getCause()));
    }
  }

  public void commit() {
    try {
      if (stream instanceof GZIPOutputStream compressor) {
        compressor.finish();
      }
      if (file != null) {
        file.commit();
      }
    } catch (IOException fault) {
      fail(fault);
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void append(String lines) {
    try {
      text.write(lines);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private void fail(IOException fault) {
    if (!Failures.isClosedPipe(fault)) {
      throw Failures.cannot("write " + name, fault);
    }
    abandoned = true;
  }
}
