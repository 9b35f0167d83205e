package org.audb.core.internal.text;

import org.audb.core.internal.value.ValueType;

/**
 * A date, a time of day, or both, as read from text.
 *
 * @param type DATE, TIME or TIMESTAMP
 * @param millis since 1970, or since midnight for a TIME
 * @param zoned whether the text had an offset other than zero, and was moved to UTC
 * @param truncated whether digits finer than a millisecond were dropped
 */
public record Moment(ValueType type, long millis, boolean zoned, boolean truncated) {
  public static final long MILLIS_PER_DAY = 86_400_000L;
}
