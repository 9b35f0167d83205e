package org.audb.csv.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.file.Path;
import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.workbook.WorkbookIndex;
import org.jspecify.annotations.Nullable;

/**
 * The index of each workbook, kept until its file changes, since every look-up of a sheet needs it.
 */
final class Workbooks {
  private static final int MOST_KEPT = 1000;

  private record Known(List<FileStamp> stamps, WorkbookIndex index) {}

  private static final Cache<Path, Known> KNOWN =
      CacheBuilder.newBuilder().maximumSize(MOST_KEPT).softValues().build();

  private Workbooks() {}

  static WorkbookIndex index(Path path) {
    DataFile file = new DataFile(path, FileNames.of(path));
    List<FileStamp> stamps = FileStamp.of(List.of(file));
    Known known = KNOWN.getIfPresent(path);
    if (known == null || !known.stamps.equals(stamps)) {
      known = new Known(stamps, WorkbookIndex.of(file));
      KNOWN.put(path, known);
    }
    return known.index;
  }

  /** Null for a file that is no sound workbook. The table with the file's own name says why. */
  static @Nullable WorkbookIndex indexIfSound(Path path) {
    try {
      return FileFormat.of(path) == FileFormat.WORKBOOK ? index(path) : null;
    } catch (AuException | OutOfMemoryError unreadable) {
      return null;
    }
  }
}
