package org.audb.dialect.internal.sql;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.runtime.SqlFunctions;

/** Finds what a misspelt name may have meant. */
final class Suggestions {
  private static final int MAX_LISTED = 12;
  private static final int MAX_COMPARED_LENGTH = 200;

  private Suggestions() {}

  /** The end of a message: the nearest name if one is near, and otherwise the names there are. */
  static String nearestOrAll(String name, Collection<String> known, String plural) {
    return nearest(name, known).orElseGet(() -> list(known, plural));
  }

  static Optional<String> nearest(String name, Collection<String> known) {
    if (name.length() > MAX_COMPARED_LENGTH) {
      return Optional.empty();
    }
    int allowed = name.length() < 3 ? 0 : name.length() < 4 ? 1 : 2 + name.length() / 10;
    return known.stream()
        .filter(candidate -> distance(name, candidate) <= allowed)
        .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
        .map(candidate -> "; did you mean " + quote(candidate) + "?");
  }

  private static String list(Collection<String> known, String plural) {
    List<String> names = known.stream().distinct().toList();
    if (names.isEmpty()) {
      return "";
    }
    String first =
        names.stream().limit(MAX_LISTED).map(Suggestions::spell).collect(Collectors.joining(", "));
    int more = names.size() - MAX_LISTED;
    return "; the " + plural + " are " + first + (more > 0 ? " and " + more + " more" : "");
  }

  private static String quote(String name) {
    return spell(name).equals(name) ? "'" + name + "'" : spell(name);
  }

  /** A name as SQL needs it written. */
  static String spell(String name) {
    return name.matches("[\\p{L}_$][\\p{L}\\d_$]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static int distance(String one, String other) {
    return SqlFunctions.levenshtein(simplify(one), simplify(other));
  }

  private static String simplify(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }
}
