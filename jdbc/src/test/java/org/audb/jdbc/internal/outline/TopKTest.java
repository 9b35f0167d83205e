package org.audb.jdbc.internal.outline;

import static org.assertj.core.api.Assertions.assertThat;

import org.audb.core.internal.relation.Multiplicities;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopKTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|3|2|4|2 rows are certainly in the top 3, 4 more possibly",
        "0|1|1|0|1 row is certainly in the top 1",
        "0|2|0|5|No row is certainly in the top 2, 5 possibly",
        "3|3|1|2|1 row is certainly in positions 4 to 6, 2 more possibly",
        "3|1|0|2|No row is certainly in position 4, 2 possibly"
      })
  void summary(long offset, long limit, long certain, long possible, String expected) {
    long[] least = {certain};
    Multiplicities rows = Multiplicities.of(least, least, new long[] {certain + possible});
    assertThat(new TopK(offset, limit).summarize(rows)).isEqualTo(expected);
  }
}
