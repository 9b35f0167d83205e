package org.audb.core.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.audb.core.internal.runtime.Budget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedRowsTest {
  private static final long[] EXTREMES = {
    Long.MIN_VALUE, Long.MIN_VALUE + 1, -1, 0, Long.MAX_VALUE - 1, Long.MAX_VALUE
  };

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 255, 256, SortedRows.MANY_ROWS - 1, SortedRows.MANY_ROWS, 70_000})
  void sortsStablyAndMarksGroups(int size) {
    Random random = new Random(size);
    for (int round = 0; round < (size > 10_000 ? 6 : 40); round++) {
      List<long[]> keys = new ArrayList<>();
      Comparator<Integer> order = (one, other) -> 0;
      for (int count = random.nextInt(4); count > 0; count--) {
        long[] codes = codes(size, random);
        keys.add(codes);
        order = order.thenComparingLong(row -> codes[row]);
      }
      int[] expected = IntStream.range(0, size).boxed().sorted(order).mapToInt(i -> i).toArray();
      boolean[] starts = new boolean[size];
      for (int place = 0; place < size; place++) {
        starts[place] = place == 0 || order.compare(expected[place - 1], expected[place]) != 0;
      }
      SortedRows sorted = SortedRows.of(keys, size, Budget.unlimited());
      assertThat(Arrays.mismatch(sorted.order(), expected)).isEqualTo(-1);
      assertThat(Arrays.mismatch(sorted.startsGroup(), starts)).isEqualTo(-1);
    }
  }

  private static long[] codes(int size, Random random) {
    return switch (random.nextInt(7)) {
      case 5 ->
          random.longs(size, 0, size + 1).map(code -> ((code / 3) << 40) + code % 3).toArray();
      case 0 -> random.longs(size).toArray();
      case 1 -> random.longs(size, -3, 3).toArray();
      case 2 -> random.longs(size, 0, 1_000_000).toArray();
      case 3 -> LongStream.range(0, size).map(row -> row / 3).toArray();
      case 4 -> new long[size];
      default -> random.ints(size, 0, EXTREMES.length).mapToLong(i -> EXTREMES[i]).toArray();
    };
  }
}
