package org.audb.core.internal.window.function;

import java.util.function.IntPredicate;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;

/** The values of a column as terms of exact sums, in which NULL counts as zero. */
final class SumTerms {
  private final Column values;
  private final Limbs limbs;

  /** How many entries of the column's dictionary are negative. */
  private final long negatives;

  SumTerms(Column values) {
    this.values = values;
    // A member can count twice, once for each stretch of a frame.
    limbs = new Limbs(values, 2L * values.size() + 2);
    int low = 0;
    for (int high = values.coding().dictionary().size(); low < high; ) {
      int code = (low + high) >>> 1;
      boolean negative = values.coding().toDouble(code) < 0;
      high = negative ? high : code;
      low = negative ? code + 1 : low;
    }
    negatives = low;
  }

  Limbs limbs() {
    return limbs;
  }

  /** What each row adds at the extreme on one side, where NULL is a choice too. */
  long[] codes(Side side) {
    long[] bounds = side.of(values);
    long[] terms = bounds;
    for (int row = 0; row < bounds.length && values.maybeNull() != null; row++) {
      if (values.isMaybeNull(row) && key(side, bounds[row]) > 0) {
        terms = terms == bounds ? bounds.clone() : terms;
        terms[row] = Codes.NULL;
      }
    }
    return terms;
  }

  /** The same with keys. A key below zero pushes the sum that way. */
  Ranking ranking(Side side) {
    long[] bounds = side.of(values);
    long[] keys = new long[bounds.length];
    for (int row = 0; row < keys.length; row++) {
      long key = key(side, bounds[row]);
      keys[row] = values.isMaybeNull(row) ? Math.min(key, 0) : key;
    }
    return new Ranking(keys, limbs.split(codes(side)));
  }

  long key(Side side, long code) {
    if (code == Codes.NULL) {
      return 0;
    }
    boolean listed = !values.coding().isDirect() && Codes.isValue(code);
    return side.turn(listed ? 2 * (code - negatives) + 1 : code);
  }

  /** The column of sums that lie between the given ones, and are NULL where no value is. */
  Column sums(long[][] least, long[][] most, ValueType type, Frames frames, CountBounds present) {
    Encoder encoder = new Encoder(type);
    IntPredicate wanted = row -> present.most()[row] > 0;
    long[] lb = encode(least, Side.LOWER, wanted, encoder);
    long[] ub = least == most ? lb : encode(most, Side.UPPER, wanted, encoder);
    if (type.kind() == ValueType.Kind.DOUBLE && least != most) {
      BoundColumns.openIfNotFinite(lb, ub, frames, values);
    }
    return BoundColumns.nullBelow(1, present, finish(encoder, lb, ub), lb, ub);
  }

  /** The same for one world, in which no sum is NULL. */
  Column certainSums(long[][] sums, ValueType type) {
    Encoder encoder = new Encoder(type);
    long[] codes = encode(sums, Side.LOWER, row -> true, encoder);
    return Column.certain(encoder.finish(codes), codes);
  }

  private long[] encode(long[][] sums, Side side, IntPredicate wanted, Encoder encoder) {
    ValueType type = encoder.type();
    if (limbs.sumsAreCodesOf(type)) {
      return sums[0];
    }
    long[] codes = new long[values.size()];
    for (int row = 0; row < codes.length; row++) {
      if (wanted.test(row)) {
        codes[row] =
            limbs.isUnbounded(sums, row) ? side.missing() : limbs.encode(sums, row, encoder, type);
      }
    }
    return codes;
  }

  private static Coding finish(Encoder encoder, long[] lb, long[] ub) {
    return lb == ub ? encoder.finish(lb) : encoder.finish(lb, ub);
  }
}
