package org.audb.core.internal.sort;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.FewRanges;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.runtime.Parallel;

/**
 * Drops most rows of a large input before a top k, reading no bound of a point. The k-th row of a
 * sample comes no earlier than that of the input, so it sets a limit on the first key.
 */
final class TopKScreen {
  private TopKScreen() {}

  /** Keeps each row that can reach position k or come before one that can, and perhaps others. */
  static AuRelation apply(AuRelation input, SortKey key, long k) {
    int size = input.size();
    Column column = input.column(key.column());
    FewRanges few = size < Column.MANY_ROWS || k < 1 || k > size / 256 ? null : column.fewRanges();
    if (few == null) {
      return input;
    }
    long[] sample = sample(input, key, (int) k);
    if (sample.length < k) {
      return input;
    }
    long cutoff = QuickSelect.at(sample, 0, sample.length, (int) k - 1);
    OrderKey ranges = order(few.values(), key);
    long reach = cutoff;
    for (int place = 0; place < few.rows().length; place++) {
      reach = ranges.earliest(place) <= cutoff ? Math.max(reach, ranges.latest(place)) : reach;
    }
    long limit = reach;
    if (Arrays.stream(sample).filter(code -> code <= limit).count() > sample.length / 4) {
      return input;
    }
    OrderKey guesses = order(column.guesses(), key);
    int[] rows =
        RangeRows.union(
            Ints.concat(
                Parallel.mapRanges(size, (from, to) -> upTo(guesses, limit, from, to))
                    .toArray(int[][]::new)),
            Gather.ints(
                few.rows(),
                IntList.where(few.rows().length, place -> ranges.earliest(place) <= limit)));
    return input.gather(rows);
  }

  /** The latest codes of some certain rows, about as many as will pass the limit that they set. */
  private static long[] sample(AuRelation input, SortKey key, int k) {
    int step = (int) Math.sqrt((double) input.size() / k);
    int[] rows =
        IntStream.range(0, input.size() / step)
            .map(place -> place * step)
            .filter(row -> input.multiplicities().lb(row) > 0)
            .toArray();
    OrderKey sample = order(input.column(key.column()).gather(rows), key);
    return IntStream.range(0, rows.length).mapToLong(sample::latest).toArray();
  }

  private static int[] upTo(OrderKey guesses, long limit, int from, int to) {
    IntList rows = new IntList();
    for (int row = from; row < to; row++) {
      if (guesses.guess(row) <= limit) {
        rows.add(row);
      }
    }
    return rows.toArray();
  }

  private static OrderKey order(Column column, SortKey key) {
    return new OrderKey(column, key.descending(), key.nullsFirst());
  }
}
