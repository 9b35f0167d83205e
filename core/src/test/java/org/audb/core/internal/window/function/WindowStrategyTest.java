package org.audb.core.internal.window.function;

import static org.assertj.core.api.Assertions.assertThat;

import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WindowStrategyTest {
  private static final WindowFunction SUM = new FrameSum(ValueType.BIGINT);

  @ParameterizedTest
  @CsvSource({
    "-2, 0, HEAP_RUNS, HEAP_RUNS",
    "-12, -2, HEAP, HEAP",
    "-13, -2, ORDERED_DOUBTS, ORDERED_DOUBTS",
    "-32, 32, HEAP_RUNS, HEAP_RUNS",
    "-33, 0, SLIDING_RUNS, ORDERED_DOUBTS",
    "-5, -2, HEAP, HEAP",
    "-50, -2, ORDERED_DOUBTS, ORDERED_DOUBTS"
  })
  void followsTheLengthOfARowsFrame(int from, int to, WindowStrategy sum, WindowStrategy max) {
    assertThat(WindowStrategy.of(SUM.task(), Frame.rows(from, to))).isEqualTo(sum);
    assertThat(WindowStrategy.of(new FrameExtreme(true).task(), Frame.rows(from, to)))
        .isEqualTo(max);
  }

  @ParameterizedTest
  @EnumSource(Frame.Unit.class)
  void aRunningSumNeedsNoChoice(Frame.Unit unit) {
    Frame running = new Frame(unit, Bound.UNBOUNDED, Bound.CURRENT_ROW, Frame.Exclusion.NO_OTHERS);
    assertThat(WindowStrategy.of(SUM.task(), running)).isEqualTo(WindowStrategy.PREFIX_SUMS);
    assertThat(WindowStrategy.of(new FrameAverage().task(), running))
        .isEqualTo(WindowStrategy.ORDERED_DOUBTS);
  }
}
