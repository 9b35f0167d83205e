package org.audb.core.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Grouping;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.function.FrameAggregate;
import org.audb.core.internal.window.function.FrameAverage;
import org.audb.core.internal.window.function.FrameCount;
import org.audb.core.internal.window.function.FrameExtreme;
import org.audb.core.internal.window.function.FramePercentile;
import org.audb.core.internal.window.function.FrameSum;
import org.audb.core.internal.window.function.GroupCall;
import org.audb.core.internal.window.function.WindowFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways that only size or type bring into play, against the general ones. */
class WindowShortcutsTest {
  private static final Frame WHOLE =
      new Frame(Frame.Unit.ROWS, Bound.UNBOUNDED, Bound.UNBOUNDED, Frame.Exclusion.NO_OTHERS);

  /** The first factor keeps the codes direct, and the second needs a dictionary. */
  @ParameterizedTest
  @ValueSource(strings = {"1.2345678901234567", "987654321.2345678901234567"})
  void sumsOfLongDecimalsFollowThoseOfIntegers(BigDecimal factor) {
    ValueType type = ValueType.decimal(factor.scale());
    for (int size : new int[] {300, 1500}) {
      AuRelation small = table(new Shape(size, 2, 900, 6, 0.03, 0.05, 0.02));
      AuRelation large =
          small.withColumns(
              List.of(small.column(0), small.column(1), times(small.column(2), factor, type)));
      for (Frame frame : List.of(Frame.rows(-6, 0), Frame.rows(-40, 40), Frame.rows(3, 9), WHOLE)) {
        Column expected =
            times(evaluate(small, new FrameSum(ValueType.BIGINT), frame), factor, type);
        Column found = evaluate(large, new FrameSum(type), frame);
        for (int row = 0; row < size; row++) {
          assertJustEncloses(
              found.value(row), expected.value(row), small.multiplicities().sg(row) > 0);
        }
      }
    }
  }

  @Test
  void wholePartitionsAreGroups() {
    compareWithLongFrames(table(new Shape(200, 9, 50, 4, 0, 0.2, 0.3)));
    compareWithLongFrames(table(new Shape(200, 9, 50, 4, 0, 0.2, 0)));
  }

  private static void compareWithLongFrames(AuRelation rows) {
    for (WindowFunction function :
        List.of(
            new FrameSum(ValueType.BIGINT),
            new FrameAverage(),
            new FrameCount(),
            new FrameExtreme(true),
            new FrameExtreme(false),
            new FramePercentile(true, ValueType.DOUBLE))) {
      assertThat(values(evaluate(rows, function, WHOLE)))
          .as(function.toString())
          .isEqualTo(values(evaluate(rows, function, Frame.rows(-1000, 1000))));
    }
  }

  @Test
  void framesAreWrittenOutInChunks() {
    AuRelation rows = table(new Shape(700, 1, 5000, 1, 0, 0, 0.1));
    for (Frame frame : List.of(Frame.rows(-3, 0), Frame.rows(-500, 0))) {
      assertThat(values(evaluate(rows, writtenOutSum(), frame)))
          .isEqualTo(values(evaluate(rows, new FrameSum(ValueType.BIGINT), frame)));
    }
  }

  @Test
  void framesTooLongToWriteOutAreRefusedAtOnce() {
    AuRelation rows = table(new Shape(40_000, 1, 5000, 1, 0, 0, 0));
    assertThatThrownBy(() -> evaluate(rows, writtenOutSum(), Frame.rows(-40_000, 0)))
        .hasMessageContaining("TOTAL reads each frame whole");
  }

  private static WindowFunction writtenOutSum() {
    return new FrameAggregate(
        "TOTAL",
        rows -> {
          Budget budget = Budget.unlimited();
          Grouping groups = Grouping.of(List.of(rows.column(0)), rows.multiplicities(), budget);
          Column sums =
              GroupCall.of(Function.SUM).evaluate(groups, List.of(rows.column(2)), budget);
          return new AuRelation(List.of(groups.keys().get(0), sums), groups.multiplicities());
        },
        false);
  }

  private static void assertJustEncloses(AuValue found, AuValue exact, boolean guessed) {
    if (exact.isPoint() || exact.isAlwaysNull()) {
      assertThat(found).isEqualTo(exact);
      return;
    }
    BigDecimal slack = new BigDecimal("0.001");
    assertThat(((BigDecimal) exact.lb()).subtract((BigDecimal) found.lb()))
        .isBetween(BigDecimal.ZERO, slack);
    assertThat(((BigDecimal) found.ub()).subtract((BigDecimal) exact.ub()))
        .isBetween(BigDecimal.ZERO, slack);
    assertThat(found.maybeNull()).isEqualTo(exact.maybeNull());
    if (guessed) {
      assertThat(found.guess()).isEqualTo(exact.guess());
    }
  }

  private static Column times(Column whole, BigDecimal factor, ValueType type) {
    ColumnBuilder builder = new ColumnBuilder(type);
    for (AuValue value : values(whole)) {
      builder.add(
          new AuValue(
              times(value.lb(), factor),
              times(value.guess(), factor),
              times(value.ub(), factor),
              value.maybeNull()));
    }
    return builder.build();
  }

  private static BigDecimal times(Object whole, BigDecimal factor) {
    return whole == null ? null : factor.multiply(BigDecimal.valueOf((Long) whole));
  }

  private static AuRelation table(Shape shape) {
    return RandomTable.of(shape, ValueType.BIGINT, false, new Random(3)).relation();
  }

  private static List<AuValue> values(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::value).toList();
  }

  private static Column evaluate(AuRelation rows, WindowFunction function, Frame frame) {
    return new AuWindow(
            List.of(RandomTable.GROUP),
            List.of(new SortKey(RandomTable.KEY, false, false)),
            List.of(new WindowCall(function, frame, List.of(RandomTable.VALUE))))
        .evaluate(rows, Budget.unlimited())
        .get(0);
  }
}
