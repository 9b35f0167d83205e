package org.audb.core.internal.draw;

import java.math.BigDecimal;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/**
 * The options of WORLDS and CHANCES.
 *
 * @param level the share of a number's draws that fall within its range; null if all do
 */
public record DrawOptions(@Nullable Double level, int worlds, long seed) {
  public static final int DEFAULT_WORLDS = 10_000;
  public static final long DEFAULT_SEED = 1;
  public static final int MAX_WORLDS = 100_000_000;

  /** Checks a number of worlds. */
  public static int checkWorlds(String name, @Nullable Object worlds) {
    BigDecimal count = whole(name, worlds);
    if (count.signum() <= 0 || count.compareTo(BigDecimal.valueOf(MAX_WORLDS)) > 0) {
      throw new AuException(
          count.signum() <= 0 ? Category.INVALID_QUERY : Category.LIMIT,
          name
              + " must be from 1 to 100,000,000, which is the limit, and is "
              + count.toPlainString());
    }
    return count.intValue();
  }

  /** Checks a seed. */
  public static long checkSeed(String name, @Nullable Object seed) {
    BigDecimal number = whole(name, seed);
    if (number.toBigInteger().bitLength() >= Long.SIZE) {
      throw new AuException(Category.INVALID_QUERY, name + " must fit a BIGINT");
    }
    return number.longValue();
  }

  private static BigDecimal whole(String name, @Nullable Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
      if (exact.scale() <= 0) {
        return exact;
      }
    }
    throw new AuException(
        Category.INVALID_QUERY,
        name + " must be a whole number, and is " + (value == null ? "NULL" : value));
  }
}
