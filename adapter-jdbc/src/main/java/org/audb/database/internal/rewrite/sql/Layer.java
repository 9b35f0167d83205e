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
import org.audb.database.internal.rewrite.sql.Origin.Kind;
import org.audb.database.internal.rewrite.sql.Rows.Definition;

/**
 * One SELECT. A column cannot use another of the same SELECT, so {@link Rows} may take several. No
 * expression is ever written twice, which keeps the statement linear in the size of the query.
 *
 * @param origin where it reads from; later layers of the same rows read the one before
 * @param passed the columns that it hands on unchanged
 * @param computed the columns that it computes
 */
record Layer(Rows rows, Origin origin, List<String> passed, Map<String, Definition> computed) {

  /** The layers that some columns of the last rows depend on, first to last. */
  static List<Layer> plan(List<Rows> all, Rows last, Set<String> columns) {
    IdentityHashMap<Rows, Set<String>> needs = new IdentityHashMap<>();
    needs.put(last, columns);
    List<Layer> layers = new ArrayList<>();
    for (Rows rows : Lists.reverse(all)) {
      Set<String> needed = needs.get(rows);
      if (needed != null) {
        Set<String> read = split(rows, needed, layers);
        Origin origin = layers.get(layers.size() - 1).origin();
        origin.inputs().forEach(input -> needs.putIfAbsent(input, new LinkedHashSet<>()));
        for (String column : read) {
          Rows owner =
              origin.inputs().stream()
                  .filter(input -> input.has(column))
                  .findFirst()
                  .orElseThrow(() -> new IllegalStateException(column + " is out of reach"));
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
  private static Set<String> split(Rows rows, Set<String> wanted, List<Layer> layers) {
    Map<String, Integer> depths = depths(rows);
    int top = wanted.stream().mapToInt(column -> depths.getOrDefault(column, 0)).max().orElse(0);
    Set<String> needed = wanted;
    for (int depth = top; depth >= 0; depth--) {
      if (depth == 0 && rows.origin().kind() == Kind.SERIES) {
        // The number is what repeats the rows, even if nothing reads it.
        needed.add(rows.definitions().keySet().iterator().next());
      }
      List<String> passed = new ArrayList<>();
      Map<String, Definition> computed = new LinkedHashMap<>();
      Set<String> read = new LinkedHashSet<>();
      for (String column : needed) {
        if (depths.getOrDefault(column, -1) == depth) {
          Definition definition = Objects.requireNonNull(rows.definitions().get(column));
          computed.put(column, definition);
          if (depth > 0 || !readsNoColumns(rows.origin())) {
            definition.expressions().forEach(text -> read.addAll(Script.columnsIn(text)));
          }
        } else {
          passed.add(column);
          read.add(column);
        }
      }
      Origin origin = depth > 0 ? direct(rows, rows) : origin(rows, read);
      if (!readsNoColumns(origin)) {
        read.addAll(Script.columnsIn(origin.clause()));
        read.addAll(origin.keys());
      }
      layers.add(new Layer(rows, origin, passed, computed));
      needed = read;
    }
    return needed;
  }

  private static Origin origin(Rows rows, Set<String> read) {
    Rows shortcut = rows.shortcut();
    boolean needless = shortcut != null && read.stream().allMatch(shortcut::has);
    return shortcut != null && needless ? direct(rows, shortcut) : rows.origin();
  }

  private static Origin direct(Rows rows, Rows input) {
    return new Origin(Kind.FILTER, rows.origin().label(), List.of(input), Sql.TRUE);
  }

  /** A source reads stored names, and a union reads something else from each input. */
  private static boolean readsNoColumns(Origin origin) {
    return origin.kind() == Kind.SOURCE || origin.kind() == Kind.UNION;
  }

  private static void demandOfEachInput(Layer union, IdentityHashMap<Rows, Set<String>> needs) {
    List<Rows> inputs = union.origin().inputs();
    for (Definition definition : union.computed().values()) {
      for (int index = 0; index < inputs.size(); index++) {
        Objects.requireNonNull(needs.get(inputs.get(index)))
            .addAll(Script.columnsIn(definition.expressions().get(index)));
      }
    }
  }

  private static Map<String, Integer> depths(Rows rows) {
    Map<String, Integer> depths = new HashMap<>();
    rows.definitions()
        .forEach(
            (name, definition) -> {
              int depth = definition.leading() || rows.origin().computes() ? 0 : 1;
              if (!definition.leading()) {
                for (String column : Script.columnsIn(definition.expressions().get(0))) {
                  depth = Math.max(depth, depths.getOrDefault(column, -1) + 1);
                }
              }
              depths.put(name, depth);
            });
    return depths;
  }
}
