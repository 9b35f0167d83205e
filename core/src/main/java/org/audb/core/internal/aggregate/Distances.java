package org.audb.core.internal.aggregate;

import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.wide.Int128;

/** Subtracts numbers before it rounds them, so that long exact ones keep their last digits. */
final class Distances {
  /** Stands for zero. */
  static final long NO_ORIGIN = Codes.NULL;

  /** Rounding a smaller code to a double loses nothing that a variance would show. */
  private static final long SHORT_CODE = 1L << 32;

  private final Coding coding;
  private final double unit;
  private final Int128 minuend = new Int128();
  private final Int128 subtrahend = new Int128();

  /** For one thread. */
  Distances(Coding coding) {
    this.coding = coding;
    unit = Math.pow(10, coding.type().scale());
  }

  /** Where to measure from, for numbers that lie near this one. */
  long originNear(long code) {
    boolean isLong = !coding.isDirect() || Math.abs(code) >= SHORT_CODE;
    return isLong && Codes.isValue(code) && coding.type().isExactNumber() ? code : NO_ORIGIN;
  }

  double between(long from, long to) {
    if (from == NO_ORIGIN || to == NO_ORIGIN) {
      return from == to ? 0 : from == NO_ORIGIN ? coding.toDouble(to) : -coding.toDouble(from);
    }
    if (!Codes.isValue(to)) {
      return coding.toDouble(to);
    }
    if (coding.isDirect()) {
      return (double) (to - from) / unit;
    }
    // Numbers of opposite signs cancel nothing, and their difference may not fit.
    return coding.unscaled(to, minuend).signum() != coding.unscaled(from, subtrahend).signum()
        ? coding.toDouble(to) - coding.toDouble(from)
        : minuend.subtract(subtrahend).estimate() / unit;
  }
}
