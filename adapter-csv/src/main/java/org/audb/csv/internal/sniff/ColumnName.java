package org.audb.csv.internal.sniff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.audb.csv.internal.options.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * What one cell of a header says.
 *
 * @param name empty if the cell gives none
 */
public record ColumnName(String name, @Nullable DeclaredType type) {
  private static final Pattern BREAKS = Pattern.compile("[ ]*[\\v\\t\\u00a0\\u202f][\\h\\v]*");

  public static ColumnName parse(String cell) {
    String text = Spelling.compose(BREAKS.matcher(cell).replaceAll(" ").strip());
    int colon = text.lastIndexOf(':');
    // "Born: date" is a name.
    boolean joined = colon > 0 && !text.startsWith(" ", colon + 1);
    DeclaredType type = joined ? DeclaredType.parse(text.substring(colon + 1)) : null;
    String name = type == null ? text : text.substring(0, colon).strip();
    return new ColumnName(Spelling.unguard(name), type);
  }

  /** The names, with column1, column2 and so on for blank ones, and _2, _3 after repeated ones. */
  public static List<String> distinct(List<String> names) {
    Set<String> given = new HashSet<>();
    names.forEach(name -> given.add(lower(name)));
    Set<String> used = new HashSet<>();
    Map<String, Integer> repeats = new HashMap<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      String base = name.isEmpty() ? "column" + (distinct.size() + 1) : name;
      String unique = base;
      while (used.contains(lower(unique))
          || (!unique.equals(name) && given.contains(lower(unique)))) {
        unique = base + "_" + (repeats.merge(lower(base), 1, Integer::sum) + 1);
      }
      used.add(lower(unique));
      distinct.add(unique);
    }
    return distinct;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
