package org.audb.core.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyGroupsTest {
  @ParameterizedTest
  @CsvSource({"0, 1", "1023, 9", "1024, 9", "1024, 120", "1024, 200", "66000, 30", "66000, 50000"})
  void numbersKeysInOrder(int size, int values) {
    Random random = new Random(size + values);
    for (int round = 0; round < (size > 2000 ? 4 : 12); round++) {
      long step = round % 4 < 2 ? 1 : 1L << 40;
      List<long[]> keys = new ArrayList<>();
      keys.add(
          random
              .longs(size, -5, values)
              .map(code -> code == 0 ? Codes.NULL : code * step)
              .toArray());
      for (int more = round % 3; more > 0; more--) {
        keys.add(random.longs(size, 0, 3).map(code -> code == 2 ? Codes.NO_UPPER : code).toArray());
      }
      TreeMap<long[], Integer> firsts = new TreeMap<>(Arrays::compare);
      for (int row = 0; row < size; row++) {
        firsts.putIfAbsent(key(keys, row), row);
      }

      KeyGroups groups = KeyGroups.of(keys, size, Budget.unlimited());

      assertThat(groups.firstRows())
          .isEqualTo(firsts.values().stream().mapToInt(row -> row).toArray());
      int[] found = new int[size];
      int[] expected = new int[size];
      Arrays.setAll(found, row -> groups.firstRows()[groups.groupOfRow()[row]]);
      Arrays.setAll(expected, row -> firsts.get(key(keys, row)));
      assertThat(Arrays.mismatch(found, expected)).isEqualTo(-1);

      List<Column> columns = new ArrayList<>();
      for (long[] codes : keys) {
        // The greatest code comes last, as NULL does in a column.
        Arrays.setAll(codes, row -> codes[row] == Codes.NULL ? Codes.NO_UPPER : codes[row]);
        long[] guesses =
            Arrays.stream(codes).map(code -> code == Codes.NO_UPPER ? Codes.NULL : code).toArray();
        columns.add(Column.certain(Coding.of(ValueType.BIGINT), guesses));
      }
      KeyGroups byCells = KeyGroups.ofGuesses(columns, size, Budget.unlimited());
      KeyGroups byCodes = KeyGroups.of(keys, size, Budget.unlimited());
      assertThat(Arrays.mismatch(byCells.groupOfRow(), byCodes.groupOfRow())).isEqualTo(-1);
      assertThat(Arrays.mismatch(byCells.firstRows(), byCodes.firstRows())).isEqualTo(-1);
    }
  }

  private static long[] key(List<long[]> keys, int row) {
    long[] key = new long[keys.size()];
    Arrays.setAll(key, index -> keys.get(index)[row]);
    return key;
  }
}
