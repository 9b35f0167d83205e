package org.audb.core.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.OrderKey.End;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;

/** Compares the sweep and top-k with the pairwise definition of a position. */
class AuSortTest {
  private static final long[][] COUNTS = {{0, 0, 1}, {0, 1, 1}, {1, 2, 3}, {2, 2, 2}};

  @Test
  void givesThePositionsOfTheDefinition() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      AuRelation table = table(random.nextInt(120), random);
      List<SortKey> keys = new ArrayList<>();
      for (int column = 1; column <= 1 + seed % 2; column++) {
        keys.add(new SortKey(column, random.nextBoolean(), random.nextBoolean()));
      }
      PositionSlice slice =
          seed % 5 == 0
              ? PositionSlice.ALL
              : PositionSlice.of(random.nextInt(4), 1 + random.nextInt(40));
      assertThat(lines(AuSort.sort(table, keys, slice, Budget.unlimited())))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(byDefinition(table, keys, slice));
    }
  }

  @Test
  void topKMakesOnlyTheCopiesThatCanReachIt() {
    long[] many = {1_000_000_000_000L};
    AuRelation table =
        new AuRelation(
            List.of(Column.constant(ValueType.INTEGER, 7L, 1)),
            Multiplicities.of(many, many, many));
    List<SortKey> keys = List.of(new SortKey(0, false, false));
    assertThat(
            lines(
                AuSort.sort(table, keys, PositionSlice.of(5_000_000_000L, 2), Budget.unlimited())))
        .containsExactly(
            List.of(7L, 5_000_000_001L, 5_000_000_001L, 5_000_000_001L, 1L, 1L),
            List.of(7L, 5_000_000_002L, 5_000_000_002L, 5_000_000_002L, 1L, 1L));
    assertThatThrownBy(() -> AuSort.sort(table, keys, PositionSlice.ALL, Budget.unlimited()))
        .hasMessageContaining("100,000,000 copies");
  }

  private static List<List<Long>> byDefinition(
      AuRelation table, List<SortKey> keys, PositionSlice slice) {
    RowOrder order = RowOrder.of(table, keys);
    Multiplicities counts = table.multiplicities();
    List<List<Long>> lines = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      long lb = 1;
      long guess = 1;
      long ub = 1;
      for (int other = 0; other < table.size(); other++) {
        if (other != row) {
          lb += order.compare(End.LATEST, other, End.EARLIEST, row) < 0 ? counts.lb(other) : 0;
          guess += order.compare(End.GUESS, other, End.GUESS, row) < 0 ? counts.sg(other) : 0;
          ub += order.compare(End.EARLIEST, other, End.LATEST, row) < 0 ? counts.ub(other) : 0;
        }
      }
      for (long copy = 0; copy < counts.ub(row); copy++) {
        boolean sure = copy < counts.lb(row) && slice.holds(lb + copy) && slice.holds(ub + copy);
        boolean guessed = copy < counts.sg(row) && slice.holds(guess + copy);
        if (lb + copy <= slice.end() && ub + copy > slice.offset()) {
          lines.add(
              List.of(
                  (long) row,
                  lb + copy,
                  guess + copy,
                  ub + copy,
                  sure ? 1L : 0L,
                  guessed ? 1L : 0L));
        }
      }
    }
    return lines;
  }

  private static List<List<Long>> lines(AuRelation sorted) {
    List<List<Long>> lines = new ArrayList<>();
    Column position = sorted.position();
    for (int row = 0; row < sorted.size(); row++) {
      lines.add(
          List.of(
              sorted.column(0).guess()[row],
              position.lb()[row],
              position.guess()[row],
              position.ub()[row],
              sorted.multiplicities().lb(row),
              sorted.multiplicities().sg(row)));
    }
    return lines;
  }

  private static AuRelation table(int size, Random random) {
    List<ColumnBuilder> columns =
        List.of(
            new ColumnBuilder(ValueType.INTEGER),
            new ColumnBuilder(ValueType.INTEGER),
            new ColumnBuilder(ValueType.INTEGER));
    long[][] counts = new long[3][size];
    int values = random.nextBoolean() ? 4 : 100;
    for (int row = 0; row < size; row++) {
      columns.get(0).addCertain((long) row);
      columns.get(1).add(value(values, random));
      columns.get(2).add(value(values, random));
      long[] triple = random.nextInt(6) == 0 ? COUNTS[random.nextInt(4)] : new long[] {1, 1, 1};
      for (int part = 0; part < 3; part++) {
        counts[part][row] = triple[part];
      }
    }
    return new AuRelation(
        columns.stream().map(ColumnBuilder::build).toList(),
        Multiplicities.of(counts[0], counts[1], counts[2]));
  }

  private static AuValue value(int values, Random random) {
    long guess = random.nextInt(values);
    return switch (random.nextInt(24)) {
      case 0 -> AuValue.certain(null);
      case 1 -> new AuValue(guess, random.nextBoolean() ? guess : null, guess + 1, true);
      case 2 -> new AuValue(null, guess, random.nextBoolean() ? guess : null, false);
      case 3, 4, 5 ->
          new AuValue(guess - random.nextInt(9), guess, guess + random.nextInt(9), false);
      default -> AuValue.certain(guess);
    };
  }
}
