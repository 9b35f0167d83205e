package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Random;
import org.audb.core.internal.value.Codes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

  @ParameterizedTest
  @EnumSource(names = {"HALF_UP", "DOWN", "FLOOR", "CEILING"})
  void doublesRoundAsTheyPrint(RoundingMode mode) {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      int places = random.nextInt(8);
      long digits = random.nextLong() >> random.nextInt(19, 64);
      double close =
          BigDecimal.valueOf(digits * (round % 2 == 0 ? 5 : 1), places + random.nextInt(3))
              .doubleValue();
      for (double value : new double[] {Math.nextDown(close), close, Math.nextUp(close)}) {
        long found = Numbers.digitsOf(value, Numbers.factor(places), mode);
        BigDecimal expected =
            BigDecimal.valueOf(value).setScale(places, mode).movePointRight(places);
        boolean tooLong = Math.abs(expected.doubleValue()) >= 1e14;
        assertThat(found).as("%s", value).isEqualTo(tooLong ? Codes.NULL : expected.longValue());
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
