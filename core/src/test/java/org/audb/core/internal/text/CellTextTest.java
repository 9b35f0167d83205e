package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,234.50     | 1234.50  |
          1.234,5      |          | 1234.5
          1,234        | 1234     | 1.234
          0,234        |          | 0.234
          1234.567     | 1234.567 |
          1 234 567    | 1234567  | 1234567
          1'234.5      | 1234.5   |
          −.5          | -0.5     |
          +1.5e−3      | 0.0015   |
          -Inf         | -Infinity | -Infinity
          1,23,456     |          |
          1,234 567    |          |
          1e999        |          |
          1e           |          |
          -            |          |
          .            |          |
          0x1F         |          |
          12d          |          |
          """)
  void numbersReadInBothStyles(String text, String withPoint, String withComma) {
    assertThat(String.valueOf(NumberStyle.POINT.parse(text))).isEqualTo(String.valueOf(withPoint));
    assertThat(String.valueOf(NumberStyle.COMMA.parse(text))).isEqualTo(String.valueOf(withComma));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [4/7/7]                   | [4/7/7]
          [*/3/5]                   | [*/3/5]
          [ 1 / NULL / 3 ]?         | [1/NULL/3]?
          66.3 [52.7-83.9]          | [52.7/66.3/83.9]
          66.3(52.7–83.9)           | [52.7/66.3/83.9]
          -2 (-5 to -1)             | [-5/-2/-1]
          -2 (-5--1)                | [-5/-2/-1]
          -2 (-5,-1)                | [-5/-2/-1]
          1,500 (1,000, 2,000)      | [1000/1500/2000]
          12 000 [9 000-15 000]     | [9000/12000/15000]
          5 (1 to inf)              | [1/5/*]
          12 ± 3                    | [9/12/15]
          0.1+/-0.25                | [-0.15/0.1/0.35]
          10-19                     |
          <5                        |
          12 (3)                    |
          12 ± 3%                   |
          [1/NULL/3]                |
          [1/2/3/4]                 |
          500 (1,200,900)           |
          """)
  void uncertainCells(String cell, String expected) {
    AuValue value = CellText.parse(cell, NumberStyle.POINT::parse);
    assertThat(value == null ? null : show(value)).isEqualTo(expected);
  }

  @Test
  void uncertainTextMayHoldSlashesAndQuotes() {
    assertThat(CellText.parseText("['a/b'/'it''s'/*]?"))
        .isEqualTo(new AuValue("a/b", "it's", null, true));
    assertThat(CellText.parseText("[a/b/c]")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          90%                | 90
          85-89%             | [85/87/89]
          85% – 90%          | [85/87.5/90]
          >=95               | [95/97.5/100]
          <5                 | [0/2.5/5]
          ≤ 0.5 mg/L         | [0/0.25/0.5]
          65+                | [65/82.5/100]
          65 years and over  | [65/82.5/100]
          GE80               | [80/90/100]
          05 to 09 years     | [5/7/9]
          $50,000 - $99,999  | [50000/74999.5/99999]
          -5--1              | [-5/-3/-1]
          1,5                | 1.5
          1,5-2,5            | [1.5/2.0/2.5]
          (10, 20]           | [10/15/20]
          12% ± 3%           | [9/12/15]
          7 [5-9]            | [5/7/9]
          [*/3/5]            | [0/3/5]
          [1/NULL/3]?        | [1/NULL/3]?
          S                  | [0/50/100]
          """)
  void ranges(String text, String expected) {
    assertThat(show(RangeText.parse(text, BigDecimal.ZERO, BigDecimal.valueOf(100))))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"9-5", ">120", "5 million", "50k", "12 ± 3%", "1-2-3", "9 [1-5]"})
  void badRangesAreNamed(String text) {
    assertThatThrownBy(() -> RangeText.parse(text, BigDecimal.ZERO, BigDecimal.valueOf(100)))
        .isInstanceOf(AuException.class)
        .hasMessageContaining(text);
  }

  @Test
  void openEndWithoutLimitIsUnbounded() {
    assertThat(show(RangeText.parse("65+", null, null))).isEqualTo("[65/65/*]");
  }

  private static String show(AuValue value) {
    return ValueText.bounded(ValueType.decimal(0), value);
  }
}
