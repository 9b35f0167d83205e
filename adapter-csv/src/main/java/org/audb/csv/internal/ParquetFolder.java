package org.audb.csv.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.sniff.DataFile;

/** A table as Spark and DuckDB write it: a folder of parts, perhaps in folders like year=2024. */
final class ParquetFolder {
  private static final int MAX_DEPTH = 10;
  private static final List<String> LOGS = List.of("_delta_log", ".hoodie");

  private ParquetFolder() {}

  static boolean holdsParts(Path path) {
    try {
      return Files.isDirectory(path)
          && !collect(path, "", MAX_DEPTH, 1, new ArrayList<>()).isEmpty();
    } catch (AuException unreadable) {
      return false;
    }
  }

  /** Whether a source is itself one table, and no folder of tables. */
  static boolean isOneTable(Path source) {
    boolean marked =
        FileNames.of(source).endsWith(".parquet")
            || Files.exists(source.resolve("_SUCCESS"))
            || FileNames.list(source).stream().anyMatch(ParquetFolder::isPartition);
    return marked && holdsParts(source);
  }

  static List<DataFile> parts(Path folder) {
    List<DataFile> parts =
        collect(folder, FileNames.of(folder), MAX_DEPTH, Integer.MAX_VALUE, new ArrayList<>());
    for (String log : LOGS) {
      if (Files.isDirectory(folder.resolve(log))) {
        throw FileFaults.badData(
            FileNames.of(folder),
            "only its log ("
                + log
                + ") says which of its files are current. Write the table as plain Parquet.");
      }
    }
    return parts;
  }

  private static List<DataFile> collect(
      Path folder, String name, int depth, int most, List<DataFile> parts) {
    for (Path entry : FileNames.list(folder)) {
      String own = FileNames.of(entry);
      if (parts.size() == most) {
        break;
      } else if (FileNames.isParquet(entry) && !own.startsWith("_")) {
        parts.add(new DataFile(entry, name + "/" + own));
      } else if (depth > 0 && isPartition(entry)) {
        collect(entry, name + "/" + own, depth - 1, most, parts);
      }
    }
    return parts;
  }

  private static boolean isPartition(Path path) {
    return FileNames.of(path).indexOf('=') > 0 && Files.isDirectory(path);
  }
}
