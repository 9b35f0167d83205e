package org.audb.csv.internal.load;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.audb.core.internal.find.BoundFinder;
import org.audb.core.internal.find.Findings;
import org.audb.core.internal.find.Pairing;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.relation.Column;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.FileOption;
import org.audb.csv.internal.options.TableOptions;

/**
 * Looks for a file's bounds. A text column of whole intervals takes part as two more columns, past
 * the stored ones, which messages call by its name.
 */
final class BoundSearch {
  /** Splitting more texts than this is too much work for a mere hint. */
  private static final int INTERVALS_FOR_A_HINT = 20_000;

  private final StatedColumns stated;
  private final List<String> names;
  private final List<Column> columns;
  private final List<String> addedNames = new ArrayList<>();
  private final Map<Integer, Integer> lowerOfInterval = new HashMap<>();
  private final List<Pairing> given = new ArrayList<>();
  private final Findings findings;

  BoundSearch(StatedColumns stated, TypedTable table, TableOptions options) {
    this.stated = stated;
    this.names = new ArrayList<>(stated.names());
    this.columns = new ArrayList<>(table.columns());
    for (int column = 0; column < stated.names().size(); column++) {
      int texts = columns.get(column).coding().dictionary().size();
      int index = column;
      if (stated.margins().stream().anyMatch(margin -> margin.lower() == index)
          || (texts > 0
              && (options.findBounds() || texts <= INTERVALS_FOR_A_HINT)
              && BoundFinder.namesInterval(names.get(column)))) {
        split(column, table);
      }
    }
    stated.margins().forEach(margin -> given.add(checked(margin)));
    Findings byName = find(stated.names());
    this.findings = byName.isEmpty() && !table.labels().isEmpty() ? find(table.labels()) : byName;
  }

  List<String> names() {
    return names;
  }

  List<Column> columns() {
    return columns;
  }

  /** The margins and intervals that the options state. */
  List<Pairing> given() {
    return given;
  }

  Findings findings() {
    return findings;
  }

  /** The words that say how to state one of some readings. */
  String howToState(List<Pairing> readings) {
    return TableOptions.hint(
        "bounds", readings.stream().map(this::argument).collect(Collectors.joining(" or ")));
  }

  private String argument(Pairing reading) {
    String estimate = reading.estimate() == ABSENT ? "COLUMN" : names.get(reading.estimate());
    List<String> ends = List.of(names.get(reading.lower()), names.get(reading.upper()));
    return TableOptions.argument(
        FileOption.item(estimate)
            + "="
            + ends.stream().distinct().map(FileOption::item).collect(Collectors.joining(",")));
  }

  private void split(int column, TypedTable table) {
    List<Column> ends = IntervalColumns.split(columns.get(column), table.numberStyle());
    if (!ends.isEmpty()) {
      String name = names.get(column);
      lowerOfInterval.put(column, columns.size());
      columns.addAll(ends);
      names.addAll(List.of(name, name));
      addedNames.addAll(List.of("lower " + name, "upper " + name));
    }
  }

  private Pairing checked(Pairing margin) {
    Integer lower = lowerOfInterval.get(margin.lower());
    Pairing pairing = lower == null ? margin : new Pairing(margin.estimate(), lower, lower + 1);
    for (int column : pairing.columns()) {
      if (!columns.get(column).type().isNumber()) {
        throw FileFaults.badData(
            stated.file(),
            "the option \"bounds\" gives %s the margin %s, but the column %s is no number. If it has gaps, %s."
                .formatted(
                    names.get(margin.estimate()),
                    names.get(margin.lower()),
                    names.get(column),
                    TableOptions.hint("findBounds", "true")));
      }
    }
    return pairing;
  }

  private Findings find(List<String> header) {
    List<String> all = new ArrayList<>(header);
    all.addAll(addedNames);
    List<Layout.Group> groups = new ArrayList<>(stated.layout().groups());
    groups.removeIf(group -> lowerOfInterval.containsKey(group.guess()));
    for (Pairing one : given) {
      groups.removeIf(group -> one.columns().contains(group.guess()));
      groups.add(
          new Layout.Group(
              names.get(one.estimate()), one.estimate(), one.lower(), one.upper(), ABSENT));
    }
    return BoundFinder.find(all, columns, new Layout(groups, stated.layout().counts()));
  }
}
