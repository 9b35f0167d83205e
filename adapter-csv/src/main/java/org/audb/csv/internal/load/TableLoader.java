package org.audb.csv.internal.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.audb.core.internal.find.BoundFinder;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.text.NumberStyle;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.csv.internal.infer.CellSlice;
import org.audb.csv.internal.infer.CellSlice.Role;
import org.audb.csv.internal.infer.ColumnDoubts;
import org.audb.csv.internal.infer.Inference;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;
import org.audb.csv.internal.scan.FileScan;
import org.audb.csv.internal.scan.Stretch;
import org.audb.csv.internal.sniff.DataFile;
import org.jspecify.annotations.Nullable;

/** Loads one table: scans its files, types their columns, and folds the bound columns. */
public final class TableLoader implements Folding.Source {
  private static final Pattern SUMMARY =
      Pattern.compile("(?is)(?:grand )?totals?:?|sum|summe|gesamt|(?:sources?|notes?): .*");

  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final List<FileScan> files = new ArrayList<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final Set<Integer> fixedTypes = new HashSet<>();
  private final StoredColumns stored;
  private final StatedColumns stated;

  private TableLoader(List<DataFile> sources, TableOptions options) {
    this.options = options;
    FileScan[] scans = new FileScan[sources.size()];
    Parallel.forEach(
        scans.length,
        Integer.MAX_VALUE,
        index -> scans[index] = FileScan.of(sources.get(index), options));
    for (FileScan scan : scans) {
      warnings.addAll(scan.warnings());
      stretches.addAll(scan.stretches());
      if (scan.header().isEmpty()) {
        warnings.add(scan.file() + ": it is empty, and is left out.");
      } else {
        files.add(scan);
        warnOfSummary(scan.stretches().get(scan.stretches().size() - 1), scan.header().size());
      }
    }
    if (files.isEmpty()) {
      throw FileFaults.badData(sources.get(0).name(), "the file is empty; a table needs a header.");
    }
    this.stored = new StoredColumns(files, options);
    this.stated = new StatedColumns(files.get(0).file(), stored.names(), options);
  }

  /** Reads one or more files as one table. */
  public static LoadedTable load(List<DataFile> files, TableOptions options) {
    return new TableLoader(files, options).finish();
  }

  @Override
  public String place(int row, int column) {
    int left = row;
    int index = 0;
    while (left >= stretches.get(index).rows()) {
      left -= stretches.get(index++).rows();
    }
    return stretches.get(index).place(left) + ", column " + stored.names().get(column);
  }

  @Override
  public boolean mayWiden(int column) {
    return !fixedTypes.contains(column);
  }

  @Override
  public String remedy() {
    String mend =
        options.findBounds()
            ? ""
            : "; to let a few such rows cover all their cells, "
                + TableOptions.hint("findBounds", "true");
    return "Correct the row"
        + mend
        + "; or, if these are no bounds, "
        + TableOptions.hint("fold", "false")
        + ".";
  }

  private LoadedTable finish() {
    long total = stretches.stream().mapToLong(Stretch::rows).sum();
    int rows = Budget.unlimited().admit("Reading " + files.get(0).file(), total, 1);
    Layout layout = stated.layout();
    Set<Integer> likeBounds =
        options.findBounds() ? BoundFinder.namedLikeBounds(stored.names()) : Set.of();
    List<List<Integer>> members = new ArrayList<>();
    List<Inference> inferences = new ArrayList<>();
    for (Layout.Group group : layout.groups()) {
      members.add(group.valueColumns());
      inferences.add(inference(group, likeBounds.contains(group.guess())));
      if (group.maybeNull() != Layout.ABSENT) {
        members.add(List.of(group.maybeNull()));
        inferences.add(inference(group.maybeNull(), Kind.BOOLEAN));
      }
    }
    for (int column : layout.counts()) {
      members.add(List.of(column));
      inferences.add(inference(column, Kind.BIGINT));
    }
    NumberStyle shown = Inference.runAll(inferences, rows);
    Map<String, ColumnDoubts> doubts = new HashMap<>();
    Column[] columns = new Column[stored.names().size()];
    for (int index = 0; index < members.size(); index++) {
      doubts.put(inferences.get(index).name(), inferences.get(index).doubts());
      warnings.addAll(inferences.get(index).doubts().warnings());
      for (int member = 0; member < members.get(index).size(); member++) {
        columns[members.get(index).get(member)] = inferences.get(index).columns().get(member);
      }
    }
    NumberStyle style = options.numberStyle() == null ? shown : options.numberStyle();
    TypedTable table = new TypedTable(List.of(columns), stored.labels(), warnings, doubts, style);
    return new Assembly(stated, table, options, this)
        .finish()
        .separatedBy(stretches.get(0).separator());
  }

  private Inference inference(Layout.Group group, boolean namedLikeBound) {
    List<List<CellSlice>> slices = new ArrayList<>();
    DeclaredType type = null;
    for (int column : group.valueColumns()) {
      Role role =
          column == group.lb() ? Role.LOWER : column == group.ub() ? Role.UPPER : Role.GUESS;
      slices.add(stored.slices(column, role));
      type = widen(type, stated.types().getOrDefault(column, stored.declaredType(column)), group);
    }
    if (type != null && type.scale() != DeclaredType.ANY_SCALE) {
      fixedTypes.addAll(group.valueColumns());
    }
    return new Inference(group.name(), slices, type, namedLikeBound, options);
  }

  private Inference inference(int column, Kind kind) {
    return new Inference(
        stored.names().get(column),
        List.of(stored.slices(column, Role.OTHER)),
        new DeclaredType(kind, 0),
        false,
        options);
  }

  private @Nullable DeclaredType widen(
      @Nullable DeclaredType type, @Nullable DeclaredType other, Layout.Group group) {
    if (type == null || other == null) {
      return type == null ? other : type;
    }
    DeclaredType both = type.widen(other);
    if (both == null) {
      throw FileFaults.badData(
          files.get(0).file() + ", column " + group.name(),
          "it and its bounds are declared both %s and %s. Give them one type, or %s."
              .formatted(type, other, TableOptions.hint("fold", "false")));
    }
    return both;
  }

  /** A total that is read as a row doubles each sum. It is kept, as it may be a row after all. */
  private void warnOfSummary(Stretch last, int width) {
    int row = last.rows() - 1;
    for (int column = 0; row > 0 && column < width; column++) {
      String text = last.column(column).text(row);
      if (SUMMARY.matcher(text).matches()
          && !SUMMARY.matcher(last.column(column).text(row - 1)).matches()) {
        warnings.add(
            ("%s: the last row (%s) looks like a total or a note, but is read as data."
                    + " Remove it, or leave it out with WHERE.")
                .formatted(last.place(row), Texts.shown(text)));
      }
      if (!text.isEmpty()) {
        return;
      }
    }
  }
}
