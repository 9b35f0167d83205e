package org.audb.core.internal.sum;

import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;

/**
 * A column's numbers as one long each, for algorithms that compare sums. Doubles are cut off below
 * some bit, always outward, so a bound on the sum of these weights is one on the exact sum too.
 */
public final class CoarseLimb {
  private final Limbs limbs;
  private final boolean floating;
  private final int unit;
  private final boolean lossless;

  CoarseLimb(Limbs limbs, boolean floating, int unit, boolean lossless) {
    this.limbs = limbs;
    this.floating = floating;
    this.unit = unit;
    this.lossless = lossless;
  }

  /** Whether no bit is cut off. Otherwise each weight is off by less than one. */
  public boolean isLossless() {
    return lossless;
  }

  /** The weights of some bounds on one side, as keys: the least is the farthest out. */
  public long[] keys(long[] bounds, Side side) {
    long[] exact = floating ? bounds : limbs.split(bounds)[0];
    if (!floating && side == Side.LOWER) {
      return exact;
    }
    long[] keys = new long[bounds.length];
    double factor = DoubleDigits.power(-unit);
    for (int row = 0; row < keys.length; row++) {
      long key = exact[row] == Codes.NULL ? 0 : side.turn(exact[row]);
      keys[row] = floating ? (long) Math.floor(DoubleDigits.number(key) * factor) : key;
    }
    return keys;
  }

  /** The code of a sum of weights. That of an exact number is direct, at the column's scale. */
  public long code(long sum) {
    return floating ? Codes.ofDouble(DoubleDigits.scale(sum, unit)) : sum;
  }

  /** As {@link Limbs#mean}. */
  public double mean(long sum, long count) {
    return floating ? DoubleDigits.scale(sum, unit) / count : limbs.mean(sum, count);
  }
}
