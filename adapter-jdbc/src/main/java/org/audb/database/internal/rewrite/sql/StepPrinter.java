package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.audb.database.internal.rewrite.sql.PlainStatement.Step;
import org.audb.database.internal.rewrite.sql.RowOrigin.Kind;

/** Writes layers as named steps. This is where a statement becomes text. */
final class StepPrinter {
  /** An engine that substitutes one layer into the next may do so this many times in a row. */
  private static final int MAX_SUBSTITUTIONS = 3;

  private static final String FILLER = "nothing_0";

  /** The latest step of some rows, and how many layers an engine may have merged into it. */
  private record Printed(String name, int merged) {}

  private final Target target;
  private final ExprPrinter printer;
  private final String prefix;
  private final IdentityHashMap<StepRows, Printed> latest = new IdentityHashMap<>();
  private final List<Step> steps = new ArrayList<>();

  StepPrinter(Target target, String prefix) {
    this.target = target;
    this.printer = new ExprPrinter(target, rows -> printed(rows).name());
    this.prefix = prefix;
  }

  void print(SelectLayer layer) {
    RowOrigin origin = layer.origin();
    boolean unfiltered = origin.kind() == Kind.FILTER && origin.condition().equals(Sql.TRUE);
    if (unfiltered && layer.computed().isEmpty()) {
      latest.put(layer.rows(), printed(origin.inputs().get(0)));
      return;
    }
    List<String> reads = origin.inputs().stream().map(rows -> printed(rows).name()).toList();
    String select;
    if (origin.kind() == Kind.UNION) {
      List<String> branches = new ArrayList<>();
      for (int index = 0; index < reads.size(); index++) {
        branches.add(items(layer, index) + "\n  FROM " + reads.get(index));
      }
      select = String.join("\n  UNION ALL\n", branches);
    } else {
      select = items(layer, 0) + "\n  FROM " + from(layer, reads) + ending(origin);
    }
    int merged = origin.inputs().stream().mapToInt(rows -> printed(rows).merged()).max().orElse(0);
    merged = origin.groups() ? 0 : merged + (layer.computed().isEmpty() ? 0 : 1);
    if (merged >= MAX_SUBSTITUTIONS && origin.computes()) {
      select += target.fence();
      merged = 0;
    }
    List<String> columns =
        Stream.concat(layer.passed().stream(), layer.computed().keySet().stream())
            .map(StepColumn::name)
            .toList();
    boolean series = origin.kind() == Kind.SERIES;
    String name = prefix + (steps.size() + 1) + "_" + origin.label();
    steps.add(new Step(name, columns.isEmpty() ? List.of(FILLER) : columns, select, reads, series));
    latest.put(layer.rows(), new Printed(name, merged));
  }

  /** The steps so far, and a last SELECT of some of their rows. */
  PlainStatement finish(
      StepRows rows, List<Expr> values, List<String> names, List<OrderItem> order) {
    String last = printed(rows).name();
    List<String> items = new ArrayList<>();
    for (int index = 0; index < values.size(); index++) {
      items.add(printer.print(values.get(index)) + " AS " + target.identifier(names.get(index)));
    }
    String select = "SELECT\n  " + String.join(",\n  ", items) + "\nFROM " + last;
    if (!order.isEmpty()) {
      // A bare name would mean a result column, if the user happened to choose it.
      select += "\nORDER BY " + printer.order(last + ".", order);
    }
    return new PlainStatement(List.copyOf(steps), select);
  }

  private String items(SelectLayer layer, int input) {
    List<String> lines = new ArrayList<>();
    if (!layer.passed().isEmpty()) {
      lines.add(printer.list(layer.passed()));
    }
    layer
        .computed()
        .forEach(
            (column, definition) -> {
              List<Expr> parts = definition.expressions();
              List<Expr> item =
                  layer.origin().kind() == Kind.SERIES
                      ? target.series(parts.get(0), parts.get(1))
                      : List.of(parts.get(input));
              lines.add(printer.list(item) + " AS " + column.name());
            });
    if (lines.isEmpty()) {
      lines.add((layer.origin().groups() ? "COUNT(*)" : "0") + " AS " + FILLER);
    }
    return "  SELECT " + String.join(",\n    ", lines);
  }

  private String from(SelectLayer layer, List<String> reads) {
    RowOrigin origin = layer.origin();
    boolean always = origin.condition().equals(Sql.TRUE);
    String condition = printer.print(origin.condition());
    String where = always ? "" : "\n  WHERE " + condition;
    return switch (origin.kind()) {
      case SOURCE -> source(Objects.requireNonNull(origin.source())) + where;
      case FILTER -> reads.get(0) + where;
      case JOIN ->
          always
              ? reads.get(0) + " CROSS JOIN " + reads.get(1)
              : reads.get(0) + " JOIN " + reads.get(1) + "\n    ON " + condition;
      case LEFT_JOIN -> reads.get(0) + " LEFT JOIN " + reads.get(1) + "\n    ON " + condition;
      case GROUP, REGROUP -> {
        Set<Expr> keys = new LinkedHashSet<>(origin.keys());
        keys.addAll(layer.passed());
        yield reads.get(0) + (keys.isEmpty() ? "" : "\n  GROUP BY " + printer.list(keys));
      }
      case ORDERED, SEALED, SERIES, UNION -> reads.get(0);
    };
  }

  private String ending(RowOrigin origin) {
    String order =
        origin.order().isEmpty() ? "" : "\n  ORDER BY " + printer.order("", origin.order());
    return origin.limit().isPresent() ? order + " LIMIT " + origin.limit().getAsLong() : order;
  }

  private String source(FromItem item) {

    if (item instanceof FromItem.NamedTable table) {
      return printer.table(table.path());
    }
    List<List<Expr>> rows = ((FromItem.ConstantRows) item).rows();
    String tuples = rows.stream().map(printer::list).collect(Collectors.joining("), ("));
    String names =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(index -> target.identifier("c" + index))
            .collect(Collectors.joining(", "));
    return "(VALUES (" + tuples + ")) AS " + ExprPrinter.TABLE + " (" + names + ")";
  }

  private Printed printed(StepRows rows) {
    return Objects.requireNonNull(latest.get(rows));
  }
}
