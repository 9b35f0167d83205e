package org.audb.core.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PointBoxTest {
  @ParameterizedTest
  @EnumSource(PairStatistic.class)
  void mergedPointsGiveTheSameBounds(PairStatistic statistic) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      double[] xs = random.doubles(300, 1000, 1010).toArray();
      double[] ys = Arrays.stream(xs).map(x -> 3 * x + 20 * random.nextGaussian()).toArray();
      if (seed % 6 > 3) {
        Arrays.fill(seed % 2 == 0 ? xs : ys, 1005.1);
      }
      List<PointBox> merged = new ArrayList<>();
      for (int doubtful = seed % 4 * 3; doubtful > 0; doubtful--) {
        RealInterval x = RealInterval.of(random.nextDouble(990, 1020)).widen(seed % 3);
        merged.add(
            new PointBox(
                x, RealInterval.of(3000).widen(9), seed < 12 || doubtful % 2 == 0 ? 1 : 0, 1));
      }
      List<PointBox> plain = new ArrayList<>(merged);
      for (int point = 0; point < xs.length; point++) {
        plain.add(new PointBox(RealInterval.of(xs[point]), RealInterval.of(ys[point]), 1, 1));
      }
      merged.addAll(PointBox.merge(xs, ys, xs.length));

      StatisticBounds found = StatisticBounds.of(statistic, merged, false);
      StatisticBounds expected = StatisticBounds.of(statistic, plain, false);

      assertThat(found.canBeUndefined()).isEqualTo(expected.canBeUndefined());
      assertThat(found.values() == null).isEqualTo(expected.values() == null);
      if (expected.values() != null) {
        assertClose(found.values().low(), expected.values().low());
        assertClose(found.values().high(), expected.values().high());
      }
    }
  }

  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-8 * Math.min(1e9, 1 + Math.abs(expected))));
  }
}
