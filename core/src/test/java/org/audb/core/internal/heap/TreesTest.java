package org.audb.core.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 1024, 1025, 16_384, 300_000})
  void orderStatisticsAgreeWithASortedSet(int slots) {
    Random random = new Random(slots);
    long[] weights = random.longs(slots, -1000, 1000).toArray();
    OrderStatistics tree = new OrderStatistics(slots, new long[][] {weights});
    TreeSet<Integer> model = new TreeSet<>();
    for (int step = 0; step < 400; step++) {
      int slot = step % 3 == 2 && !model.isEmpty() ? model.first() : random.nextInt(slots);
      tree.toggle(slot);
      if (!model.remove(slot)) {
        model.add(slot);
      }
      int end = step % 10 == 0 ? slots : random.nextInt(slots + 1);
      assertThat(tree.countBelow(end)).isEqualTo(model.headSet(end).size());
      assertThat(tree.sumBelow(end, 0))
          .isEqualTo(model.headSet(end).stream().mapToLong(each -> weights[each]).sum());
      if (!model.isEmpty()) {
        int place = random.nextInt(model.size());
        assertThat(tree.select(place)).isEqualTo(List.copyOf(model).get(place));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 31, 32, 33, 64, 97, 290})
  void rangeMinAgreesWithAScan(int size) {
    long[] keys =
        new Random(size).longs(size, 0, size).map(k -> k > 9 ? k : MinTree.NONE).toArray();
    RangeMin minima = new RangeMin(keys);
    RangeMin shorter = new RangeMin(keys, 70);
    for (int from = 0; from < size; from++) {
      long least = MinTree.NONE;
      for (int last = from; last < size; last++) {
        least = Math.min(least, keys[last]);
        int found = minima.leastIn(from, last + 1);
        assertThat(found >= from && found <= last && keys[found] == least)
            .as("%d to %d", from, last)
            .isTrue();
        if (last - from < 70) {
          assertThat(shorter.min(from, last + 1)).isEqualTo(least);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 64, 100})
  void minTreeAgreesWithAScan(int size) {
    Random random = new Random(size);
    long[] keys = random.longs(size, 0, 1000).toArray();
    MinTree tree = new MinTree(size);
    for (int index = 0; index < size; index++) {
      tree.lower(index, keys[index]);
    }
    for (int step = 0; step < 400; step++) {
      int index = random.nextInt(size);
      long key = random.nextLong(1000) - step;
      tree.lower(index, key);
      keys[index] = Math.min(keys[index], key);
      int from = random.nextInt(size + 1);
      int to = random.nextInt(from, size + 1);
      assertThat(tree.min(from, to))
          .isEqualTo(Arrays.stream(keys, from, to).min().orElse(MinTree.NONE));
    }
  }
}
