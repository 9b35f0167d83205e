package org.audb.csv.internal.infer;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.audb.core.internal.text.NumberStyle;
import org.jspecify.annotations.Nullable;

/** The number styles that some column of each file is certain to have. */
final class FileStyles {
  private final Map<String, Set<NumberStyle>> styles = new HashMap<>();

  private final Set<String> guessed = new HashSet<>();

  void add(String file, NumberStyle style) {
    styles.computeIfAbsent(file, key -> EnumSet.noneOf(NumberStyle.class)).add(style);
  }

  /**
   * Whether no column of the file has had its style guessed before. One option settles them all.
   */
  boolean isFirstGuess(String file) {
    return guessed.add(file);
  }

  /** The one style that the files show, or null. */
  @Nullable NumberStyle common() {
    Set<NumberStyle> all = EnumSet.noneOf(NumberStyle.class);
    styles.values().forEach(all::addAll);
    return all.size() == 1 ? all.iterator().next() : null;
  }

  Set<NumberStyle> of(String file) {
    return styles.getOrDefault(file, Set.of());
  }
}
