package org.audb.core.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickSelectTest {
  private static final long[] EXTREMES = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE};

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 500})
  void findsWhatASortDoes(int size) {
    Random random = new Random(size);
    for (int round = 0; round < 200; round++) {
      long[] codes =
          round % 2 == 0
              ? random.longs(size).toArray()
              : random.ints(size, 0, 4).mapToLong(index -> EXTREMES[index]).toArray();
      long[] sorted = codes.clone();
      Arrays.sort(sorted);
      int place = random.nextInt(size);

      assertThat(QuickSelect.at(codes, 0, size, place)).isEqualTo(sorted[place]);
      Arrays.sort(codes, 0, place);
      Arrays.sort(codes, place + 1, size);
      assertThat(codes).isEqualTo(sorted);
    }
  }
}
