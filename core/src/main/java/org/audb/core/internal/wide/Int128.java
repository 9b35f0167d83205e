package org.audb.core.internal.wide;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A mutable whole number of 128 bits. Its arithmetic wraps, so a caller checks the size of a result
 * beforehand, with {@link #estimate}. Each step changes this number and returns it.
 */
public final class Int128 {
  /** Results that are estimated to be smaller have at most 38 digits. */
  public static final double SAFE = 0.99e38;

  private static final double TWO_TO_64 = 0x1p64;

  private long high;
  private long low;

  public static Int128 of(BigInteger value) {
    return new Int128().set(value.shiftRight(Long.SIZE).longValue(), value.longValue());
  }

  public long high() {
    return high;
  }

  /** The lower 64 bits, which are the number itself if it {@linkplain #fitsLong fits}. */
  public long low() {
    return low;
  }

  public Int128 set(long value) {
    return set(value >> (Long.SIZE - 1), value);
  }

  public Int128 set(Int128 other) {
    return set(other.high, other.low);
  }

  public Int128 set(long upperBits, long lowerBits) {
    high = upperBits;
    low = lowerBits;
    return this;
  }

  public Int128 add(long value) {
    return add(value >> (Long.SIZE - 1), value);
  }

  public Int128 add(Int128 other) {
    return add(other.high, other.low);
  }

  public Int128 subtract(Int128 other) {
    return add(~other.high, ~other.low).add(1);
  }

  public Int128 negate() {
    return set(~high, ~low).add(1);
  }

  public Int128 abs() {
    return high < 0 ? negate() : this;
  }

  public Int128 multiply(long factor) {
    return multiply(factor >> (Long.SIZE - 1), factor);
  }

  public Int128 multiply(Int128 other) {
    return multiply(other.high, other.low);
  }

  /** By fewer than 64 bits. */
  public Int128 shiftLeft(int bits) {
    return set((high << bits) | (low >>> 1 >>> (Long.SIZE - 1 - bits)), low << bits);
  }

  /** By fewer than 128 bits, rounding down. */
  public Int128 shiftRight(int bits) {
    return bits >= Long.SIZE
        ? set(high >> bits)
        : set(high >> bits, (low >>> bits) | (high << 1 << (Long.SIZE - 1 - bits)));
  }

  public int signum() {
    return Long.signum(high | (low == 0 ? 0 : 1));
  }

  public boolean fitsLong() {
    return high == low >> (Long.SIZE - 1);
  }

  public boolean isBelow(Int128 other) {
    return high < other.high || (high == other.high && Long.compareUnsigned(low, other.low) < 0);
  }

  /** The number as a double, within a few roundings. */
  public double estimate() {
    return (double) (high + (low >>> (Long.SIZE - 1))) * TWO_TO_64 + (double) low;
  }

  public BigInteger toBigInteger() {
    return fitsLong()
        ? BigInteger.valueOf(low)
        : new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
  }

  private Int128 add(long otherHigh, long otherLow) {
    long sum = low + otherLow;
    long carry = ((low & otherLow) | ((low | otherLow) & ~sum)) >>> (Long.SIZE - 1);
    return set(high + otherHigh + carry, sum);
  }

  private Int128 multiply(long otherHigh, long otherLow) {
    long unsignedHigh =
        Math.multiplyHigh(low, otherLow)
            + ((low >> (Long.SIZE - 1)) & otherLow)
            + ((otherLow >> (Long.SIZE - 1)) & low);
    return set(unsignedHigh + high * otherLow + low * otherHigh, low * otherLow);
  }
}
