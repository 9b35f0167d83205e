package org.audb.core.internal.draw;

import org.apache.commons.math3.special.Erf;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** Quantiles of the standard normal distribution. */
public final class Normal {
  private static final double ROOT_OF_TWO = Math.sqrt(2);

  private Normal() {}

  /** The z for which that share lies between -z and z. A negative share gives -z. */
  public static double spanning(double share) {
    return ROOT_OF_TWO * Erf.erfInv(share);
  }

  /** Returns a level or a confidence, which must lie strictly between 0 and 1. */
  public static double checkLevel(String name, @Nullable Object level) {
    if (level instanceof Number number && number.doubleValue() > 0 && number.doubleValue() < 1) {
      return number.doubleValue();
    }
    throw new AuException(
        Category.INVALID_QUERY,
        name
            + " must lie strictly between 0 and 1, such as 0.9 for 90%, and is "
            + (level == null ? "NULL" : level.toString().replaceFirst("\\.0+$", "")));
  }
}
