package org.audb.database.internal.rewrite.sql;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.audb.database.internal.rewrite.sql.Origin.Kind;
import org.audb.database.internal.rewrite.sql.Statement.Step;

/** Writes layers as named steps. */
final class StepPrinter {
  /** An engine that substitutes one layer into the next may do so this many times in a row. */
  private static final int MAX_SUBSTITUTIONS = 3;

  private static final String FILLER = "nothing_0";

  /** The latest step of some rows, and how many layers an engine may have merged into it. */
  private record Printed(String name, int merged) {}

  private final Target target;
  private final String prefix;
  private final IdentityHashMap<Rows, Printed> latest = new IdentityHashMap<>();
  private final List<Step> steps = new ArrayList<>();

  StepPrinter(Target target, String prefix) {
    this.target = target;
    this.prefix = prefix;
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  String nameOf(Rows rows) {
    return printed(rows).name();
  }

  void print(Layer layer) {
    Origin origin = layer.origin();
    boolean unfiltered = origin.kind() == Kind.FILTER && origin.clause().equals(Sql.TRUE);
    if (unfiltered && layer.computed().isEmpty()) {
      latest.put(layer.rows(), printed(origin.inputs().get(0)));
      return;
    }
    List<String> reads = origin.inputs().stream().map(this::nameOf).toList();
    String select;
    if (origin.kind() == Kind.UNION) {
      List<String> branches = new ArrayList<>();
      for (int index = 0; index < reads.size(); index++) {
        branches.add(items(layer, index) + "\n  FROM " + reads.get(index));
      }
      select = String.join("\n  UNION ALL\n", branches);
    } else {
      select = items(layer, 0) + "\n  FROM " + from(layer, reads);
    }
    int merged = origin.inputs().stream().mapToInt(rows -> printed(rows).merged()).max().orElse(0);
    merged = origin.groups() ? 0 : merged + (layer.computed().isEmpty() ? 0 : 1);
    if (merged >= MAX_SUBSTITUTIONS && origin.computes()) {
      select += target.fence();
      merged = 0;
    }
    List<String> columns = new ArrayList<>(layer.passed());
    columns.addAll(layer.computed().keySet());
    boolean series = origin.kind() == Kind.SERIES;
    String name = prefix + (steps.size() + 1) + "_" + origin.label();
    steps.add(new Step(name, columns.isEmpty() ? List.of(FILLER) : columns, select, reads, series));
    latest.put(layer.rows(), new Printed(name, merged));
  }

  private String items(Layer layer, int input) {
    List<String> lines = new ArrayList<>();
    if (!layer.passed().isEmpty()) {
      lines.add(String.join(", ", layer.passed()));
    }
    layer
        .computed()
        .forEach(
            (name, definition) -> {
              List<String> parts = definition.expressions();
              lines.add(
                  layer.origin().kind() == Kind.SERIES
                      ? target.series(parts.get(0), parts.get(1), name)
                      : parts.get(input) + " AS " + name);
            });
    if (lines.isEmpty()) {
      lines.add((layer.origin().groups() ? "COUNT(*)" : Sql.ZERO) + " AS " + FILLER);
    }
    return "  SELECT " + String.join(",\n    ", lines);
  }

  private static String from(Layer layer, List<String> reads) {
    Origin origin = layer.origin();
    String clause = origin.clause();
    return switch (origin.kind()) {
      case SOURCE -> clause;
      case FILTER -> reads.get(0) + (clause.equals(Sql.TRUE) ? "" : "\n  WHERE " + clause);
      case JOIN ->
          clause.equals(Sql.TRUE)
              ? reads.get(0) + " CROSS JOIN " + reads.get(1)
              : reads.get(0) + " JOIN " + reads.get(1) + "\n    ON " + clause;
      case LEFT_JOIN -> reads.get(0) + " LEFT JOIN " + reads.get(1) + "\n    ON " + clause;
      case GROUP, REGROUP -> {
        Set<String> keys = new LinkedHashSet<>(origin.keys());
        keys.addAll(layer.passed());
        yield reads.get(0) + (keys.isEmpty() ? "" : "\n  GROUP BY " + String.join(", ", keys));
      }
      case ORDERED -> reads.get(0) + "\n  " + clause;
      case SEALED, SERIES, UNION -> reads.get(0);
    };
  }

  private Printed printed(Rows rows) {
    return Objects.requireNonNull(latest.get(rows));
  }
}
