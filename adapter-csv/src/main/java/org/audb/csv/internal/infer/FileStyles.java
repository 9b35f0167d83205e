package org.audb.csv.internal.infer;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.audb.core.internal.text.NumberStyle;

/** The number styles that some column of each file is certain to have. */
final class FileStyles {
  private final Map<String, Set<NumberStyle>> styles = new HashMap<>();

  void add(String file, NumberStyle style) {
    styles.computeIfAbsent(file, key -> EnumSet.noneOf(NumberStyle.class)).add(style);
  }

  Set<NumberStyle> of(String file) {
    return styles.getOrDefault(file, Set.of());
  }
}
