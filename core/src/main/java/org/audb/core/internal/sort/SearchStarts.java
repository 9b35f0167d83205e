package org.audb.core.internal.sort;

import org.audb.core.internal.value.CodeCells;

/** Narrows a search among ascending codes to a good place to start, with one look-up. */
final class SearchStarts {
  private static final int BITS = 12;

  private final CodeCells cells;
  private final int[] starts;

  /** Searches will leave out the codes before {@code from}. */
  SearchStarts(long[] codes, int from) {
    // Missing bounds and NULL lie far out, and would squeeze the values into one bucket.
    int first = from;
    while (first < codes.length && !OrderKey.isValue(codes[first])) {
      first++;
    }
    int last = first;
    while (last + 1 < codes.length && OrderKey.isValue(codes[last + 1])) {
      last++;
    }
    cells =
        first < codes.length
            ? CodeCells.over(codes[first], codes[last], BITS)
            : CodeCells.over(0, 0, BITS);
    starts = new int[cells.count()];
    int place = from;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      while (place < codes.length && cells.of(codes[place]) < bucket) {
        place++;
      }
      starts[bucket] = place;
    }
  }

  /** A place before which all codes that count are below the given one. */
  int startFor(long code) {
    return starts[cells.of(code)];
  }
}
