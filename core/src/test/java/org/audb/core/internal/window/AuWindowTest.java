package org.audb.core.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NaiveAggregate;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Row;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.frame.Frame.Exclusion;
import org.audb.core.internal.window.frame.Frame.Unit;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.function.FrameAverage;
import org.audb.core.internal.window.function.FrameCount;
import org.audb.core.internal.window.function.FrameExtreme;
import org.audb.core.internal.window.function.FramePercentile;
import org.audb.core.internal.window.function.FrameSum;
import org.audb.core.internal.window.function.FrameVariance;
import org.audb.core.internal.window.function.NthValue;
import org.audb.core.internal.window.function.WindowFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every strategy against a naive window, run in the worlds of small tables and of larger ones. */
class AuWindowTest {
  private static final List<Frame> SHORT_FRAMES =
      List.of(
          Frame.rows(-2, 0),
          Frame.rows(-1, 2),
          Frame.rows(-3, -1),
          Frame.rows(2, 3),
          Frame.rows(-40, 0),
          Frame.rows(-1, 33),
          new Frame(Unit.ROWS, Bound.of(-2), Bound.of(2), Exclusion.CURRENT_ROW),
          new Frame(Unit.ROWS, Bound.of(-2), Bound.of(2), Exclusion.TIES),
          new Frame(Unit.ROWS, Bound.UNBOUNDED, Bound.CURRENT_ROW, Exclusion.NO_OTHERS),
          new Frame(Unit.RANGE, Bound.UNBOUNDED, Bound.UNBOUNDED, Exclusion.NO_OTHERS),
          new Frame(Unit.RANGE, Bound.UNBOUNDED, Bound.CURRENT_ROW, Exclusion.GROUP),
          new Frame(Unit.RANGE, Bound.of(-3), Bound.CURRENT_ROW, Exclusion.NO_OTHERS),
          new Frame(Unit.RANGE, Bound.of(1), Bound.of(4), Exclusion.NO_OTHERS));

  /** On both sides of each length at which the way of working changes. */
  private static final List<Frame> LONG_FRAMES =
      List.of(
          Frame.rows(-12, 0),
          Frame.rows(-13, 0),
          Frame.rows(0, 32),
          Frame.rows(0, 33),
          Frame.rows(-40, 40),
          Frame.rows(-270, 0),
          new Frame(Unit.RANGE, Bound.of(-60), Bound.CURRENT_ROW, Exclusion.NO_OTHERS));

  @ParameterizedTest
  @EnumSource(NaiveAggregate.class)
  void boundsHoldEveryWorldOfSmallTables(NaiveAggregate aggregate) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      Shape shape = new Shape(7, 1 + seed % 2, 9, 4, 0.2, 0.2, seed % 3 == 0 ? 0.3 : 0);
      RandomTable table = RandomTable.of(shape, type(seed / 2), seed % 5 == 0, random);
      check(table, aggregate, SHORT_FRAMES, table.worlds(40, random));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SUM", "AVG", "MAX", "STDDEV_POP", "NINTH_DECILE"})
  void boundsHoldDrawnWorldsOfLargerTables(NaiveAggregate aggregate) {
    List<Shape> shapes =
        List.of(
            new Shape(1100, 8, 400, 6, 0.03, 0.05, 0),
            new Shape(450, 1, 900, 200, 0.1, 0.3, 0),
            new Shape(450, 1, 300, 3, 0.6, 0.1, 0.1));
    for (int seed = 0; seed < shapes.size(); seed++) {
      Random random = new Random(seed);
      RandomTable table = RandomTable.of(shapes.get(seed), type(seed), false, random);
      check(table, aggregate, LONG_FRAMES, table.worlds(2, random));
    }
  }

  @ParameterizedTest
  @EnumSource(NaiveAggregate.class)
  void framesWithoutDoubtGivePoints(NaiveAggregate aggregate) {
    Shape certain = new Shape(1100, 1, 5000, 1, 0, 0, 0);
    AuRelation rows = RandomTable.of(certain, ValueType.DOUBLE, false, new Random(1)).relation();
    long[] sure = rows.multiplicities().arrays().get(0);
    long[] least = sure.clone();
    least[0] = 0;
    AuRelation doubted = new AuRelation(rows.columns(), Multiplicities.of(least, sure, sure));
    for (Frame frame : List.of(Frame.rows(-6, 0), Frame.rows(-50, 0))) {
      Column result = evaluate(doubted, function(aggregate, ValueType.DOUBLE), frame);
      long ranges = IntStream.range(0, rows.size()).filter(row -> !result.isPoint(row)).count();
      assertThat(ranges).isLessThanOrEqualTo(-frame.startSteps());
    }
  }

  @Test
  void picksHoldEveryWorld() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Shape shape = new Shape(seed < 56 ? 7 : 200, 2, seed < 56 ? 9 : 90, 30, 0.2, 0.2, 0.2);
      RandomTable table = RandomTable.of(shape, ValueType.BIGINT, false, random);
      List<List<Row>> worlds = table.worlds(seed < 56 ? 30 : 3, random);
      for (Frame frame : SHORT_FRAMES) {
        for (boolean last : new boolean[] {false, true}) {
          Column result = evaluate(table.relation(), new NthValue(last, false), frame);
          check(
              table,
              result,
              frame,
              worlds,
              values -> values.isEmpty() ? null : values.get(last ? values.size() - 1 : 0),
              0);
        }
      }
    }
  }

  @Test
  void aHugeDoubleLeavesNoTraceOnceItHasLeftTheFrame() {
    double[] numbers = new double[2000];
    Arrays.setAll(numbers, row -> row == 0 ? 1e100 : 1e9 + row % 3);
    Column variance =
        evaluate(ofDoubles(numbers), new FrameVariance(true, false), Frame.rows(-2, 0));
    Column sum = evaluate(ofDoubles(numbers), new FrameSum(ValueType.DOUBLE), Frame.rows(-2, 0));
    for (int row = 3; row < 1900; row++) {
      assertThat(variance.value(row)).isEqualTo(new AuValue(1.0, 1.0, 1.0, false));
      assertThat(sum.value(row)).isEqualTo(new AuValue(3e9 + 3, 3e9 + 3, 3e9 + 3, false));
    }
  }

  @Test
  void aVarianceThatOverflowsIsAnError() {
    AuRelation rows = ofDoubles(new double[] {1e200, -1e200, 0});
    assertThatThrownBy(() -> evaluate(rows, new FrameVariance(true, false), Frame.rows(-1, 0)))
        .isInstanceOf(AuException.class)
        .hasMessageContaining("Overflow");
  }

  /** The numbers in order, of which the last is optional. */
  private static AuRelation ofDoubles(double[] numbers) {
    int size = numbers.length;
    long[] ones = LongStream.generate(() -> 1).limit(size).toArray();
    long[] least = ones.clone();
    least[size - 1] = 0;
    Coding whole = Coding.of(ValueType.BIGINT);
    long[] codes = Arrays.stream(numbers).mapToLong(Codes::ofDouble).toArray();
    return new AuRelation(
        List.of(
            Column.certain(whole, ones),
            Column.certain(whole, LongStream.range(0, size).toArray()),
            Column.certain(Coding.of(ValueType.DOUBLE), codes)),
        Multiplicities.of(least, ones, ones));
  }

  private static ValueType type(int seed) {
    return seed % 2 == 0 ? ValueType.DOUBLE : ValueType.BIGINT;
  }

  private static void check(
      RandomTable table, NaiveAggregate aggregate, List<Frame> frames, List<List<Row>> worlds) {
    WindowFunction function =
        function(aggregate, table.relation().column(RandomTable.VALUE).type());
    for (Frame frame : frames) {
      Column result = evaluate(table.relation(), function, frame);
      check(table, result, frame, worlds, aggregate::of, aggregate.slack());
    }
  }

  private static void check(
      RandomTable table,
      Column result,
      Frame frame,
      List<List<Row>> worlds,
      Function<List<Double>, Double> naive,
      double slack) {
    List<List<Row>> all = new ArrayList<>(List.of(table.guessWorld()));
    all.addAll(worlds);
    for (int world = 0; world < all.size(); world++) {
      List<Row> rows =
          all.get(world).stream()
              .sorted(Comparator.comparingLong(Row::group).thenComparingLong(Row::key))
              .toList();
      String what = frame + ", world " + world;
      for (int place = 0; place < rows.size(); place++) {
        List<Double> values = new ArrayList<>();
        for (int other = 0; other < rows.size(); other++) {
          if (holds(frame, rows.get(place), rows.get(other), other - place)) {
            values.add(table.number(rows.get(other).value()));
          }
        }
        Column bounds = world == 0 ? result.guesses() : result;
        RandomTable.assertHolds(bounds, rows.get(place).id(), naive.apply(values), slack, what);
      }
    }
  }

  private static boolean holds(Frame frame, Row row, Row other, int distance) {
    long offset = frame.unit() == Unit.ROWS ? distance : other.key() - row.key();
    boolean excluded =
        switch (frame.exclusion()) {
          case NO_OTHERS -> false;
          case CURRENT_ROW -> distance == 0;
          case GROUP -> other.key() == row.key();
          case TIES -> other.key() == row.key() && distance != 0;
        };
    return other.group() == row.group()
        && !excluded
        && (frame.start().unbounded() || offset >= frame.start().offset().longValue())
        && (frame.end().unbounded() || offset <= frame.end().offset().longValue());
  }

  private static Column evaluate(AuRelation rows, WindowFunction function, Frame frame) {
    return new AuWindow(
            List.of(RandomTable.GROUP),
            List.of(new SortKey(RandomTable.KEY, false, false)),
            List.of(new WindowCall(function, frame, List.of(RandomTable.VALUE))))
        .evaluate(rows, Budget.unlimited())
        .get(0);
  }

  private static WindowFunction function(NaiveAggregate aggregate, ValueType type) {
    return switch (aggregate) {
      case COUNT -> new FrameCount();
      case SUM -> new FrameSum(type);
      case AVG -> new FrameAverage();
      case MIN -> new FrameExtreme(false);
      case MAX -> new FrameExtreme(true);
      case VAR_SAMP -> new FrameVariance(true, false);
      case STDDEV_POP -> new FrameVariance(false, true);
      case MEDIAN -> percentile("0.5", false, true);
      case DISCRETE -> percentile("0.3", true, false);
      case NINTH_DECILE -> percentile("0.9", false, true);
    };
  }

  private static WindowFunction percentile(String share, boolean descending, boolean continuous) {
    return new WindowFunction() {
      @Override
      public Task task() {
        return Task.PERCENTILE;
      }

      @Override
      public Column evaluate(Framing framing, List<Column> arguments) {
        Column values = arguments.get(0);
        Column shares = Column.constant(ValueType.decimal(1), new BigDecimal(share), 1);
        Column descends = Column.constant(ValueType.BOOLEAN, descending, 1);
        return new FramePercentile(continuous, continuous ? ValueType.DOUBLE : values.type())
            .evaluate(framing, List.of(values, shares, descends));
      }
    };
  }
}
