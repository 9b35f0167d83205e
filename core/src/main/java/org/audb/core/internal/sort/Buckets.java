package org.audb.core.internal.sort;

/** Narrows a search among ascending codes to a good place to start, with one look-up. */
final class Buckets {
  private static final int BITS = 12;

  private final long least;
  private final long greatest;
  private final int shift;
  private final int[] starts = new int[1 << BITS];

  /** Searches will leave out the codes before {@code from}. */
  Buckets(long[] codes, int from) {
    // Missing bounds and NULL lie far out, and would squeeze the values into one bucket.
    int first = from;
    while (first < codes.length && !OrderKey.isValue(codes[first])) {
      first++;
    }
    int last = first;
    while (last + 1 < codes.length && OrderKey.isValue(codes[last + 1])) {
      last++;
    }
    least = first < codes.length ? codes[first] : 0;
    greatest = first < codes.length ? codes[last] : 0;
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - BITS);
    int place = from;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      while (place < codes.length && bucketOf(codes[place]) < bucket) {
        place++;
      }
      starts[bucket] = place;
    }
  }

  /** A place before which all codes that count are below the given one. */
  int startFor(long code) {
    return starts[bucketOf(code)];
  }

  private int bucketOf(long code) {
    return (int) ((Math.min(Math.max(code, least), greatest) - least) >>> shift);
  }
}
