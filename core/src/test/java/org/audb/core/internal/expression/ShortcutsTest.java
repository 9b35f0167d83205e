package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Random;
import org.audb.core.internal.value.Codes;
import org.junit.jupiter.api.Test;

/** Arithmetic on codes, against the JDK's classes for the values. */
class ShortcutsTest {
  @Test
  void monthsAreThoseOfTheCalendarInsideAndOutsideTheTable() {
    for (int year : new int[] {-3, 1899, 1969, 2023, 2099}) {
      for (LocalDate date = LocalDate.of(year, 1, 1);
          date.getYear() < year + 2;
          date = date.plusDays(1)) {
        long month = MonthTable.monthOf(date.toEpochDay());
        assertThat(month).isEqualTo(12L * date.getYear() + date.getMonthValue() - 1);
        assertThat(MonthTable.firstDayOf(month)).isEqualTo(date.withDayOfMonth(1).toEpochDay());
      }
    }
  }

  @Test
  void quotientsRoundHalfUp() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      long limit = round % 2 == 0 ? 20 : Codes.MAX_DIRECT;
      long left = random.nextLong(-limit, limit);
      long right = random.nextLong(1, limit) * (random.nextBoolean() ? 1 : -1);
      BigDecimal expected =
          BigDecimal.valueOf(left).divide(BigDecimal.valueOf(right), RoundingMode.HALF_UP);
      assertThat(Numbers.over(left, right, RoundingMode.HALF_UP)).isEqualTo(expected.longValue());
    }
  }
}
