package org.audb.core.internal.sum;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.NearestDouble;

/**
 * A column's numbers as one long each, for algorithms that compare sums. Long numbers are cut off
 * below some bit, always outward, so a bound on the sum of these weights is one on the exact sum.
 */
public final class CoarseLimb {
  private final Limbs limbs;
  private final Coding coding;
  private final boolean floating;

  /** The power of two that a weight of one stands for. */
  private final int unit;

  private final boolean lossless;

  CoarseLimb(Limbs limbs, Coding coding, int unit, boolean lossless) {
    this.limbs = limbs;
    this.coding = coding;
    this.floating = coding.type().equals(ValueType.DOUBLE);
    this.unit = unit;
    this.lossless = lossless;
  }

  /** Whether no bit is cut off. Otherwise each weight is off by less than one. */
  public boolean isLossless() {
    return lossless;
  }

  /** The weights of some bounds on one side, as keys: the least is the farthest out. */
  public long[] keys(long[] bounds, Side side) {
    long[] keys = new long[bounds.length];
    double factor = DoubleDigits.power(-unit);
    Int128 number = new Int128();
    for (int row = 0; row < keys.length; row++) {
      long code = bounds[row];
      if (code == Codes.NULL) {
        continue;
      }
      if (floating) {
        keys[row] = (long) Math.floor(DoubleDigits.number(side.turn(code)) * factor);
      } else if (coding.isDirect()) {
        keys[row] = side.turn(code) >> unit;
      } else {
        keys[row] = coding.unscaled(code, number).multiply(side.turn(1)).shiftRight(unit).low();
      }
    }
    return keys;
  }

  /** The draft code of a sum of weights, from an encoder of the column's kind and scale. */
  public long encode(long sum, Encoder encoder) {
    return floating
        ? Codes.ofDouble(DoubleDigits.scale(sum, unit))
        : encoder.encodeUnscaled(new Int128().set(sum).shiftLeft(unit));
  }

  /** Whether a sum of weights is below a sum in the column's {@link Limbs}. */
  public boolean isBelow(long sum, long[][] sums, int row) {
    return floating
        ? DoubleDigits.scale(sum, unit) < limbs.toDouble(sums, row)
        : new Int128().set(sum).shiftLeft(unit).isBelow(limbs.narrowTotal(sums, row));
  }

  /** As {@link Limbs#mean}. */
  public double mean(long sum, long count) {
    if (floating) {
      return DoubleDigits.scale(sum, unit) / count;
    }
    if (unit == 0) {
      return NearestDouble.of(sum, coding.type().scale(), count);
    }
    Int128 total = new Int128().set(sum).shiftLeft(unit);
    return NearestDouble.of(total.high(), total.low(), coding.type().scale(), count);
  }
}
