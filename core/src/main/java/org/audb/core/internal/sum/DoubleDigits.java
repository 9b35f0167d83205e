package org.audb.core.internal.sum;

/**
 * Finite doubles as whole multiples of one power of two, written in digits of a few dozen bits.
 * Digits add up without rounding, and a sum is rounded once, to the nearest double.
 *
 * @param unit the power of two that the lowest bit of the first digit stands for
 * @param top every number is below two to this power
 */
record DoubleDigits(int unit, int top, int digitBits, int digits) {
  private static final int MANTISSA_BITS = 52;

  /** Scaling by up to this power of two keeps every bit of numbers that span no more bits. */
  private static final int SAFE_POWER = 480;

  /** Takes the greatest magnitude as a code, and the least of the numbers' {@link #lowestBit}. */
  static DoubleDigits of(long largestCode, int lowestBit, int digitBits) {
    int unit = largestCode == 0 ? 0 : lowestBit;
    int top = largestCode == 0 ? 0 : exponent(largestCode) + MANTISSA_BITS + 1;
    return new DoubleDigits(
        unit, top, digitBits, Math.max(1, (top - unit + digitBits - 1) / digitBits));
  }

  /** The power of two of the last bit that is set in a number other than zero. */
  static int lowestBit(long code) {
    return exponent(code) + Long.numberOfTrailingZeros(code | (1L << MANTISSA_BITS));
  }

  /** Adds the digits of some rows' numbers to their slots. A negative slot passes a row over. */
  void add(long[] codes, int[] slots, int from, int to, long[][] sums) {
    if (digits != 2 || !scalesSafely()) {
      for (int row = from; row < to; row++) {
        if (slots[row] >= 0) {
          add(codes[row], sums, slots[row]);
        }
      }
      return;
    }
    double toHigh = power(-unit - digitBits);
    double toLow = power(digitBits);
    long[] lows = sums[0];
    long[] highs = sums[1];
    for (int row = from; row < to; row++) {
      int slot = slots[row];
      if (slot >= 0) {
        double scaled = number(codes[row]) * toHigh;
        double high = Math.rint(scaled);
        highs[slot] += (long) high;
        lows[slot] += (long) ((scaled - high) * toLow);
      }
    }
  }

  void add(long code, long[][] sums, int slot) {
    if (scalesSafely()) {
      double rest = number(code) * power(-unit - (digits - 1) * digitBits);
      for (int digit = digits - 1; digit > 0; digit--) {
        double whole = Math.rint(rest);
        sums[digit][slot] += (long) whole;
        rest = (rest - whole) * power(digitBits);
      }
      sums[0][slot] += (long) rest;
    } else if (code != 0) {
      int shift = lowestBit(code) - unit;
      long rest = mantissa(code) >> (lowestBit(code) - exponent(code));
      for (int digit = shift / digitBits, offset = shift % digitBits; rest != 0; offset = 0) {
        sums[digit++][slot] += Long.signum(code) * ((rest << offset) & mask());
        rest >>>= digitBits - offset;
      }
    }
  }

  /** The double nearest to a sum, whose digits may have any sign and up to 61 bits. */
  double round(long[][] sums, int slot) {
    int digit = digits - 1;
    long head = sums[digit][slot];
    while (digit > 0 && Math.abs(head) < 1L << (62 - digitBits)) {
      head = (head << digitBits) + sums[--digit][slot];
    }
    if (digit == 0) {
      return scale(head, unit);
    }
    long carry = 0;
    long next = 0;
    long dropped = 0;
    for (int lower = 0; lower < digit; lower++) {
      dropped |= next;
      next = (sums[lower][slot] + carry) & mask();
      carry = (sums[lower][slot] + carry) >> digitBits;
    }
    head += carry;
    // With 61 bits or more, and a last one that tells whether any were dropped, one rounding is
    // all.
    int shift = Math.max(0, Math.min(digitBits, Long.numberOfLeadingZeros(Math.abs(head)) - 2));
    dropped |= next & (mask() >>> shift);
    long bits = (head << shift) | (next >>> (digitBits - shift)) | (dropped == 0 ? 0 : 1);
    return scale(bits, unit + digit * digitBits - shift);
  }

  /** Whether plain multiplications by powers of two lose nothing. */
  boolean scalesSafely() {
    return unit >= -SAFE_POWER && top <= SAFE_POWER;
  }

  static double scale(long whole, int power) {
    return Math.abs(power) < Double.MAX_EXPONENT
        ? (double) whole * power(power)
        : Math.scalb((double) whole, power);
  }

  static double power(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << MANTISSA_BITS);
  }

  /** {@link Codes#toDouble} without its branches, for the code of a value. */
  static double number(long code) {
    long sign = code >> (Long.SIZE - 1);
    return Double.longBitsToDouble(((code ^ sign) - sign) | (code & Long.MIN_VALUE));
  }

  private long mask() {
    return (1L << digitBits) - 1;
  }

  private static long mantissa(long code) {
    long bits = Math.abs(code);
    long fraction = bits & ((1L << MANTISSA_BITS) - 1);
    return bits == fraction ? fraction : fraction | (1L << MANTISSA_BITS);
  }

  /** The power of two of the mantissa's last bit. */
  private static int exponent(long code) {
    return Math.max(1, (int) (Math.abs(code) >> MANTISSA_BITS))
        - Double.MAX_EXPONENT
        - MANTISSA_BITS;
  }
}
