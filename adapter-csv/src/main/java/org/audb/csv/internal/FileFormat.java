package org.audb.csv.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a file holds. One that is only named like a workbook or Parquet file is text. */
enum FileFormat {
  TEXT,
  WORKBOOK,
  PARQUET;

  private static final int HEAD_BYTES = 5;

  static FileFormat of(Path file) {
    if (FileNames.isData(file)) {
      return TEXT;
    }
    String head;
    try (InputStream bytes = Files.newInputStream(file)) {
      head = new String(bytes.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException unreadable) {
      // The reader of text meets the same failure, and words it.
      return TEXT;
    }
    if (head.startsWith("PK\3\4") && !FileNames.of(file).matches("(?is).*\\.(?:zip|ods)")) {
      return WORKBOOK;
    }
    boolean parquet =
        FileNames.isParquet(file) ? head.matches("(?s)PAR[1E].*") : head.equals("PAR1\u0015");
    return parquet ? PARQUET : TEXT;
  }
}
