package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrailingDashTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2,500-                  | <=2,500
          2,500-;41,200;(X)       | <=2,500
          2,500-;15;41,200        | <=2,500
          100-;850;1,200          | <=100
          100-;2,500-;15;250,000+ | <=100
          65-;0-14;15-64          | >=65
          """)
  void theColumnShowsWhichEndIsOpen(String column, String expected) {
    assertThat(first(column)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"80-", "80-;10;90", "12.50-;3.20-;40.00", "2,500-;100"})
  void otherwiseItIsRefused(String column) {
    assertThatThrownBy(() -> first(column)).hasMessageContaining("at most, at least or a minus");
  }

  private static String first(String column) {
    List<String> texts = List.of(column.split(";"));
    return new TrailingDash(texts, DecimalMark.UNSEEN).spelledOut(texts.get(0));
  }
}
