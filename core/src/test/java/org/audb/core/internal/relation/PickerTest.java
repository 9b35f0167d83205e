package org.audb.core.internal.relation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PickerTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 50})
  void picksWhatReadingEveryArrayDoes(int oneRangeIn) {
    Random random = new Random(oneRangeIn);
    int size = Picker.MIN_ROWS + 77;
    long[] guess = random.longs(size, -100, 100).toArray();
    long[] lb = guess.clone();
    long[] ub = guess.clone();
    boolean[] maybeNull = new boolean[size];
    for (int row = size - 1; row >= 0; row -= 1 + random.nextInt(oneRangeIn)) {
      lb[row] -= random.nextInt(2);
      ub[row] += random.nextInt(2);
      maybeNull[row] = random.nextBoolean();
      guess[row] = maybeNull[row] && random.nextBoolean() ? Codes.NULL : guess[row];
    }
    Column column = new Column(Coding.of(ValueType.BIGINT), lb, guess, ub, maybeNull);
    int[] rows = random.ints(100_003, -1000, size).toArray();
    rows[0] = size - 1;

    Column picked = new Picker(column).pick(rows);
    Column expected = Gather.everyArray(List.of(column), rows).get(0);
    RelationAssertions.assertSame(picked, expected);
    RelationAssertions.assertSame(column.gather(rows), expected);
    int[] again = random.ints(500, -5, rows.length).toArray();
    RelationAssertions.assertSame(
        column.gather(rows).gather(again), Gather.everyArray(List.of(expected), again).get(0));
    assertThat(column.fewRanges() == null).isEqualTo(oneRangeIn == 2);
  }
}
