package org.audb.core.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** The values of one column, for each key. */
final class ColumnTally {
  private final List<ValueTally> tallies = new ArrayList<>();
  private Coding coding;

  ColumnTally(ValueType type) {
    coding = Coding.of(type);
  }

  /** Adds each row's value to its key's tally. Keys count from 0, and there are that many. */
  void add(Column values, int[] keyOfRow, int keys, long room, Budget budget) {
    long[] codes = inOwnCoding(values);
    while (tallies.size() < keys) {
      tallies.add(new ValueTally());
    }
    int parts = Parallel.parts(codes.length);
    Parallel.forEach(
        parts,
        codes.length,
        part -> {
          int from = Parallel.start(part, parts, keys);
          int to = Parallel.start(part + 1, parts, keys);
          for (int row = 0; row < codes.length; row++) {
            budget.poll(row);
            if (keyOfRow[row] >= from && keyOfRow[row] < to && codes[row] != Codes.NULL) {
              tallies.get(keyOfRow[row]).add(codes[row], room);
            }
          }
        });
  }

  /** That percentile of each key. */
  Column percentile(int percent) {
    return Column.certain(
        coding, tallies.stream().mapToLong(tally -> tally.percentile(percent)).toArray());
  }

  boolean isCoarse() {
    return tallies.stream().anyMatch(ValueTally::isCoarse);
  }

  /** Computed text has another dictionary in each round, so the tallies move to one for both. */
  private long[] inOwnCoding(Column values) {
    if (tallies.isEmpty() || values.coding().agreesWith(coding)) {
      coding = values.coding();
      return values.guess();
    }
    long[] held =
        tallies.stream()
            .flatMapToLong(tally -> Arrays.stream(tally.codes(), 0, tally.size()))
            .toArray();
    List<Column> both = Columns.unify(coding.type(), List.of(Column.certain(coding, held), values));
    int start = 0;
    for (ValueTally tally : tallies) {
      System.arraycopy(both.get(0).guess(), start, tally.codes(), 0, tally.size());
      start += tally.size();
    }
    coding = both.get(0).coding();
    return both.get(1).guess();
  }
}
