package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * What the algorithms need to know of a SQL type.
 *
 * @param scale digits after the point; zero for all but DECIMAL
 */
public record ValueType(Kind kind, int scale) {
  public static final int MAX_DECIMAL_DIGITS = 38;

  public static final ValueType BOOLEAN = of(Kind.BOOLEAN);
  public static final ValueType INTEGER = of(Kind.INTEGER);
  public static final ValueType BIGINT = of(Kind.BIGINT);
  public static final ValueType DOUBLE = of(Kind.DOUBLE);
  public static final ValueType DATE = of(Kind.DATE);
  public static final ValueType TIME = of(Kind.TIME);
  public static final ValueType TIMESTAMP = of(Kind.TIMESTAMP);
  public static final ValueType TEXT = of(Kind.TEXT);
  public static final ValueType OTHER = of(Kind.OTHER);

  /** Each kind with the Java class of its values. */
  public enum Kind {
    /** {@link Boolean}. */
    BOOLEAN,
    /** {@link Long}. */
    TINYINT,
    /** {@link Long}. */
    SMALLINT,
    /** {@link Long}. */
    INTEGER,
    /** {@link Long}. Intervals are of this kind too, in months or milliseconds. */
    BIGINT,
    /** {@link BigDecimal}, at the type's scale. */
    DECIMAL,
    /** {@link Double}. */
    DOUBLE,
    /** {@link Long}: days since 1970. */
    DATE,
    /** {@link Long}: milliseconds since midnight. */
    TIME,
    /** {@link Long}: milliseconds since 1970, in no time zone. */
    TIMESTAMP,
    /** {@link String}. */
    TEXT,
    /** Anything else, such as an array or binary string. It can be moved and compared. */
    OTHER
  }

  public static ValueType of(Kind kind) {
    return new ValueType(kind, 0);
  }

  public static ValueType decimal(int scale) {
    return new ValueType(Kind.DECIMAL, scale);
  }

  public boolean isInteger() {
    return switch (kind) {
      case TINYINT, SMALLINT, INTEGER, BIGINT -> true;
      default -> false;
    };
  }

  public boolean isExactNumber() {
    return isInteger() || kind == Kind.DECIMAL;
  }

  public boolean isNumber() {
    return isExactNumber() || kind == Kind.DOUBLE;
  }

  /** Whether the type holds the exact number with these digits, the point left out. */
  public boolean holds(long unscaled) {
    return switch (kind) {
      case TINYINT -> unscaled == (byte) unscaled;
      case SMALLINT -> unscaled == (short) unscaled;
      case INTEGER -> unscaled == (int) unscaled;
      default -> true;
    };
  }

  /** Whether the type holds the exact number with these digits, the point left out. */
  public boolean holds(BigInteger unscaled) {
    if (unscaled.bitLength() < Long.SIZE) {
      return holds(unscaled.longValue());
    }
    return kind == Kind.DECIMAL && new BigDecimal(unscaled).precision() <= MAX_DECIMAL_DIGITS;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + MAX_DECIMAL_DIGITS + ", " + scale + ")";
      case TEXT -> "VARCHAR";
      default -> kind.name();
    };
  }
}
