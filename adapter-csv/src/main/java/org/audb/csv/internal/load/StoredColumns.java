package org.audb.csv.internal.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.infer.CellSlice;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.FileScan;
import org.audb.csv.internal.scan.Packed;
import org.audb.csv.internal.scan.Stretch;
import org.audb.csv.internal.sniff.ColumnName;
import org.jspecify.annotations.Nullable;

/** The columns that the files of a table share, matched by name. The first file orders them. */
final class StoredColumns {
  private final List<FileScan> files;
  private final TableOptions options;
  private final List<String> names = new ArrayList<>();
  private final Map<Integer, DeclaredType> types = new HashMap<>();

  /** For each file, the place of each column in it. */
  private final List<int[]> places = new ArrayList<>();

  /** One column of one file. */
  private record Found(int place, String name, @Nullable DeclaredType type) {}

  StoredColumns(List<FileScan> files, TableOptions options) {
    this.files = files;
    this.options = options;
    Map<String, Found> first = columnsOf(files.get(0));
    first.values().forEach(column -> names.add(column.name));
    for (FileScan file : files) {
      match(file, List.copyOf(first.keySet()));
    }
  }

  List<String> names() {
    return names;
  }

  /** The type in the header, if it gives one. */
  @Nullable DeclaredType declaredType(int column) {
    return types.get(column);
  }

  List<CellSlice> slices(int column, CellSlice.Role role) {
    List<CellSlice> slices = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      int place = places.get(file)[column];
      for (Stretch stretch : files.get(file).stretches()) {
        slices.add(new CellSlice(stretch, stretch.column(place), names.get(column), role, options));
      }
    }
    return slices;
  }

  /** What the first file's second header row calls each column; none if it has no such row. */
  List<String> labels() {
    List<List<String>> rows = files.get(0).labels();
    List<String> labels = new ArrayList<>();
    for (int place : rows.isEmpty() ? new int[0] : places.get(0)) {
      String label = place < rows.get(0).size() ? rows.get(0).get(place) : "";
      labels.add(label.isEmpty() ? names.get(labels.size()) : label);
    }
    return ColumnName.distinct(labels);
  }

  private void match(FileScan file, List<String> keys) {
    Map<String, Found> found = columnsOf(file);
    int[] placeOfColumn = new int[keys.size()];
    for (int column = 0; column < keys.size(); column++) {
      Found own = found.remove(keys.get(column));
      if (own == null) {
        throw mismatch(file, "lacks the column " + names.get(column) + " of");
      }
      placeOfColumn[column] = own.place;
      if (own.type != null) {
        DeclaredType type = own.type.widen(types.getOrDefault(column, own.type));
        if (type == null) {
          throw mismatch(file, "declares another type for the column " + own.name + " than");
        }
        types.put(column, type);
      }
    }
    if (!found.isEmpty()) {
      throw mismatch(
          file, "has the column " + found.values().iterator().next().name + ", which is not in");
    }
    places.add(placeOfColumn);
  }

  private AuException mismatch(FileScan file, String difference) {
    return FileFaults.badData(
        file.file(),
        "its header %s %s. The files of a subfolder are one table, and need the same columns."
            .formatted(difference, files.get(0).file()));
  }

  /** By key. A column with neither name nor cells is only a separator too many. */
  private static Map<String, Found> columnsOf(FileScan file) {
    List<ColumnName> header = file.header().stream().map(ColumnName::parse).toList();
    List<String> distinct = ColumnName.distinct(header.stream().map(ColumnName::name).toList());
    Map<String, Found> columns = new LinkedHashMap<>();
    for (int place = 0; place < header.size(); place++) {
      if (!header.get(place).name().isEmpty() || hasCells(file, place)) {
        Found column = new Found(place, distinct.get(place), header.get(place).type());
        String key = Layout.key(column.name);
        columns.put(columns.containsKey(key) ? key + " " + place : key, column);
      }
    }
    if (columns.isEmpty()) {
      columns.put("", new Found(0, distinct.get(0), null));
    }
    return columns;
  }

  private static boolean hasCells(FileScan file, int place) {
    for (Stretch stretch : file.stretches()) {
      long[] cells = stretch.column(place).packed();
      for (int row = 0; row < stretch.rows(); row++) {
        if (cells[row] != Packed.EMPTY && !stretch.column(place).text(row).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }
}
