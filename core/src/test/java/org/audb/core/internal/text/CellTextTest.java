package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static String show(AuValue value) {
    return ValueText.bounded(ValueType.decimal(0), value);
  }
}
