package org.audb.core.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.audb.core.internal.relation.RandomTable.GROUP;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.audb.core.internal.aggregate.Aggregator.Function;
import org.audb.core.internal.aggregate.Aggregator.Percentile;
import org.audb.core.internal.expression.Comparison;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NaiveAggregate;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Row;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.RelationAssertions;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AggregationTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final List<ValueType> TYPES = List.of(ValueType.DOUBLE, ValueType.decimal(2));

  @ParameterizedTest
  @CsvSource({
    "5, 2, 60, 40",
    "1023, 3, 3, 2",
    "1024, 3, 3, 2",
    "1024, 129, 1, 2",
    "66000, 7, 1, 1"
  })
  void holdsTheAnswerOfEachWorld(int rows, int groups, int rounds, int worlds) {
    for (int seed = 0; seed < rounds; seed++) {
      Random random = new Random(seed);
      double doubt = rows < 10 ? 0.3 : 0.05;
      Shape shape = new Shape(rows, groups, 4, 1, seed % 3 == 1 ? 0 : doubt, doubt, seed % 3 * 0.1);
      RandomTable table = RandomTable.of(shape, TYPES.get(seed % 2), seed % 4 > 1, random);
      Grouping grouping = grouping(table.relation());
      Map<Long, List<Double>> guessed = groups(table, table.guessWorld());
      List<Map<Long, List<Double>>> drawn =
          table.worlds(worlds, random).stream().map(world -> groups(table, world)).toList();
      for (NaiveAggregate naive : NaiveAggregate.values()) {
        Column result = Aggregation.of(grouping, call(naive, table.relation(), null), BUDGET);
        assertHolds(grouping, result.guesses(), naive, guessed, seed);
        for (Map<Long, List<Double>> world : drawn) {
          assertHolds(grouping, result, naive, world, seed);
        }
      }
    }
  }

  /** A grouping without a census gives all rows to the rule for doubt. */
  @ParameterizedTest
  @EnumSource(NaiveAggregate.class)
  void settledRowsChangeNoBound(NaiveAggregate naive) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      double ranges = new double[] {0, 0.05, 0.9}[seed % 3];
      Shape shape =
          new Shape(1100, 1 + seed * 5, 4, 1, seed % 4 * 0.2, ranges, seed % 5 == 0 ? 0 : 0.3);
      AuRelation table = RandomTable.of(shape, TYPES.get(seed % 2), seed > 11, random).relation();
      Column limit = Column.constant(ValueType.BIGINT, 1L, table.size());
      Aggregator call =
          call(
              naive,
              table,
              seed % 8 > 4 ? Comparison.GREATER.apply(table.column(KEY), limit) : null);
      Column quick = Aggregation.of(grouping(table), call, BUDGET);
      Column plain = Aggregation.of(withoutCensus(grouping(table)), call, BUDGET);
      for (int group = 0; group < quick.size(); group++) {
        assertThat(quick.isMaybeNull(group)).isEqualTo(plain.isMaybeNull(group));
        assertClose(quick, quick.lb()[group], plain.lb()[group], naive);
        assertClose(quick, quick.guess()[group], plain.guess()[group], naive);
        assertClose(quick, quick.ub()[group], plain.ub()[group], naive);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "COUNT, true",
    "SUM, true",
    "AVG, true",
    "FIRST, false",
    "LAST, false",
    "FIRST_COMPLETE, false"
  })
  void droppedRowsChangeNoBound(Function function, boolean distinct) {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      Shape shape =
          new Shape(1024, 1 + seed * seed, 50, 9, seed % 2 * 0.1, seed % 3 * 0.1, seed % 5 * 0.2);
      AuRelation table = RandomTable.of(shape, ValueType.BIGINT, seed > 11, random).relation();
      Column limit = Column.constant(ValueType.BIGINT, 20L, table.size());
      Column filter = seed % 4 == 0 ? Comparison.GREATER.apply(table.column(KEY), limit) : null;
      List<SortKey> keys =
          distinct || seed % 7 == 0
              ? List.of()
              : List.of(new SortKey(1 + seed % 2, seed % 4 > 1, seed % 8 > 3));
      Aggregator call =
          new Aggregator(
              function,
              List.of(table.column(VALUE)),
              distinct,
              filter,
              ValueType.BIGINT,
              Percentile.MEDIAN,
              RowOrder.of(table, keys),
              null);
      Grouping grouping = grouping(table);

      RelationAssertions.assertSame(
          Aggregation.of(grouping, call, BUDGET),
          Aggregation.of(withoutCensus(grouping), call, BUDGET));
    }
  }

  @Test
  void varianceThatOverflowsIsAnError() {
    for (int size : new int[] {2, 2000}) {
      long[] codes = new long[size];
      Arrays.setAll(codes, row -> Codes.ofDouble(row % 2 == 0 ? 1e200 : -1e200));
      AuRelation table = ofValues(codes);
      assertThatThrownBy(() -> aggregate(NaiveAggregate.VAR_SAMP, table))
          .hasMessage("Overflow: a variance does not fit DOUBLE");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1700000000000000000", "-1700000000000000000000000000000"})
  void varianceOfLongNumbersKeepsTheirLastDigits(String offset) {
    for (int size : new int[] {2, 2000}) {
      ColumnBuilder values = new ColumnBuilder(ValueType.decimal(0));
      for (int row = 0; row < size; row++) {
        BigDecimal value = new BigDecimal(offset).add(BigDecimal.valueOf(2 + row % 2 * 4));
        values.add(new AuValue(value, value, row == 1 ? value.add(BigDecimal.ONE) : value, false));
      }
      Column zeros = Column.constant(ValueType.BIGINT, 0L, size);
      AuRelation table =
          new AuRelation(List.of(zeros, zeros, values.build()), Multiplicities.ones(size));

      AuValue deviation = aggregate(NaiveAggregate.STDDEV_POP, table).value(0);

      assertThat((Double) deviation.guess()).isBetween(2 - 1e-12, 2 + 1e-12);
      assertThat((Double) deviation.ub()).isBetween(2 + 0.9 / size, 2.6);
    }
  }

  @Test
  void sumKeepsSmallValuesBesideHugeOnes() {
    for (int size : new int[] {3, 3000, 90_000}) {
      double[] cycle = {1e150, 0.125, -1e150};
      long[] codes = new long[size];
      Arrays.setAll(codes, row -> Codes.ofDouble(cycle[row % 3]));
      assertThat(aggregate(NaiveAggregate.SUM, ofValues(codes)).value(0).guess())
          .isEqualTo(size / 24.0);
    }
  }

  private static AuRelation ofValues(long[] doubles) {
    Column zeros = Column.constant(ValueType.BIGINT, 0L, doubles.length);
    return new AuRelation(
        List.of(zeros, zeros, Column.certain(Coding.of(ValueType.DOUBLE), doubles)),
        Multiplicities.ones(doubles.length));
  }

  private static Grouping withoutCensus(Grouping grouping) {
    return grouping.only(IntStream.range(0, grouping.rowCounts().size()).toArray());
  }

  private static Column aggregate(NaiveAggregate naive, AuRelation table) {
    return Aggregation.of(grouping(table), call(naive, table, null), BUDGET);
  }

  private static void assertClose(Column column, long code, long expected, NaiveAggregate naive) {
    if (code != expected) {
      double value = column.coding().toDouble(expected);
      assertThat(Math.abs(column.coding().toDouble(code) - value))
          .isLessThan(naive.slack() * Math.max(1, Math.abs(value)));
    }
  }

  private static void assertHolds(
      Grouping grouping,
      Column result,
      NaiveAggregate naive,
      Map<Long, List<Double>> world,
      int seed) {
    Column keys = grouping.keys().get(0);
    for (int group = 0; group < keys.size(); group++) {
      List<Double> values = keys.isPoint(group) ? world.get(keys.guess()[group]) : null;
      if (values == null) {
        assertThat(grouping.multiplicities().lb(group)).isZero();
      } else {
        double slack = result.type().isExactNumber() ? 1e-12 : Math.max(naive.slack(), 1e-12);
        RandomTable.assertHolds(result, group, naive.of(values), slack, naive + ", seed " + seed);
      }
    }
  }

  private static Map<Long, List<Double>> groups(RandomTable table, List<Row> world) {
    Map<Long, List<Double>> groups = new TreeMap<>();
    for (Row row : world) {
      groups.computeIfAbsent(row.group(), key -> new ArrayList<>()).add(table.number(row.value()));
    }
    return groups;
  }

  private static Grouping grouping(AuRelation table) {
    return Grouping.of(List.of(table.column(GROUP)), table.multiplicities(), BUDGET);
  }

  private static Aggregator call(NaiveAggregate naive, AuRelation table, Column filter) {
    Function function =
        switch (naive) {
          case MEDIAN, NINTH_DECILE -> Function.PERCENTILE_CONT;
          case DISCRETE -> Function.PERCENTILE_DISC;
          default -> Function.valueOf(naive.name());
        };
    Percentile percentile =
        switch (naive) {
          case DISCRETE -> new Percentile(new BigDecimal("0.3"), true);
          case NINTH_DECILE -> new Percentile(new BigDecimal("0.9"), false);
          default -> Percentile.MEDIAN;
        };
    Column values = table.column(VALUE);
    return new Aggregator(function, List.of(values), false, filter, values.type(), percentile);
  }
}
