package org.audb.core.internal.window.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.AuWindow;
import org.audb.core.internal.window.WindowCall;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.function.FrameExtreme;
import org.audb.core.internal.window.function.FrameSum;
import org.audb.core.internal.window.function.WindowFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bounds over a run to one side are the tightest, which trying every order of the rows shows. */
class RunSumsTest {
  private static final int ROWS = 7;
  private static final Coding NUMBERS = Coding.of(ValueType.BIGINT);

  private final long[] earliest = new long[ROWS];
  private final long[] latest = new long[ROWS];
  private final long[] sure = new long[ROWS];
  private final long[] values = new long[ROWS];
  private final long[] least = new long[ROWS];
  private final long[] most = new long[ROWS];
  private LongBinaryOperator step;

  @ParameterizedTest
  @CsvSource({"-1, 0", "-2, 0", "-4, 0", "0, 1", "0, 3"})
  void someOrderReachesEachBound(int from, int to) {
    compare(new FrameSum(ValueType.BIGINT), Long::sum, from, to);
    compare(new FrameExtreme(true), Math::max, from, to);
    compare(new FrameExtreme(false), Math::min, from, to);
  }

  private void compare(WindowFunction function, LongBinaryOperator naive, int from, int to) {
    step = naive;
    for (int seed = 0; seed < 200; seed++) {
      draw(new Random(seed));
      Arrays.fill(least, Long.MAX_VALUE);
      Arrays.fill(most, Long.MIN_VALUE);
      tryOrders(new ArrayList<>(), 0, from, to);

      Column found = evaluate(function, Frame.rows(from, to));
      assertThat(found.lb()).as("seed %d", seed).isEqualTo(least);
      assertThat(found.ub()).as("seed %d", seed).isEqualTo(most);
    }
  }

  /** No two ends tie, and there is room between them for any order. */
  private void draw(Random random) {
    List<Long> ends =
        LongStream.range(0, 2 * ROWS).map(end -> 100 * end).boxed().collect(Collectors.toList());
    Collections.shuffle(ends, random);
    for (int row = 0; row < ROWS; row++) {
      long one = ends.get(row);
      long other = random.nextBoolean() ? one : ends.get(ROWS + row);
      earliest[row] = Math.min(one, other);
      latest[row] = Math.max(one, other);
      sure[row] = random.nextInt(5) == 0 ? 0 : 1;
      values[row] = random.nextInt(-4, 9);
    }
  }

  private Column evaluate(WindowFunction function, Frame frame) {
    long[] ones = LongStream.generate(() -> 1).limit(ROWS).toArray();
    AuRelation table =
        new AuRelation(
            List.of(
                Column.of(NUMBERS, earliest, earliest, latest, null),
                Column.certain(NUMBERS, values)),
            Multiplicities.of(sure, ones, ones));
    WindowCall call = new WindowCall(function, frame, List.of(1));
    return new AuWindow(List.of(), List.of(new SortKey(0, false, false)), List.of(call))
        .evaluate(table, Budget.unlimited())
        .get(0);
  }

  private void tryOrders(List<Integer> order, long reached, int from, int to) {
    boolean complete = true;
    for (int row = 0; row < ROWS; row++) {
      if (!order.contains(row)) {
        complete &= sure[row] == 0;
        if (latest[row] >= reached) {
          order.add(row);
          tryOrders(order, Math.max(reached, earliest[row]), from, to);
          order.remove(order.size() - 1);
        }
      }
    }
    for (int place = 0; complete && place < order.size(); place++) {
      long result =
          order.subList(Math.max(0, place + from), Math.min(order.size(), place + to + 1)).stream()
              .mapToLong(row -> values[row])
              .reduce(step)
              .orElseThrow();
      int row = order.get(place);
      least[row] = Math.min(least[row], result);
      most[row] = Math.max(most[row], result);
    }
  }
}
