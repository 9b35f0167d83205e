package org.audb.core.internal.sort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Codes;

/**
 * Narrows the first key of the rows in a top k. At least k copies are sure to come no later than
 * the <em>cut</em>, so in no world is a row with a later value among the first k.
 *
 * <p>Example: of the values 1, 4 and [2, 9], the last is in the top 2 only as [2, 4].
 */
final class TopKValues {
  private TopKValues() {}

  /**
   * Narrows the kept rows of a sort. A guess beyond the cut is outside the guess world, and moves
   * to the cut.
   *
   * @param candidates rows of the input, among them all that can reach position k
   */
  static AuRelation narrow(
      AuRelation input, int[] candidates, SortKey key, long k, AuRelation kept, Budget budget) {
    Column source = input.column(key.column());
    Column values = kept.column(key.column());
    if (values.isCertain()) {
      return kept;
    }
    OrderKey order = new OrderKey(source, key.descending(), key.nullsFirst());
    long[] latest = Arrays.stream(candidates).mapToLong(order::latest).toArray();
    long missing = k;
    for (int place : SortedRows.of(List.of(latest), latest.length, budget).order()) {
      missing -= input.multiplicities().lb(candidates[place]);
      if (missing <= 0 && OrderKey.isValue(latest[place])) {
        List<Column> columns = new ArrayList<>(kept.columns());
        columns.set(key.column(), upTo(values, latest[place], key));
        return kept.withColumns(columns);
      }
      if (missing <= 0) {
        break;
      }
    }
    return kept;
  }

  private static Column upTo(Column values, long cut, SortKey key) {
    Side early = key.descending() ? Side.UPPER : Side.LOWER;
    long[] near = early.of(values).clone();
    long[] guess = values.guess().clone();
    long[] far = early.opposite().of(values).clone();
    boolean[] maybeNull = new boolean[guess.length];
    for (int row = 0; row < guess.length; row++) {
      if (values.isAlwaysNull(row)) {
        continue;
      }
      if (early.turn(near[row]) > cut) {
        // Only as a NULL, which comes first, can it be here.
        near[row] = Codes.NULL;
        guess[row] = Codes.NULL;
        far[row] = Codes.NULL;
        continue;
      }
      maybeNull[row] = key.nullsFirst() && values.isMaybeNull(row);
      far[row] = early.turn(Math.min(early.turn(far[row]), cut));
      boolean beyond = guess[row] == Codes.NULL ? !maybeNull[row] : early.turn(guess[row]) > cut;
      guess[row] = beyond ? far[row] : guess[row];
    }
    return key.descending()
        ? Column.of(values.coding(), far, guess, near, maybeNull)
        : Column.of(values.coding(), near, guess, far, maybeNull);
  }
}
