package org.audb.cli.internal.output;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How answers are written. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  PARQUET;

  /** The format that a file's name calls for. */
  public static Format forFile(@Nullable Path file) {
    String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv") || name.endsWith(".csv.gz")) {
      return CSV;
    }
    if (name.endsWith(".parquet")) {
      return PARQUET;
    }
    return name.endsWith(".json") || name.endsWith(".json.gz") ? JSON : TABLE;
  }
}
