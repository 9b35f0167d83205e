package org.audb.database.internal.rewrite.sql;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.audb.database.internal.rewrite.sql.Expr.StepColumn;
import org.audb.database.internal.rewrite.sql.RowOrigin.Kind;
import org.audb.database.internal.rewrite.sql.StepRows.Definition;

/**
 * One SELECT. A column cannot use another of the same SELECT, so {@link StepRows} may take several.
 * No expression is ever written twice, which keeps the statement linear in the size of the query.
 *
 * @param origin where it reads from; later layers of the same rows read the one before
 * @param passed the columns that it hands on unchanged
 * @param computed the columns that it computes
 */
record SelectLayer(
    StepRows rows,
    RowOrigin origin,
    List<StepColumn> passed,
    Map<StepColumn, Definition> computed) {

  /** The layers that some columns of the last rows depend on, first to last. */
  static List<SelectLayer> plan(List<StepRows> all, StepRows last, Set<StepColumn> columns) {
    IdentityHashMap<StepRows, Set<StepColumn>> needs = new IdentityHashMap<>();
    needs.put(last, columns);
    List<SelectLayer> layers = new ArrayList<>();
    for (StepRows rows : Lists.reverse(all)) {
      Set<StepColumn> needed = needs.get(rows);
      if (needed != null) {
        Set<StepColumn> read = split(rows, needed, layers);
        RowOrigin origin = layers.get(layers.size() - 1).origin();
        origin.inputs().forEach(input -> needs.putIfAbsent(input, new LinkedHashSet<>()));
        for (Expr.ScalarLookup lookup : origin.condition().find(Expr.ScalarLookup.class)) {
          needs.computeIfAbsent(lookup.row(), unused -> new LinkedHashSet<>()).add(lookup.column());
        }
        for (StepColumn column : read) {
          StepRows owner =
              origin.inputs().stream()
                  .filter(input -> input.has(column))
                  .findFirst()
                  .orElseThrow(() -> new IllegalStateException(column.name() + " is out of reach"));
          needs.computeIfAbsent(owner, unused -> new LinkedHashSet<>()).add(column);
        }
        if (origin.kind() == Kind.UNION) {
          demandOfEachInput(layers.get(layers.size() - 1), needs);
        }
      }
    }
    return Lists.reverse(layers);
  }

  /** Adds the layers of some rows, last first, and returns what they read from their inputs. */
  private static Set<StepColumn> split(
      StepRows rows, Set<StepColumn> wanted, List<SelectLayer> layers) {
    Map<StepColumn, Integer> depths = depths(rows);
    int top = wanted.stream().mapToInt(column -> depths.getOrDefault(column, 0)).max().orElse(0);
    Set<StepColumn> needed = wanted;
    for (int depth = top; depth >= 0; depth--) {
      if (depth == 0 && rows.origin().kind() == Kind.SERIES) {
        // The number is what repeats the rows, even if nothing reads it.
        needed.add(rows.definitions().keySet().iterator().next());
      }
      List<StepColumn> passed = new ArrayList<>();
      Map<StepColumn, Definition> computed = new LinkedHashMap<>();
      Set<StepColumn> read = new LinkedHashSet<>();
      for (StepColumn column : needed) {
        if (depths.getOrDefault(column, -1) == depth) {
          Definition definition = Objects.requireNonNull(rows.definitions().get(column));
          computed.put(column, definition);
          if (depth > 0 || rows.origin().kind() != Kind.UNION) {
            definition.expressions().forEach(value -> read.addAll(value.columns()));
          }
        } else {
          passed.add(column);
          read.add(column);
        }
      }
      RowOrigin origin = depth > 0 ? direct(rows, rows) : origin(rows, read);
      read.addAll(origin.columns());
      layers.add(new SelectLayer(rows, origin, passed, computed));
      needed = read;
    }
    return needed;
  }

  private static RowOrigin origin(StepRows rows, Set<StepColumn> read) {
    StepRows shortcut = rows.shortcut();
    boolean needless = shortcut != null && read.stream().allMatch(shortcut::has);
    return shortcut != null && needless ? direct(rows, shortcut) : rows.origin();
  }

  private static RowOrigin direct(StepRows rows, StepRows input) {
    return RowOrigin.of(Kind.FILTER, rows.origin().label(), List.of(input));
  }

  /** A union reads something else from each input. */
  private static void demandOfEachInput(
      SelectLayer union, IdentityHashMap<StepRows, Set<StepColumn>> needs) {
    List<StepRows> inputs = union.origin().inputs();
    for (Definition definition : union.computed().values()) {
      for (int index = 0; index < inputs.size(); index++) {
        Objects.requireNonNull(needs.get(inputs.get(index)))
            .addAll(definition.expressions().get(index).columns());
      }
    }
  }

  private static Map<StepColumn, Integer> depths(StepRows rows) {
    Map<StepColumn, Integer> depths = new HashMap<>();
    rows.definitions()
        .forEach(
            (name, definition) -> {
              int depth = definition.leading() || rows.origin().computes() ? 0 : 1;
              if (!definition.leading()) {
                for (StepColumn column : definition.expressions().get(0).columns()) {
                  depth = Math.max(depth, depths.getOrDefault(column, -1) + 1);
                }
              }
              depths.put(name, depth);
            });
    return depths;
  }
}
