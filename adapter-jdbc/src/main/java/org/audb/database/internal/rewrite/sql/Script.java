package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.audb.database.internal.rewrite.sql.Origin.Kind;

/** One statement while it is being built. */
public final class Script {
  private static final String NAME = "[a-z][a-z_]*_\\d+";
  private static final Pattern COLUMN = Pattern.compile(NAME);

  /** No target escapes a quote with a backslash, so this skips every string. */
  private static final Pattern TOKEN = Pattern.compile("'[^']*+'|\\b(" + NAME + ")\\b");

  private static final int MAX_STEM = 24;

  private final Target target;
  private final List<Rows> all = new ArrayList<>();
  private final List<String> tableNames = new ArrayList<>();
  private int columns;

  public Script(Target target) {
    this.target = target;
  }

  public Target target() {
    return target;
  }

  /** The rows of a stored table, whose columns {@link #stored} names. */
  public Rows table(List<String> path) {
    path.forEach(part -> tableNames.add(part.toLowerCase(Locale.ROOT)));
    String name = path.stream().map(target::identifier).collect(Collectors.joining("."));
    return add(new Origin(Kind.SOURCE, "table", List.of(), name + " AS t"));
  }

  public String stored(String column) {
    return "t." + target.identifier(column);
  }

  /** Constant rows. {@link #stored} knows their columns as {@code c0}, {@code c1} and so on. */
  public Rows values(List<List<String>> rows) {
    List<String> names = new ArrayList<>();
    for (int index = 0; index < rows.get(0).size(); index++) {
      names.add(target.identifier("c" + index));
    }
    String tuples =
        rows.stream().map(row -> String.join(", ", row)).collect(Collectors.joining("), ("));
    String from = "(VALUES (" + tuples + ")) AS t (" + String.join(", ", names) + ")";
    return add(new Origin(Kind.SOURCE, "values", List.of(), from));
  }

  public Rows union(String label, List<Rows> inputs) {
    return add(new Origin(Kind.UNION, label, inputs, ""));
  }

  /** The statement that returns the named values of some rows. The order may be empty. */
  public Statement select(Rows rows, List<String> values, List<String> names, List<Order> order) {
    Set<String> needed = new LinkedHashSet<>();
    values.forEach(value -> needed.addAll(columnsIn(value)));
    order.forEach(key -> needed.add(key.column()));
    StepPrinter printer = new StepPrinter(target, stepPrefix());
    Layer.plan(all, rows, needed).forEach(printer::print);
    String last = printer.nameOf(rows);
    List<String> items = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      items.add(values.get(index) + " AS " + target.identifier(names.get(index)));
    }
    String select = "SELECT\n  " + String.join(",\n  ", items) + "\nFROM " + last;
    if (!order.isEmpty()) {
      // A bare name would mean a result column, if the user happened to choose it.
      List<Order> qualified =
          order.stream()
              .map(key -> new Order(last + "." + key.column(), key.descending(), key.nullsFirst()))
              .toList();
      select += "\nORDER BY " + Order.list(qualified);
    }
    return new Statement(printer.steps(), select);
  }

  Rows add(Origin origin) {
    Rows rows = new Rows(this, origin);
    all.add(rows);
    return rows;
  }

  /** A new name that recalls the stem and needs no quotes anywhere. */
  String newColumn(String stem) {
    String plain = stem.toLowerCase(Locale.ROOT).replaceAll("[^a-z]+", "_").replaceAll("^_|_$", "");
    plain = plain.isEmpty() ? "value" : plain.substring(0, Math.min(plain.length(), MAX_STEM));
    return plain + "_" + ++columns;
  }

  static boolean isColumn(String expression) {
    return COLUMN.matcher(expression).matches();
  }

  static List<String> columnsIn(String expression) {
    List<String> found = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(expression); token.find(); ) {
      if (token.group(1) != null) {
        found.add(token.group(1));
      }
    }
    return found;
  }

  /** A step must not hide a table. */
  private String stepPrefix() {
    String prefix = "au";
    while (hidesTable(prefix)) {
      prefix += "x";
    }
    return prefix;
  }

  private boolean hidesTable(String prefix) {
    return tableNames.stream().anyMatch(name -> name.matches("(?s)" + prefix + "\\d+_.*"));
  }
}
