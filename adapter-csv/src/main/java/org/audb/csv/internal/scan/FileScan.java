package org.audb.csv.internal.scan;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Parallel;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.CodePage;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.sniff.Dialect;
import org.audb.csv.internal.sniff.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one file.
 *
 * @param header its cells; none if the file is empty
 * @param labels the cells of each row between the header and the data
 */
public record FileScan(
    String file,
    List<String> header,
    List<List<String>> labels,
    List<Stretch> stretches,
    List<String> warnings) {

  private static final int MIN_STRETCH_BYTES = 1 << 20;

  /** Sniffs and reads a file. */
  public static FileScan of(DataFile file, TableOptions options) {
    try {
      Encoding encoding = Encoding.sniff(file, options.encoding());
      FileScan scan = attempt(file, encoding, options);
      Encoding codePage = scan == null && encoding.assumed() ? CodePage.guess(file) : null;
      if (codePage != null) {
        scan = attempt(file, codePage, options);
      }
      if (scan == null) {
        throw encoding.failure(file);
      }
      if (codePage != null) {
        String name = codePage.charset().name();
        scan.warnings.add(
            "%s: it is not UTF-8, and is read as %s. To choose, %s."
                .formatted(file.name(), name, TableOptions.hint("encoding", '"' + name + '"')));
      }
      return scan;
    } catch (IOException failure) {
      throw FileFaults.unreadable(file.name(), failure);
    }
  }

  /** Returns null if the file is not in this encoding. */
  private static @Nullable FileScan attempt(DataFile file, Encoding encoding, TableOptions options)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      Dialect dialect = Dialect.sniff(file, encoding, options, warnings::add);
      if (dialect == null) {
        return new FileScan(file.name(), List.of(), List.of(), List.of(), warnings);
      }
      List<Stretch> stretches;
      long size = file.size();
      try (LoadProgress progress = LoadProgress.start(file.name(), size)) {
        stretches = new Reading(file, encoding, dialect, options, progress).readAll();
      }
      stretches.get(stretches.size() - 1).dropNotesThatFit();
      stretches.forEach(stretch -> stretch.reportSkipped(warnings::add));
      return new FileScan(file.name(), dialect.header(), dialect.labels(), stretches, warnings);
    } catch (CharacterCodingException otherEncoding) {
      return null;
    }
  }

  private record Reading(
      DataFile file,
      Encoding encoding,
      Dialect dialect,
      TableOptions options,
      LoadProgress progress) {
    List<Stretch> readAll() throws IOException {
      long size = progress.totalBytes();
      long parts = Math.min(Runtime.getRuntime().availableProcessors(), size / MIN_STRETCH_BYTES);
      List<Stretch> stretches =
          parts > 1 && encoding.canSplit() ? readSideBySide(cuts(size, (int) parts)) : List.of();
      if (!stretches.isEmpty()) {
        return stretches;
      }
      progress.add(-progress.bytesRead());
      return List.of(read(encoding.markLength(), size == 0 ? Long.MAX_VALUE : size));
    }

    /**
     * A cut may fall inside quotes. The stretch before it then ends in an open quote, and fails.
     * After any failure nothing is returned, and one reading from the top finds the truth.
     */
    private List<Stretch> readSideBySide(List<Long> cuts) throws IOException {
      Stretch[] stretches = new Stretch[cuts.size() - 1];
      try {
        Parallel.forEach(
            stretches.length,
            MIN_STRETCH_BYTES,
            part -> {
              try {
                stretches[part] = read(cuts.get(part), cuts.get(part + 1));
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      } catch (AuException perhapsOfTheCut) {
        return List.of();
      }
      long lines = 0;
      for (int part = 0; part < stretches.length; part++) {
        if (part < stretches.length - 1 && !stretches[part].endsAmongRows()) {
          return List.of();
        }
        stretches[part].startAfter(lines);
        lines += stretches[part].line() - 1;
      }
      return List.of(stretches);
    }

    /** The start, some places just after a line feed, and the end. */
    private List<Long> cuts(long size, int parts) throws IOException {
      List<Long> cuts = new ArrayList<>(List.of((long) encoding.markLength()));
      for (int part = 1; part < parts; part++) {
        long from = size / parts * part;
        try (InputStream bytes = new BufferedInputStream(file.open())) {
          bytes.skipNBytes(from);
          for (int length = 1; length < MIN_STRETCH_BYTES; length++) {
            if (bytes.read() == '\n') {
              cuts.add(from + length);
              break;
            }
          }
        }
      }
      cuts.add(size);
      return cuts;
    }

    private Stretch read(long from, long to) throws IOException {
      boolean first = from == encoding.markLength();
      try (InputStream all = file.open()) {
        all.skipNBytes(from);
        MeteredBytes bytes = new MeteredBytes(all, to - from, progress);
        Stretch stretch = new Stretch(file.name(), dialect, options, first, bytes::share);
        stretch.read(
            file.name(),
            encoding.decode(bytes),
            dialect.separator(),
            dialect.quote(),
            first ? dialect.skippedLines() : 0);
        return stretch;
      }
    }
  }
}
