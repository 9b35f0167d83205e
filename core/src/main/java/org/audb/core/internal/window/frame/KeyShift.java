package org.audb.core.internal.window.frame;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType.Kind;

/** Adds a RANGE offset to a key, and rounds the sum up or down to a code. Nothing overflows. */
final class KeyShift {
  private static final long DAY_MILLISECONDS = 86_400_000;

  /** Beyond every direct code, yet short of the special ones. */
  private static final long FAR = Codes.NO_UPPER - 8;

  /** Beyond the span of all dates. */
  private static final long FAR_MONTHS = 120_000_000;

  private final Coding coding;
  private final BigDecimal offset;
  private final double nearestOffset;
  private final boolean months;
  private final boolean roundUp;
  private final long steps;

  KeyShift(Coding coding, BigDecimal offset, boolean months, boolean roundUp) {
    this.coding = coding;
    this.offset = offset;
    this.nearestOffset = offset.doubleValue();
    this.months = months;
    this.roundUp = roundUp;
    BigDecimal far = BigDecimal.valueOf(months ? FAR_MONTHS : Long.MAX_VALUE);
    steps =
        offset
            .movePointRight(coding.type().scale())
            .setScale(0, roundUp ? RoundingMode.CEILING : RoundingMode.FLOOR)
            .min(far)
            .max(far.negate())
            .longValue();
  }

  long apply(long code) {
    if (coding.type().kind() == Kind.DOUBLE) {
      return Codes.ofDouble(Codes.toDouble(code) + nearestOffset);
    }
    if (!coding.isDirect()) {
      return search(coding.toDecimal(code).add(offset));
    }
    if (!months) {
      return Math.max(-FAR, Math.min(FAR, LongMath.saturatedAdd(code, steps)));
    }
    long unit = coding.type().kind() == Kind.DATE ? 1 : DAY_MILLISECONDS;
    long day = LocalDate.ofEpochDay(Math.floorDiv(code, unit)).plusMonths(steps).toEpochDay();
    return day * unit + Math.floorMod(code, unit);
  }

  /**
   * The least result for any key from {@code code} up. Adding months to a timestamp is not
   * monotone: the 30th and the 31st can land on one day, where the time of day decides.
   */
  long leastFrom(long code) {
    long nextMidnight = (Math.floorDiv(code, DAY_MILLISECONDS) + 1) * DAY_MILLISECONDS;
    return isMonotone() ? apply(code) : Math.min(apply(code), apply(nextMidnight));
  }

  /** The greatest result for any key up to {@code code}. */
  long greatestUpTo(long code) {
    long dayBefore = Math.floorDiv(code, DAY_MILLISECONDS) * DAY_MILLISECONDS - 1;
    return isMonotone() ? apply(code) : Math.max(apply(code), apply(dayBefore));
  }

  private boolean isMonotone() {
    return !months || coding.type().kind() == Kind.DATE;
  }

  private long search(BigDecimal value) {
    int low = 0;
    for (int high = coding.dictionary().size(); low < high; ) {
      int code = (low + high) >>> 1;
      int sign = coding.toDecimal(code).compareTo(value);
      boolean past = roundUp ? sign >= 0 : sign > 0;
      high = past ? code : high;
      low = past ? low : code + 1;
    }
    return roundUp ? low : low - 1;
  }
}
