package org.audb.csv.internal.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.infer.Slice;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.Faults;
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
    options.types().forEach((name, type) -> types.put(indexOf(name, "types"), type));
  }

  List<String> names() {
    return names;
  }

  @Nullable DeclaredType declaredType(int column) {
    return types.get(column);
  }

  List<Slice> slices(int column, Slice.Role role) {
    List<Slice> slices = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      int place = places.get(file)[column];
      for (Stretch stretch : files.get(file).stretches()) {
        slices.add(new Slice(stretch, stretch.column(place), names.get(column), role, options));
      }
    }
    return slices;
  }

  /** The column with a name, or {@link Layout#ABSENT}. */
  int find(String name) {
    String key = Layout.key(name);
    for (int column = 0; !names.contains(name) && column < names.size(); column++) {
      if (Layout.key(names.get(column)).equals(key)) {
        return column;
      }
    }
    return names.indexOf(name);
  }

  /** The column that an option names. */
  int indexOf(String name, String option) {
    int column = find(name);
    if (column == Layout.ABSENT) {
      throw Faults.badData(
          files.get(0).file(),
          "the option \"%s\" names the column %s, but the columns are %s."
              .formatted(option, name, String.join(", ", names)));
    }
    return column;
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
    return Faults.badData(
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
