package org.audb.core.internal.sort;

import java.util.Arrays;
import org.audb.core.internal.value.Codes;

/** Finds the code at one place of an ascending order without sorting, in linear time. */
public final class QuickSelect {
  private static final int SMALL = 16;

  private QuickSelect() {}

  /** Reorders a range so that no code before the place exceeds it, and none after is less. */
  public static long at(long[] codes, int from, int to, int place) {
    int low = from;
    int high = to;
    // Past twice the usual number of rounds the pivots are unlucky, and a sort takes over.
    int rounds = 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    while (high - low > SMALL && rounds-- > 0) {
      long first = codes[low];
      long middle = codes[(low + high) >>> 1];
      long pivot =
          Math.max(Math.min(first, middle), Math.min(Math.max(first, middle), codes[high - 1]));
      int below = moveToFront(codes, low, high, pivot);
      if (place < below) {
        high = below;
      } else if (below > low) {
        low = below;
      } else {
        low = pivot == Long.MAX_VALUE ? high : moveToFront(codes, low, high, pivot + 1);
        if (place < low) {
          return pivot;
        }
      }
    }
    Arrays.sort(codes, low, high);
    return codes[place];
  }

  /** Returns where the codes below the limit end. It takes no branch that depends on a code. */
  private static int moveToFront(long[] codes, int from, int to, long limit) {
    int end = from;
    for (int index = from; index < to; index++) {
      long code = codes[index];
      codes[index] = codes[end];
      codes[end] = code;
      end += Codes.oneIfBelow(code, limit);
    }
    return end;
  }
}
