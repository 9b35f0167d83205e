package org.audb.core.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Drives the heap and a plain list with the same steps, and compares them after each. */
class ConnectedHeapTest {
  @Property(seed = "1", tries = 60)
  void behavesLikeAList(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int orders) {
    Random random = new Random(seed);
    List<IntToLongFunction> keys = new ArrayList<>();
    for (int order = 0; order < orders; order++) {
      long[] values = random.longs(300, -20, random.nextBoolean() ? 0 : 1000).toArray();
      keys.add(item -> values[item]);
    }
    ConnectedHeap heap = new ConnectedHeap(keys);
    List<Integer> model = new ArrayList<>();
    for (int item = 0; item < 300; item++) {
      heap.add(item);
      model.add(item);
      while (!model.isEmpty() && random.nextInt(100) < (item % 100 < 70 ? 25 : 75)) {
        int order = random.nextInt(orders);
        int place = random.nextBoolean() ? 0 : random.nextInt(model.size());
        Integer expected = heap.itemAt(order, place);
        assertThat(heap.removeAt(order, place)).isEqualTo(expected);
        assertThat(model.remove(expected)).isTrue();
      }
      int order = random.nextInt(orders);
      assertThat(items(heap, order)).isEqualTo(model);
      assertThat(walk(heap, order, keys.get(order)))
          .isEqualTo(model.stream().map(keys.get(order)::applyAsLong).sorted().limit(7).toList());
    }
  }

  @Example
  void refusesToRemoveWhatIsNotThere() {
    ConnectedHeap heap = new ConnectedHeap(List.of(item -> item));
    assertThatThrownBy(() -> heap.removeAt(0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  private static List<Integer> items(ConnectedHeap heap, int order) {
    return IntStream.range(0, heap.size()).mapToObj(p -> heap.itemAt(order, p)).sorted().toList();
  }

  private static List<Long> walk(ConnectedHeap heap, int order, IntToLongFunction key) {
    Frontier frontier = new Frontier(7);
    frontier.reset(7);
    frontier.offerRoot(heap, order);
    List<Long> best = new ArrayList<>();
    while (!frontier.isEmpty()) {
      best.add(key.applyAsLong(frontier.open(heap, order, frontier.take())));
    }
    return best;
  }
}
