package org.audb.core.internal.chance;

import java.util.Arrays;
import org.audb.core.internal.value.Codes;

/**
 * The values that one key has had in one column, as codes. Equal values share an entry. If there
 * are too many even so, neighbours are merged into one of them, as in Dunning's t-digest: more
 * finely towards the ends, where a percentile's rank needs to be the most exact.
 */
final class ValueTally {
  private static final long[] NONE = new long[0];

  /** First the ascending values that have weights, then those that came since. */
  private long[] codes = new long[4];

  private long[] weights = NONE;
  private int size;
  private boolean exact = true;

  /** Adds a value, taking no more than {@code room} entries unless it has them already. */
  void add(long code, long room) {
    if (size == codes.length) {
      settle();
      if (2 * size > codes.length) {
        if (2L * codes.length <= room) {
          codes = Arrays.copyOf(codes, 2 * codes.length);
        } else {
          thin(codes.length / 2);
        }
      }
    }
    codes[size++] = code;
  }

  boolean isExact() {
    return exact;
  }

  int size() {
    return size;
  }

  /** The codes, of which the first {@link #size} may be changed in a way that keeps their order. */
  long[] codes() {
    return codes;
  }

  /** The least value with at least that many percent at or below it; NULL if there is none. */
  long percentile(int percent) {
    settle();
    long total = Arrays.stream(weights).sum();
    long reached = 0;
    for (int entry = 0; entry < size; entry++) {
      reached += weights[entry];
      if (100 * reached >= percent * total) {
        return codes[entry];
      }
    }
    return Codes.NULL;
  }

  /** Sorts the new values in among the others. */
  private void settle() {
    int old = weights.length;
    if (old == size) {
      return;
    }
    Arrays.sort(codes, old, size);
    long[] earlier = Arrays.copyOf(codes, old);
    long[] merged = new long[size];
    int count = 0;
    for (int left = 0, right = old; left < old || right < size; ) {
      boolean fromLeft = right == size || (left < old && earlier[left] <= codes[right]);
      long code = fromLeft ? earlier[left] : codes[right++];
      if (count == 0 || codes[count - 1] != code) {
        codes[count++] = code;
      }
      merged[count - 1] += fromLeft ? weights[left++] : 1;
    }
    weights = Arrays.copyOf(merged, count);
    size = count;
  }

  /** Cuts the ranks into bins, and keeps for each bin the value at its middle. */
  private void thin(int bins) {
    long total = Arrays.stream(weights).sum();
    long[] keptCodes = new long[bins];
    long[] keptWeights = new long[bins];
    int count = 0;
    int entry = 0;
    long passed = 0;
    long start = 0;
    for (int bin = 1; bin <= bins; bin++) {
      long end = Math.round(total * (1 - Math.cos(Math.PI * bin / bins)) / 2);
      if (end > start) {
        // Alternating the rounding keeps it from pushing every bin the same way.
        long middle = (start + end - (bin & 1)) / 2;
        while (passed + weights[entry] <= middle) {
          passed += weights[entry++];
        }
        keptCodes[count] = codes[entry];
        keptWeights[count++] = end - start;
        start = end;
      }
    }
    System.arraycopy(keptCodes, 0, codes, 0, count);
    weights = Arrays.copyOf(keptWeights, count);
    size = count;
    exact = false;
  }
}
