package org.audb.csv.internal.load;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.audb.core.internal.find.Pairing;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.AuException;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.options.FileFaults;
import org.audb.csv.internal.options.TableOptions;

/** What the options and the names say of a table's stored columns, before any cell is typed. */
final class StatedColumns {
  private final String file;
  private final List<String> names;
  private final TableOptions options;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, DeclaredType> types = new HashMap<>();
  private final List<Layout.Group> groups = new ArrayList<>();
  private final List<Pairing> margins = new ArrayList<>();
  private final Set<Integer> used = new HashSet<>();
  private final Layout layout;

  StatedColumns(String file, List<String> names, TableOptions options) {
    this.file = file;
    this.names = names;
    this.options = options;
    options
        .types()
        .forEach(
            (name, type) -> {
              if (isHere("types", List.of(name))) {
                types.put(indexOf(name, "types"), type);
              }
            });
    options.bounds().forEach(this::takeBounds);
    this.layout = findLayout();
    warnOfLoneBounds();
  }

  String file() {
    return file;
  }

  List<String> names() {
    return names;
  }

  Layout layout() {
    return layout;
  }

  Map<Integer, DeclaredType> types() {
    return types;
  }

  /** The columns that the option "bounds" gives one other column: a margin, or whole intervals. */
  List<Pairing> margins() {
    return margins;
  }

  List<String> warnings() {
    return warnings;
  }

  private void takeBounds(String name, List<String> ends) {
    boolean margin = ends.size() == 1;
    if (!isHere("bounds", margin ? List.of(name, ends.get(0)) : ends)) {
      return;
    }
    int guess = margin ? indexOf(name, "bounds") : find(name);
    int lower = indexOf(ends.get(0), "bounds");
    int upper = margin ? ABSENT : indexOf(ends.get(1), "bounds");
    Layout.Group group =
        new Layout.Group(guess == ABSENT ? name : names.get(guess), guess, lower, upper, ABSENT);
    if (!group.valueColumns().stream().allMatch(used::add)) {
      throw FileFaults.badData(
          file, "the option \"bounds\" uses a column twice, for " + name + ".");
    }
    if (margin) {
      margins.add(new Pairing(guess, lower, lower));
      group
          .valueColumns()
          .forEach(column -> groups.add(Layout.Group.plain(names.get(column), column)));
    } else {
      groups.add(group);
    }
  }

  /** An option for a whole folder passes over a table that has none of its columns. */
  private boolean isHere(String option, List<String> columns) {
    if (!options.forManyTables() || columns.stream().anyMatch(name -> find(name) != ABSENT)) {
      return true;
    }
    warnings.add(
        "%s: it has no column %s, so %s does not apply to it. To name a table, write TABLE.COLUMN."
            .formatted(file, columns.get(0), TableOptions.flag(option)));
    return false;
  }

  private int find(String name) {
    String key = Layout.key(name);
    for (int column = 0; !names.contains(name) && column < names.size(); column++) {
      if (Layout.key(names.get(column)).equals(key)) {
        return column;
      }
    }
    return names.indexOf(name);
  }

  private int indexOf(String name, String option) {
    int column = find(name);
    if (column == ABSENT) {
      throw FileFaults.badData(
          file,
          "the option \"%s\" names the column %s, but the columns are %s."
              .formatted(option, name, String.join(", ", names)));
    }
    return column;
  }

  private Layout findLayout() {
    try {
      Layout byName = Layout.of(names, groups, options.fold());
      return byName.groups().isEmpty() ? Layout.of(names, groups, false) : byName;
    } catch (AuException incomplete) {
      throw FileFaults.badData(
          file,
          "%s. Add the one that is missing, or %s."
              .formatted(incomplete.getMessage(), TableOptions.hint("fold", "false")));
    }
  }

  private void warnOfLoneBounds() {
    Set<String> keys = new HashSet<>();
    layout.groups().forEach(group -> keys.add(Layout.key(group.name())));
    for (Layout.Group group : options.fold() ? layout.groups() : List.<Layout.Group>of()) {
      for (String suffix : List.of(ResultLayout.LOWER_SUFFIX, ResultLayout.UPPER_SUFFIX)) {
        if (keys.contains(Layout.key(group.name()) + suffix)) {
          warnings.add(
              ("%s, column %s: it is read as a column of its own, since bound columns come in pairs."
                      + " For a bound on one side, add the other column and leave it empty.")
                  .formatted(file, group.name() + suffix));
        }
      }
    }
  }
}
