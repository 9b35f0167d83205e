package org.audb.core.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.core.internal.relation.RandomTable.GROUP;
import static org.audb.core.internal.relation.RandomTable.KEY;
import static org.audb.core.internal.relation.RandomTable.VALUE;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Row;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.relation.RelationAssertions;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopKRowsTest {
  private static final int ID = 3;
  private static final Budget BUDGET = Budget.unlimited();

  @Test
  void narrowsTheKeyToTheCut() {
    ColumnBuilder values = new ColumnBuilder(ValueType.BIGINT);
    values.addCertain(1L);
    values.addCertain(4L);
    values.add(new AuValue(2L, 7L, 9L, false));
    AuRelation table = new AuRelation(List.of(values.build()), Multiplicities.ones(3));

    AuRelation top =
        AuSort.sort(table, List.of(new SortKey(0, false, false)), PositionSlice.of(0, 2), BUDGET);

    assertThat(top.column(0).value(2)).isEqualTo(new AuValue(2L, 4L, 4L, false));
  }

  @Test
  void narrowedKeysHoldTheirValuesInEachWorld() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Shape shape = new Shape(5, 1, 1, 1, 0.2, 0.5, 0.3);
      RandomTable table = RandomTable.of(shape, ValueType.BIGINT, false, random);
      int column = seed % 2 == 0 ? VALUE : KEY;
      SortKey key = new SortKey(column, random.nextBoolean(), random.nextBoolean());
      PositionSlice slice = PositionSlice.of(random.nextInt(2), 1 + random.nextInt(3));
      AuRelation top = AuSort.sort(numbered(table.relation()), List.of(key), slice, BUDGET);
      Column bounds = top.column(column);
      assertHolds(table, table.guessWorld(), key, slice, top, bounds.guesses());
      for (List<Row> world : table.worlds(60, random)) {
        assertHolds(table, world, key, slice, top, bounds);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"200, 3, 2", "1023, 200, 3", "1024, 200, 3", "1024, 4, 3", "66000, 3, 5"})
  void pruningKeepsTheTopOfEachGroup(int rows, int groups, int k) {
    Random random = new Random(rows + groups);
    Shape shape = new Shape(rows, groups, rows / 4, 9, 0.1, 0.2, 0.01);
    AuRelation table = numbered(RandomTable.of(shape, ValueType.BIGINT, false, random).relation());
    List<SortKey> keys =
        List.of(new SortKey(KEY, rows % 3 == 0, false), new SortKey(VALUE, true, true));

    AuRelation pruned = GroupTopK.prune(table, List.of(GROUP), keys, k, BUDGET);

    for (long group = 0; group < Math.min(groups, 9); group++) {
      assertThat(top(pruned, group, keys, k)).isEqualTo(top(table, group, keys, k));
    }
    assertThat(pruned.size() == rows).isEqualTo(rows >= 1024 && groups == 200);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 5, 0.05",
    "0, 1, 0",
    "0, 64, 0.05",
    "0, 65, 0.05",
    "0, 9, 0.5",
    "50000, 20, 0.1"
  })
  void screeningChangesNoRow(int beyondThreshold, int k, double doubt) {
    Random random = new Random(k);
    Shape shape = new Shape(Column.MANY_ROWS + beyondThreshold, 3, 3000, 40, doubt, doubt, 0.01);
    AuRelation table = numbered(RandomTable.of(shape, ValueType.BIGINT, false, random).relation());
    for (int form = 0; form < 8; form++) {
      List<SortKey> keys =
          List.of(
              new SortKey(form < 4 ? KEY : VALUE, form % 2 == 0, form % 4 < 2),
              new SortKey(GROUP, false, false));
      PositionSlice slice = PositionSlice.of(k / 2, k - k / 2);
      AuRelation top = AuSort.sort(table, keys, slice, BUDGET);
      AuRelation expected = AuSort.sortAll(table, keys, slice, BUDGET);
      RelationAssertions.assertSame(top, expected);
      RelationAssertions.assertSame(top.position(), expected.position());
    }
    assertThat(TopKScreen.apply(table, new SortKey(KEY, false, false), k).size() < table.size())
        .isEqualTo(beyondThreshold >= 0 && k != 65 && doubt < 0.25);
  }

  /** By a whole sort, each row that can reach k with its three positions. */
  private static List<String> top(AuRelation table, long group, List<SortKey> keys, int k) {
    long[] groups = table.column(GROUP).guess();
    AuRelation members = table.gather(IntList.where(groups.length, row -> groups[row] == group));
    AuRelation sorted = AuSort.sort(members, keys, PositionSlice.ALL, BUDGET);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < sorted.size(); row++) {
      if (sorted.position().lb()[row] <= k) {
        lines.add(sorted.column(ID).guess()[row] + " " + sorted.position().value(row));
      }
    }
    return lines;
  }

  private static void assertHolds(
      RandomTable table,
      List<Row> world,
      SortKey key,
      PositionSlice slice,
      AuRelation top,
      Column bounds) {
    Comparator<Long> values =
        key.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder();
    Comparator<Row> order =
        Comparator.comparing(
            row -> code(row, key) == Codes.NULL ? null : code(row, key),
            key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    for (Row row : world.stream().sorted(order).limit(slice.end()).skip(slice.offset()).toList()) {
      int place = Longs.indexOf(top.column(ID).guess(), row.id());
      RandomTable.assertHolds(bounds, place, table.number(code(row, key)), 0, key.toString());
    }
  }

  private static long code(Row row, SortKey key) {
    return key.column() == KEY ? row.key() : row.value();
  }

  private static AuRelation numbered(AuRelation table) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(
        Column.certain(Coding.of(ValueType.BIGINT), LongStream.range(0, table.size()).toArray()));
    return table.withColumns(columns);
  }
}
