package org.audb.csv.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.sniff.Spelling;

/** Which files are tables and views, and what those are called. */
final class FileNames {
  private static final Pattern DATA = Pattern.compile("(?is).+\\.[ct]sv(?:\\.gz)?");
  private static final Pattern WORKBOOK = Pattern.compile("(?is).+\\.xls[xm]");
  private static final Pattern PARQUET = Pattern.compile("(?is).+\\.parquet");
  private static final Pattern VIEW = Pattern.compile("(?is).+\\.sql");
  private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=.)\\.[^.]+?(?:\\.gz)?$");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int NUMBER_WIDTH = 20;

  private FileNames() {}

  static String of(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** A link that leads nowhere counts, so that its table can say what is wrong. A pipe does not. */
  static boolean isData(Path path) {
    return DATA.matcher(of(path)).matches() && (Files.isRegularFile(path) || !Files.exists(path));
  }

  static boolean isWorkbook(Path path) {
    return WORKBOOK.matcher(of(path)).matches() && Files.isRegularFile(path);
  }

  static boolean isParquet(Path path) {
    return PARQUET.matcher(of(path)).matches() && Files.isRegularFile(path);
  }

  static boolean isView(Path path) {
    return VIEW.matcher(of(path)).matches() && Files.isRegularFile(path);
  }

  static String tableName(Path path) {
    String name = Spelling.compose(of(path));
    return Files.isDirectory(path) ? name : EXTENSION.matcher(name).replaceFirst("");
  }

  /** What is in a folder, but for hidden and lock files, with part2 before part10. */
  static List<Path> list(Path folder) {
    return list(folder, "");
  }

  /** The same, for the names that start with a text, in any case. */
  static List<Path> list(Path folder, String prefix) {
    record Named(String key, Path path) {}
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(
              path -> Spelling.compose(of(path)).regionMatches(true, 0, prefix, 0, prefix.length()))
          .filter(path -> !isHidden(path))
          .map(path -> new Named(padNumbers(of(path)), path))
          .sorted(Comparator.comparing(Named::key).thenComparing(Named::path))
          .map(Named::path)
          .toList();
    } catch (IOException failure) {
      throw FileFaults.unreadable(folder.toString(), failure);
    } catch (UncheckedIOException failure) {
      throw FileFaults.unreadable(folder.toString(), new IOException(failure));
    }
  }

  /** Whether this is a folder with a data file directly in it. */
  static boolean holdsData(Path path) {
    try (Stream<Path> entries = Files.isDirectory(path) ? Files.list(path) : Stream.empty()) {
      return entries.anyMatch(entry -> !isHidden(entry) && isData(entry));
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static boolean isHidden(Path path) {
    return of(path).startsWith(".") || of(path).startsWith("~$");
  }

  private static String padNumbers(String name) {
    Matcher numbers = NUMBER.matcher(name);
    return numbers.replaceAll(
        number -> "0".repeat(Math.max(0, NUMBER_WIDTH - number.group().length())) + number.group());
  }
}
