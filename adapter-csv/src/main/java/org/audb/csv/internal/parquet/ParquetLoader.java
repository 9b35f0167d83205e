package org.audb.csv.internal.parquet;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.load.Assembly;
import org.audb.csv.internal.load.LoadedTable;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.sniff.ColumnName;
import org.audb.csv.internal.sniff.DataFile;
import org.audb.csv.internal.sniff.Spelling;

/** Loads one table from Parquet files. Their columns are matched by name. */
public final class ParquetLoader implements Folding.Source {
  private final List<ParquetFile> files;
  private final String table;
  private final int rows;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> names;
  private final List<Column> columns = new ArrayList<>();

  /** For each file, its fields by the key of their name. */
  private final List<Map<String, ParquetField>> fields = new ArrayList<>();

  private record Read(Column column, List<String> warnings) {}

  private ParquetLoader(List<DataFile> sources) {
    files = sources.stream().map(ParquetFile::open).toList();
    table = sources.get(0).name();
    names = namesOf(files.get(0));
    files.forEach(this::match);
    List<String> leftOut = files.stream().flatMap(f -> f.leftOut().stream()).distinct().toList();
    if (names.isEmpty()) {
      throw FileFaults.badData(
          table, "it has no column of numbers, dates, times, booleans or text.");
    }
    if (!leftOut.isEmpty()) {
      warnings.add(
          "%s: lists, maps, intervals and the like have no type here, so these columns are left out: %s."
              .formatted(table, String.join(", ", leftOut)));
    }
    long total = files.stream().mapToLong(ParquetFile::rows).sum();
    rows = Budget.unlimited().admit("Reading " + table, total, names.size());
  }

  /** Reads one or more files as one table. */
  public static LoadedTable load(List<DataFile> files, TableOptions options) {
    return new ParquetLoader(files).finish(options);
  }

  /** Fails if the footers alone show that the files cannot be loaded. */
  public static void check(List<DataFile> files) {
    ParquetLoader loader = new ParquetLoader(files);
    loader.fields.get(0).keySet().forEach(loader::type);
  }

  @Override
  public String place(int row, int column) {
    long left = row;
    int file = 0;
    while (left >= files.get(file).rows()) {
      left -= files.get(file++).rows();
    }
    return "%s, row %d, column %s"
        .formatted(files.get(file).file().name(), left + 1, names.get(column));
  }

  @Override
  public boolean mayWiden(int column) {
    return true;
  }

  @Override
  public String remedy() {
    return "Correct the row; or, if these are no bounds, "
        + TableOptions.hint("fold", "false")
        + ".";
  }

  private LoadedTable finish(TableOptions options) {
    List<String> keys = List.copyOf(fields.get(0).keySet());
    Read[] read = new Read[keys.size()];
    Parallel.forEach(read.length, rows, index -> read[index] = read(keys.get(index), false));
    for (Read column : read) {
      columns.add(column.column);
      warnings.addAll(column.warnings);
    }
    new Partitions(files).addTo(names, columns);
    new StatedCells(table, names, options, this).applyTo(columns);
    if (options.findBounds()) {
      new PublishedTexts(files.get(0).file(), options, warnings::add).applyTo(names, columns);
    }
    warnOfNaN();
    if (options.fold()) {
      openMissingBounds();
    }
    return Assembly.of(table, names, columns, options, this, warnings);
  }

  private Read read(String key, boolean inHex) {
    Encoder encoder = new Encoder(type(key));
    long[] codes = new long[rows];
    String place = table + ", column " + field(0, key).name();
    boolean cutShort = false;
    int row = 0;
    for (int file = 0; file < files.size(); file++) {
      FieldValues values = new FieldValues(field(file, key), encoder::encode, inHex);
      files.get(file).read(field(file, key), values, codes, row);
      if (values.isNotText()) {
        return read(key, true);
      }
      cutShort |= values.isCutShort();
      row += (int) files.get(file).rows();
    }
    List<String> losses = new ArrayList<>();
    if (inHex) {
      losses.add(place + ": its bytes are not UTF-8 text, and are read as hexadecimal digits.");
    }
    if (cutShort) {
      losses.add(
          place + ": times are kept to the millisecond, so some that differ may now be equal.");
    }
    if (field(0, key).form() == ParquetField.Form.DECIMAL && type(key).equals(ValueType.DOUBLE)) {
      losses.add(place + ": it is read as DOUBLE, which keeps only some 16 digits.");
    }
    return new Read(Column.certain(encoder.finish(codes), codes), losses);
  }

  /** Many programs write NaN for a gap. */
  private void warnOfNaN() {
    long nan = Codes.ofDouble(Double.NaN);
    for (int index = 0; index < columns.size(); index++) {
      long[] codes = columns.get(index).guess();
      int row = columns.get(index).type().equals(ValueType.DOUBLE) ? Longs.indexOf(codes, nan) : -1;
      if (row >= 0) {
        warnings.add(
            "%s: NaN is kept, and sorts above every number. If it marks a gap, %s."
                .formatted(place(row, index), TableOptions.hint("nulls", "NaN")));
      }
    }
  }

  private ValueType type(String key) {
    DeclaredType common = declared(field(0, key));
    for (int file = 1; file < files.size(); file++) {
      ParquetField field = field(file, key);
      DeclaredType both = common.widen(declared(field));
      if (both == null) {
        throw FileFaults.badData(
            files.get(file).file().name() + ", column " + field.name(),
            "it is %s, but %s in %s. The files of a subfolder are one table, and need the same types."
                .formatted(field.type(), common, table));
      }
      common = both;
    }
    return new ValueType(common.kind(), common.scale());
  }

  /**
   * In a table, a guess without bounds is certain. In an answer, which its multiplicities give
   * away, a certain value is its own bounds, and NULL is a missing bound.
   */
  private void openMissingBounds() {
    if (!names.containsAll(
        Set.of(ResultLayout.ROW_LOWER, ResultLayout.ROW_GUESS, ResultLayout.ROW_UPPER))) {
      return;
    }
    for (Layout.Group group : Layout.of(names).groups()) {
      if (group.valueColumns().size() < 3) {
        continue;
      }
      long[] guess = columns.get(group.guess()).guess();
      long[] lb = columns.get(group.lb()).guess();
      long[] ub = columns.get(group.ub()).guess();
      boolean told = files.get(0).isOwnAnswer();
      for (int row = 0; row < rows; row++) {
        if (lb[row] == Codes.NULL && ub[row] == Codes.NULL && guess[row] != Codes.NULL) {
          lb[row] = Codes.NO_LOWER;
          ub[row] = Codes.NO_UPPER;
          if (!told) {
            warnings.add(
                place(row, group.guess())
                    + ": a guess with two NULL bounds is read as unbounded, as it is in an answer."
                    + " If it is certain, repeat it in its bounds.");
            told = true;
          }
        }
      }
    }
  }

  private void match(ParquetFile file) {
    Map<String, ParquetField> byKey = new LinkedHashMap<>();
    Map<String, Integer> repeats = new HashMap<>();
    for (ParquetField field : file.fields()) {
      String key = Layout.key(field.name());
      byKey.put(key + " " + repeats.merge(key, 1, Integer::sum), field);
    }
    fields.add(byKey);
    if (!byKey.keySet().equals(fields.get(0).keySet())) {
      throw FileFaults.badData(
          file.file().name(),
          "its columns are %s, but those of %s are %s. The files of a subfolder are one table, and need the same columns."
              .formatted(String.join(", ", namesOf(file)), table, String.join(", ", names)));
    }
  }

  private ParquetField field(int file, String key) {
    return Objects.requireNonNull(fields.get(file).get(key));
  }

  private static DeclaredType declared(ParquetField field) {
    return new DeclaredType(field.type().kind(), field.type().scale());
  }

  private static List<String> namesOf(ParquetFile file) {
    return ColumnName.distinct(
        file.fields().stream().map(field -> Spelling.compose(field.name())).toList());
  }
}
