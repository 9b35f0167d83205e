package org.audb.core.internal.draw;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * The random numbers of one column in one world. A row's number depends on its key alone, so every
 * reading of a cell agrees, whatever rows are dropped first and on whatever thread it happens.
 */
public record Noise(long seed) {
  /** The step of {@link SplitMix64}, whose n-th output can thus be had without the others. */
  private static final long STEP = 0x9E3779B97F4A7C15L;

  private static final int DROPPED_BITS = 12;

  /** An independent source of numbers for each key. */
  public Noise branch(long key) {
    return new Noise(bits(key));
  }

  /** Uniform, strictly between 0 and 1. */
  public double uniform(long key) {
    return ((bits(key) >>> DROPPED_BITS) + 0.5) * 0x1p-52;
  }

  /** A DOUBLE column with the uniform number of each key. */
  public Column uniforms(long[] keys) {
    long[] codes = new long[keys.length];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = Codes.ofDouble(uniform(keys[row]));
    }
    return Column.certain(Coding.of(ValueType.DOUBLE), codes);
  }

  /** A BOOLEAN column that is true with each row's probability, given as the code of a DOUBLE. */
  public Column truths(long[] keys, long[] probabilities) {
    long[] codes = new long[keys.length];
    for (int row = 0; row < codes.length; row++) {
      long truth =
          Codes.ofDouble(uniform(keys[row])) < probabilities[row] ? Codes.TRUE : Codes.FALSE;
      codes[row] = probabilities[row] == Codes.NULL ? Codes.NULL : truth;
    }
    return Column.certain(Coding.of(ValueType.BOOLEAN), codes);
  }

  private long bits(long key) {
    return new SplitMix64(seed + key * STEP).next();
  }
}
