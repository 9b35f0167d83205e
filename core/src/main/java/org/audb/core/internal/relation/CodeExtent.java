package org.audb.core.internal.relation;

import com.google.common.math.LongMath;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;

/**
 * The least and greatest of some guesses. Without any but NULL, the least is the greater.
 *
 * @param hasNull whether any is NULL, which the other two leave out
 */
public record CodeExtent(long least, long greatest, boolean hasNull) {
  public static CodeExtent of(long[] codes) {
    return Parallel.mapRanges(codes.length, (from, to) -> of(codes, from, to)).stream()
        .reduce(CodeExtent::with)
        .orElseThrow();
  }

  /** How many codes lie from the least to the greatest; {@link Long#MAX_VALUE} if more do. */
  public long width() {
    return least > greatest
        ? 0
        : LongMath.saturatedAdd(LongMath.saturatedSubtract(greatest, least), 1);
  }

  private static CodeExtent of(long[] codes, int from, int to) {
    long least = Codes.NO_UPPER;
    long greatest = Codes.NULL;
    boolean hasNull = false;
    for (int row = from; row < to; row++) {
      long code = codes[row];
      if (code < least) {
        hasNull |= code == Codes.NULL;
        least = code == Codes.NULL ? least : code;
      }
      if (code > greatest) {
        greatest = code;
      }
    }
    return new CodeExtent(least, greatest, hasNull);
  }

  private CodeExtent with(CodeExtent other) {
    return new CodeExtent(
        Math.min(least, other.least), Math.max(greatest, other.greatest), hasNull || other.hasNull);
  }
}
