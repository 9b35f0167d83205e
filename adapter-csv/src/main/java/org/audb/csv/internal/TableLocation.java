package org.audb.csv.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a table or view is kept.
 *
 * @param path a file or a folder
 * @param sheet null for all but a workbook's sheet that is asked for by name
 */
record TableLocation(Path path, @Nullable String sheet) {
  TableLocation(Path path) {
    this(path, null);
  }

  @Override
  public String toString() {
    return FileNames.of(path) + (sheet == null ? "" : ", sheet " + sheet);
  }
}
