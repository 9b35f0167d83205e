package org.audb.core.internal.chance;

import java.util.Arrays;
import org.audb.core.internal.value.Codes;

/**
 * The values that one key has had in one column, as codes. Equal values share an entry. If there
 * are too many even so, neighbours are merged into one of them: finely near the three percentiles
 * that are asked for, and coarsely between those.
 */
final class ValueTally {
  static final int LOW = 5;
  static final int MEDIAN = 50;
  static final int HIGH = 95;

  /** The percentiles, and between them the ranks that matter least. */
  private static final double[] MARKS = {0, LOW, 27.5, MEDIAN, 72.5, HIGH, 100};

  /** With so many bins a percentile is off by about a tenth of a point. */
  private static final int FINE_BINS = 128;

  private static final long[] NONE = new long[0];

  /** First the ascending values that have weights, then those that came since. */
  private long[] codes = new long[4];

  private long[] weights = NONE;
  private int size;
  private boolean coarse;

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

  /** Whether merging can have moved a percentile by more than sampling does. */
  boolean isCoarse() {
    return coarse;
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

  /**
   * Cuts the ranks into bins, and keeps for each bin the value at its middle. No entry is split
   * between two bins, for the errors of that would add up over time.
   */
  private void thin(int bins) {
    long total = Arrays.stream(weights).sum();
    int count = 0;
    long passed = 0;
    for (int bin = 1, entry = 0; entry < size; bin++) {
      double end = total * edge(bin, bins);
      int middle = entry;
      long weight = 0;
      while (entry < size && passed + weight + weights[entry] / 2.0 <= end) {
        weight += weights[entry++];
      }
      if (weight > 0) {
        // Alternating the rounding keeps it from pushing every bin the same way.
        for (long below = weights[middle]; 2 * below < weight + (bin & 1); ) {
          below += weights[++middle];
        }
        codes[count] = codes[middle];
        weights[count++] = weight;
        passed += weight;
      }
    }
    weights = Arrays.copyOf(weights, count);
    size = count;
    coarse |= bins < FINE_BINS;
  }

  /** The share of the ranks that the first so many bins hold. */
  private static double edge(int bin, int bins) {
    double place = (double) bin * (MARKS.length - 1) / bins;
    int stretch = Math.min((int) place, MARKS.length - 2);
    double near = MARKS[stretch | 1];
    double far = MARKS[(stretch + 1) & ~1];
    double away = Math.abs(place - (stretch | 1));
    return (near + (far - near) * away * away * away) / 100;
  }
}
