package org.audb.core.internal.find;

import java.util.List;

/** An estimate with its bounds, as stored columns. With a margin, that is both lower and upper. */
public record Pairing(int estimate, int lower, int upper) {
  public boolean isMargin() {
    return lower == upper;
  }

  public List<Integer> columns() {
    return isMargin() ? List.of(estimate, lower) : List.of(estimate, lower, upper);
  }
}
