package org.audb.core.internal.value;

/**
 * The special codes, and the code of a double. Codes compare as their values do, and negating a
 * code other than {@link #NULL} reverses that order.
 */
public final class Codes {
  public static final long NULL = Long.MIN_VALUE;

  /** A lower bound below every value. */
  public static final long NO_LOWER = -Long.MAX_VALUE;

  /** An upper bound above every value. */
  public static final long NO_UPPER = Long.MAX_VALUE;

  public static final long FALSE = 0;
  public static final long TRUE = 1;

  /** The largest exact number that is its own code. Two such codes add without wrapping. */
  public static final long MAX_DIRECT = (1L << 62) - 1;

  private Codes() {}

  /** Whether the code stands for a value, and not for NULL or a missing bound. */
  public static boolean isValue(long code) {
    return code > NO_LOWER && code < NO_UPPER;
  }

  public static boolean fitsDirect(long unscaled) {
    return unscaled >= -MAX_DIRECT && unscaled <= MAX_DIRECT;
  }

  /** One or zero, by arithmetic alone, for loops in which a branch would often be mispredicted. */
  public static int oneIfBelow(long code, long other) {
    long difference = code - other;
    return (int) ((difference ^ ((code ^ other) & (difference ^ code))) >>> (Long.SIZE - 1));
  }

  /** Both zeros get one code, and NaN sorts above infinity. */
  public static long ofDouble(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits >= 0 ? bits : -(bits & Long.MAX_VALUE);
  }

  /** Whether the code of a double stands for a number other than an infinity or NaN. */
  public static boolean isFiniteDouble(long code) {
    return isValue(code) && Double.isFinite(toDouble(code));
  }

  /** A missing bound becomes an infinity. The code must not be {@link #NULL}. */
  public static double toDouble(long code) {
    double magnitude =
        isValue(code) ? Double.longBitsToDouble(Math.abs(code)) : Double.POSITIVE_INFINITY;
    return code < 0 ? -magnitude : magnitude;
  }
}
