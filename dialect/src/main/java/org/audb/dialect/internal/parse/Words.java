package org.audb.dialect.internal.parse;

import com.google.common.base.Splitter;
import java.util.Set;

/** Sets of upper-case words and symbols. */
final class Words {
  private Words() {}

  static Set<String> of(String separatedBySpace) {
    return Set.copyOf(Splitter.onPattern("\\s+").omitEmptyStrings().splitToList(separatedBySpace));
  }
}
