package org.audb.core.internal.window.function;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.sum.Limbs;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.doubt.Ranking;
import org.audb.core.internal.window.frame.Counts;
import org.audb.core.internal.window.frame.Frames;

/** The values of a column as terms of exact sums, in which NULL counts as zero. */
final class Terms {
  private final Column values;
  private final Limbs limbs;

  /** How many entries of the column's dictionary are negative. */
  private final long negatives;

  Terms(Column values) {
    this.values = values;
    // A member can count twice, once for each stretch of a frame.
    limbs = new Limbs(values, 2L * values.size() + 2);
    Coding coding = values.coding();
    long count = 0;
    while (count < coding.dictionary().size() && coding.toDecimal(count).signum() < 0) {
      count++;
    }
    negatives = count;
  }

  Limbs limbs() {
    return limbs;
  }

  /** What each row adds at the extreme on one side. A key below zero pushes the sum that way. */
  Ranking ranking(Side side) {
    long[] bounds = side.bounds(values);
    long[] terms = bounds;
    long[] keys = new long[bounds.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = key(side, bounds[row]);
      if (keys[row] > 0 && values.isMaybeNull(row)) {
        terms = terms == bounds ? bounds.clone() : terms;
        terms[row] = Codes.NULL;
        keys[row] = 0;
      }
    }
    return new Ranking(keys, limbs.split(terms));
  }

  long key(Side side, long code) {
    if (code == Codes.NULL) {
      return 0;
    }
    boolean listed = !values.coding().isDirect() && Codes.isValue(code);
    return side.turn(listed ? 2 * (code - negatives) + 1 : code);
  }

  /** The column of sums that lie between the given ones, and are NULL where no value is. */
  Column sums(long[][] least, long[][] most, ValueType type, Frames frames, Counts present) {
    Encoder encoder = new Encoder(type);
    int size = values.size();
    long[] lb = new long[size];
    long[] ub = least == most ? lb : new long[size];
    boolean floating = type.kind() == ValueType.Kind.DOUBLE;
    for (int row = 0; row < size; row++) {
      if (present.most()[row] == 0) {
        continue;
      }
      lb[row] =
          limbs.isUnbounded(least, row) ? Codes.NO_LOWER : limbs.encode(least, row, encoder, type);
      if (least != most) {
        ub[row] =
            limbs.isUnbounded(most, row) ? Codes.NO_UPPER : limbs.encode(most, row, encoder, type);
        if (floating) {
          Bounds.openIfNotFinite(lb, ub, row, frames.room(row) == 0);
        }
      }
    }
    Coding coding = least == most ? encoder.finish(lb) : encoder.finish(lb, ub);
    return Bounds.nullBelow(1, present, coding, lb, ub);
  }
}
