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

class RangeTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          90%                    | 90
          85-89%                 | [85/87/89]
          85% – 90%              | [85/87.5/90]
          >=95                   | [95/97.5/100]
          <5                     | [0/2.5/5]
          ≤ 0.5 mg/L             | [0/0.25/0.5]
          65+                    | [65/82.5/100]
          65 years and over      | [65/82.5/100]
          GE80                   | [80/90/100]
          LE20                   | [0/10/20]
          Less than 10           | [0/5/10]
          No more than 10        | [0/5/10]
          Greater than 90        | [90/95/100]
          80~                    | [80/90/100]
          05 to 09 years         | [5/7/9]
          1 year to 3 yrs        | [1/2/3]
          10 to under 20         | [10/15/20]
          10-<20                 | [10/15/20]
          between 10 and 20      | [10/15/20]
          10~20                  | [10/15/20]
          $50,000 - $99,999      | [50000/74999.5/99999]
          $41K-$58K              | [41000/49500/58000]
          £41-59k                | [41000/50000/59000]
          $500-$2K               | [500/1250/2000]
          $900K - $1.1M          | [900000/1000000/1100000]
          1-3 million            | [1000000/2000000/3000000]
          5 bn                   | 5000000000
          $2k ± 10%              | [1800.00/2000/2200.00]
          -5--1                  | [-5/-3/-1]
          1,5                    | 1.5
          1,5-2,5                | [1.5/2.0/2.5]
          (10, 20]               | [10/15/20]
          12% ± 3%               | [9/12/15]
          470 ± 10%              | [423.00/470/517.00]
          -20 kg +/- 5%          | [-21.00/-20/-19.00]
          7 [5-9]                | [5/7/9]
          7% (95% CI: 5 to 9)    | [5/7/9]
          [*/3/5]                | [0/3/5]
          [1/NULL/3]?            | [1/NULL/3]?
          12.3 e                 | 12.3
          12.3 bep               | 12.3
          12.3E                  | 12.3
          12.3% [p]              | 12.3
          12.3**                 | 12.3
          12.3²                  | 12.3
          12.3 [note 4]          | 12.3
          <5†                    | [0/2.5/5]
          5-9ᵃ                   | [5/7/9]
          S                      | [0/50/100]
          : c                    | [0/50/100]
          [note 4]               | [0/50/100]
          """)
  void ranges(String text, String expected) {
    assertThat(read(text, DecimalMark.UNSEEN)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9-5",
        ">120",
        "5 lakh",
        "5m",
        "5 K",
        "5B",
        "1-2-3",
        "9 [1-5]",
        "12 (3)",
        "10²",
        "10¹²",
        "$1-$50K",
        "5 ± 0.2k",
        "5 hours - 7 d",
        "5万",
        "5 (k)"
      })
  void badRangesAreNamed(String text) {
    assertThatThrownBy(() -> read(text, DecimalMark.UNSEEN))
        .isInstanceOf(AuException.class)
        .hasMessageContaining(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 kg ± 50 g", "2 weeks - 3 months", "$5-€9", "12% ± 3 kg"})
  void mixedUnitsAreRefused(String text) {
    assertThatThrownBy(() -> read(text, DecimalMark.POINT)).hasMessageContaining("mixes the units");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.500-2.500 | POINT    | [1.500/2.000/2.500]
          1.500-2.500 | COMMA    | [1500/2000/2500]
          1.500-2.500 | UNSEEN   |
          1.500-2.500 | DISPUTED |
          1,500-2,500 | POINT    | [1500/2000/2500]
          1,500-2,500 | COMMA    | [1.500/2.000/2.500]
          1,500-2,500 | UNSEEN   | [1500/2000/2500]
          1,500-2,500 | DISPUTED |
          0.500-2.500 | DISPUTED | [0.500/1.500/2.500]
          """)
  void threeDigitsAfterAMarkFollowTheSource(String text, DecimalMark mark, String expected) {
    if (expected == null) {
      assertThatThrownBy(() -> read(text, mark)).hasMessageContainingAll(text, "decimalMark");
    } else {
      assertThat(read(text, mark)).isEqualTo(expected);
    }
  }

  @Test
  void openEndWithoutLimitIsUnbounded() {
    assertThat(show(new RangeText("2,500+").range(() -> DecimalMark.UNSEEN, null, null)))
        .isEqualTo("[2500/2500/*]");
  }

  private static String read(String text, DecimalMark mark) {
    return show(new RangeText(text).range(() -> mark, BigDecimal.ZERO, BigDecimal.valueOf(100)));
  }

  private static String show(AuValue value) {
    return ValueText.bounded(ValueType.decimal(0), value);
  }
}
