package org.audb.core.internal.chance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.audb.core.internal.value.Codes;
import org.junit.jupiter.api.Test;

class ValueTallyTest {
  @Test
  void withRoomItIsExact() {
    ValueTally tally = shuffled(1000, 2000, 1);
    assertThat(tally.isCoarse()).isFalse();
    assertThat(IntStream.of(5, 50, 95).mapToLong(tally::percentile))
        .containsExactly(49L, 499L, 949L);
  }

  @Test
  void fewDistinctValuesNeedNoRoom() {
    ValueTally tally = new ValueTally();
    LongStream.range(0, 100_000).forEach(value -> tally.add(value % 20, 64));
    assertThat(tally.isCoarse()).isFalse();
    assertThat(tally.percentile(5)).isZero();
    assertThat(new ValueTally().percentile(50)).isEqualTo(Codes.NULL);
  }

  @Test
  void inTheLeastRoomItStaysWithinTwoPercentiles() {
    for (int seed = 0; seed < 50; seed++) {
      ValueTally tally = shuffled(10_000, 64, seed);
      assertThat(tally.codes()).hasSize(64);
      assertThat(tally.isCoarse()).isTrue();
      assertThat(tally.percentile(5)).isCloseTo(500, within(200L));
      assertThat(tally.percentile(50)).isCloseTo(5000, within(200L));
      assertThat(tally.percentile(95)).isCloseTo(9500, within(200L));
    }
  }

  @Test
  void inMoreRoomItStaysWithinTheSamplingError() {
    for (int seed = 0; seed < 20; seed++) {
      ValueTally tally = shuffled(10_000, 256, seed);
      assertThat(tally.isCoarse()).isFalse();
      assertThat(tally.percentile(5)).isCloseTo(500, within(22L));
      assertThat(tally.percentile(50)).isCloseTo(5000, within(50L));
    }
  }

  private static ValueTally shuffled(int count, int room, int seed) {
    List<Long> values = new ArrayList<>(LongStream.range(0, count).boxed().toList());
    Collections.shuffle(values, new Random(seed));
    ValueTally tally = new ValueTally();
    values.forEach(value -> tally.add(value, room));
    return tally;
  }
}
