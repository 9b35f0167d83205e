package org.audb.core.internal.expression;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The calendar of the years that most data falls in, as a table. Months count from the year 0. */
final class MonthTable {
  private static final int FIRST_MONTH = 12 * 1900;
  private static final int MONTHS = 12 * 200;

  /** The day since 1970 on which each month starts. */
  private static final int[] STARTS =
      IntStream.rangeClosed(0, MONTHS)
          .map(month -> (int) computeStart(FIRST_MONTH + month))
          .toArray();

  private static final short[] MONTH_OF_DAY = new short[STARTS[MONTHS] - STARTS[0]];

  static {
    for (short month = 0; month < MONTHS; month++) {
      Arrays.fill(MONTH_OF_DAY, STARTS[month] - STARTS[0], STARTS[month + 1] - STARTS[0], month);
    }
  }

  private MonthTable() {}

  static long monthOf(long day) {
    if (day >= STARTS[0] && day < STARTS[MONTHS]) {
      return (long) FIRST_MONTH + MONTH_OF_DAY[(int) day - STARTS[0]];
    }
    LocalDate date = LocalDate.ofEpochDay(day);
    return 12L * date.getYear() + date.getMonthValue() - 1;
  }

  static long firstDayOf(long month) {
    boolean listed = month >= FIRST_MONTH && month <= FIRST_MONTH + MONTHS;
    return listed ? STARTS[(int) month - FIRST_MONTH] : computeStart(month);
  }

  private static long computeStart(long month) {
    return LocalDate.of(0, 1, 1).plusMonths(month).toEpochDay();
  }
}
