package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DateStyleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-31                    | 2024-01-31
          2024/1/31                     | 2024-01-31
          1/31/2024                     | 2024-01-31
          02.01.2024                    | 2024-01-02
          31-JAN-2024                   | 2024-01-31
          September 3, 2020             | 2020-09-03
          12:30                         | 12:30:00
          12:05 a.m.                    | 00:05:00
          4:55:01 PM                    | 16:55:01
          2024-01-31T12:30:00.25        | 2024-01-31 12:30:00.25
          2024-01-31T01:00:00+05:30     | 2024-01-30 19:30:00
          2024-01-31 01:00 -0100        | 2024-01-31 02:00:00
          1/31/2024, 1:00 PM            | 2024-01-31 13:00:00
          11:37:15  3 Sep 2020          | 2020-09-03 11:37:15
          2023-02-29                    |
          31/1/2024                     |
          1/2/24                        |
          24:00                         |
          13:00 pm                      |
          10:00-12:00                   |
          3 Marks 2020                  |
          """)
  void spellings(String text, String expected) {
    assertThat(show(DateStyle.MONTH_FIRST.parse(text))).isEqualTo(expected);
  }

  @Test
  void patternSettlesTheOrder() {
    DateStyle style = DateStyle.ofPattern("dd/MM/yyyy");
    assertThat(show(style.parse("1/2/2024"))).isEqualTo("2024-02-01");
    assertThat(show(style.parse("01/02/2024 08:00"))).isEqualTo("2024-02-01 08:00:00");
    assertThat(show(style.parse("2024-03-04"))).isEqualTo("2024-03-04");
    assertThat(style.parse("01/25/2024")).isNull();
    assertThat(style.parse("31/04/2024")).isNull();
    assertThat(show(DateStyle.ofPattern("yyyyMMdd").parse("20240131"))).isEqualTo("2024-01-31");
  }

  @Test
  void droppedDigitsAreReported() {
    assertThat(DateStyle.DAY_FIRST.parse("10:00:00.123000").truncated()).isFalse();
    assertThat(DateStyle.DAY_FIRST.parse("10:00:00.123001").truncated()).isTrue();
  }

  private static String show(Moment moment) {
    if (moment == null) {
      return null;
    }
    long unit = moment.type().equals(ValueType.DATE) ? Moment.MILLIS_PER_DAY : 1;
    return ValueText.plain(moment.type(), moment.millis() / unit);
  }
}
