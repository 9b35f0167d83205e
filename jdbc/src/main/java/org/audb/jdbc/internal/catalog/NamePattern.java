package org.audb.jdbc.internal.catalog;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A JDBC search pattern, with %, _ and backslash escapes. Like our names, it ignores case. */
final class NamePattern {
  private static final int ANY_RUN = -1;
  private static final int ANY_ONE = -2;

  private final int[] parts;

  /** Null matches every name. */
  NamePattern(@Nullable String pattern) {
    int[] letters = letters(pattern == null ? "%" : pattern);
    int count = 0;
    for (int index = 0; index < letters.length; index++) {
      int letter = letters[index];
      if (letter == '\\' && index + 1 < letters.length && "%_\\".indexOf(letters[index + 1]) >= 0) {
        letters[count++] = letters[++index];
      } else {
        letters[count++] = letter == '%' ? ANY_RUN : letter == '_' ? ANY_ONE : letter;
      }
    }
    parts = Arrays.copyOf(letters, count);
  }

  /** Only the latest % is ever tried again, so that no pattern takes long, as a regex could. */
  boolean matches(String name) {
    int[] letters = letters(name);
    int part = 0;
    int afterRun = -1;
    int runEnd = 0;
    int letter = 0;
    while (letter < letters.length) {
      if (part < parts.length && parts[part] == ANY_RUN) {
        afterRun = ++part;
        runEnd = letter;
      } else if (part < parts.length
          && (parts[part] == ANY_ONE || parts[part] == letters[letter])) {
        part++;
        letter++;
      } else if (afterRun >= 0) {
        part = afterRun;
        letter = ++runEnd;
      } else {
        return false;
      }
    }
    return Arrays.stream(parts, part, parts.length).allMatch(rest -> rest == ANY_RUN);
  }

  private static int[] letters(String text) {
    return text.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).toArray();
  }
}
