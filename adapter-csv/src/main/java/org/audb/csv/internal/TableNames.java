package org.audb.csv.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.parquet.ParquetLoader;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.sniff.Spelling;
import org.audb.csv.internal.workbook.WorkbookIndex;
import org.jspecify.annotations.Nullable;

/**
 * What each name in a source stands for. CSV files, their folders and views have the first claim to
 * a name, then workbooks and Parquet, then single sheets. So adding a file of a later kind never
 * changes a table. A name has several locations only where equals clash.
 *
 * @param isModelView whether a model file has a view of that name, which Calcite would let a table
 *     hide
 */
record TableNames(Path source, Predicate<String> isModelView) {
  /**
   * Leaves out broken workbooks and Parquet files, since Calcite's own driver cannot list the
   * columns of any table while one fails.
   */
  NavigableMap<String, List<TableLocation>> listed() {
    NavigableMap<String, List<TableLocation>> all = textFiles("");
    otherFiles("")
        .forEach(
            (name, found) -> {
              if (!isModelView.test(name) && opens(found)) {
                all.putIfAbsent(name, found);
              }
            });
    NavigableMap<String, List<TableLocation>> sheets = empty();
    for (Path book : workbooks()) {
      WorkbookIndex index = Workbooks.indexIfSound(book);
      for (String sheet : index == null ? List.<String>of() : index.tables()) {
        add(sheets, sheetName(book, sheet), new TableLocation(book, sheet));
      }
    }
    sheets.keySet().removeIf(isModelView);
    sheets.forEach(all::putIfAbsent);
    return all;
  }

  /** The names that {@link #listed} leaves out. */
  Set<String> broken() {
    NavigableMap<String, List<TableLocation>> others = otherFiles("");
    others.values().removeIf(TableNames::opens);
    textFiles("").keySet().forEach(others::remove);
    return others.keySet();
  }

  /** Finds one name, in any case, without opening the files of others. */
  Map.@Nullable Entry<String, List<TableLocation>> find(String name) {
    Map.Entry<String, List<TableLocation>> found = entry(textFiles(name), name);
    if (found != null || isModelView.test(name)) {
      return found;
    }
    found = entry(otherFiles(name), name);
    return found == null ? findSheet(name) : found;
  }

  private NavigableMap<String, List<TableLocation>> textFiles(String prefix) {
    NavigableMap<String, List<TableLocation>> found = empty();
    boolean isFolder = Files.isDirectory(source);
    for (Path path : isFolder ? FileNames.list(source, prefix) : List.of(source)) {
      if (!isFolder
          || FileNames.isData(path)
          || FileNames.isView(path)
          || FileNames.holdsData(path)) {
        add(found, FileNames.tableName(path), new TableLocation(path));
      }
    }
    return found;
  }

  private NavigableMap<String, List<TableLocation>> otherFiles(String prefix) {
    NavigableMap<String, List<TableLocation>> found = empty();
    if (!Files.isDirectory(source)) {
      return found;
    }
    boolean oneTable = !FileNames.holdsData(source) && ParquetFolder.isOneTable(source);
    for (Path path : oneTable ? List.of(source) : FileNames.list(source, prefix)) {
      if (FileNames.isWorkbook(path) || FileNames.isParquet(path)) {
        add(found, FileNames.tableName(path), new TableLocation(path));
      } else if (!FileNames.holdsData(path) && ParquetFolder.holdsParts(path)) {
        String name = FileNames.tableName(path).replaceFirst("(?i)(?<=.)\\.parquet$", "");
        add(found, name, new TableLocation(path));
      }
    }
    return found;
  }

  /** Also finds the sheets that are not listed, and takes {@code _} for white space. */
  private Map.@Nullable Entry<String, List<TableLocation>> findSheet(String name) {
    String key = Layout.key(name);
    NavigableMap<String, List<TableLocation>> exact = empty();
    List<TableLocation> alike = new ArrayList<>();
    for (Path book : workbooks()) {
      boolean may = key.startsWith(Layout.key(FileNames.tableName(book) + "_"));
      WorkbookIndex index = may ? Workbooks.indexIfSound(book) : null;
      for (String sheet : index == null ? List.<String>of() : index.filled()) {
        add(exact, sheetName(book, sheet), new TableLocation(book, sheet));
        if (Layout.key(sheetName(book, sheet)).equals(key)) {
          alike.add(new TableLocation(book, sheet));
        }
      }
    }
    return exact.containsKey(name) || alike.isEmpty() ? entry(exact, name) : Map.entry(name, alike);
  }

  private static boolean opens(List<TableLocation> found) {
    Path path = found.get(0).path();
    if (found.size() > 1 || FileNames.isWorkbook(path)) {
      return found.size() == 1 && Workbooks.indexIfSound(path) != null;
    }
    try {
      ParquetLoader.check(
          Files.isDirectory(path)
              ? ParquetFolder.parts(path)
              : List.of(new DataFile(path, FileNames.of(path))));
      return true;
    } catch (AuException | OutOfMemoryError | StackOverflowError broken) {
      return false;
    }
  }

  private List<Path> workbooks() {
    return Files.isDirectory(source)
        ? FileNames.list(source).stream().filter(FileNames::isWorkbook).toList()
        : List.of(source);
  }

  private static String sheetName(Path book, String sheet) {
    return FileNames.tableName(book) + "_" + Spelling.compose(sheet.strip());
  }

  private static Map.@Nullable Entry<String, List<TableLocation>> entry(
      NavigableMap<String, List<TableLocation>> names, String name) {
    return names.containsKey(name) ? names.ceilingEntry(name) : null;
  }

  private static void add(
      Map<String, List<TableLocation>> names, String name, TableLocation location) {
    names.computeIfAbsent(name, key -> new ArrayList<>()).add(location);
  }

  private static NavigableMap<String, List<TableLocation>> empty() {
    return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  }
}
