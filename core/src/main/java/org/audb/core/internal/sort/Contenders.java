package org.audb.core.internal.sort;

import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.runtime.Budget;

/** Finds, without sorting, the rows that reach the top k in some world. */
public final class Contenders {
  private Contenders() {}

  /** Those rows, ascending. There must be a key, and {@code k} must be positive. */
  public static int[] of(AuRelation input, List<SortKey> keys, long k, Budget budget) {
    RowOrder order = RowOrder.of(input, keys);
    OrderKey leading = order.keys().get(0);
    Cutoff cutoff = new Cutoff(order, input.multiplicities(), k);
    // The cutoff only moves forward, so a row that it rejects now stays rejected.
    IntStream.Builder seen = IntStream.builder();
    for (int row = 0; row < input.size(); row++) {
      budget.poll(row);
      if (cutoff.admits(row, leading.earliest(row))) {
        cutoff.offer(row, leading.latest(row));
        seen.add(row);
      }
    }
    return seen.build().filter(row -> cutoff.admits(row, leading.earliest(row))).toArray();
  }
}
