package org.audb.core.internal.sort;

import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.sort.OrderKey.End;

/** The keys of an ORDER BY. Rows that tie on all of them keep their input order. */
public record RowOrder(List<OrderKey> keys) {
  public static RowOrder of(AuRelation input, List<SortKey> keys) {
    return new RowOrder(
        keys.stream()
            .map(
                key -> new OrderKey(input.column(key.column()), key.descending(), key.nullsFirst()))
            .toList());
  }

  /** The order in which the rows arrive, which after a sort differs from world to world. */
  public static RowOrder ofArrival(AuRelation input) {
    Column position = input.position();
    if (position == null || position.isCertain()) {
      return new RowOrder(List.of());
    }
    return new RowOrder(List.of(new OrderKey(position, false, false)));
  }

  public boolean isCertain() {
    return keys.stream().allMatch(key -> key.column().isCertain());
  }

  /** The same order in the guess world. */
  public RowOrder guesses() {
    return new RowOrder(keys.stream().map(OrderKey::guesses).toList());
  }

  /** The same order over some of the rows, which are numbered anew. */
  public RowOrder pick(int[] rows) {
    return new RowOrder(keys.stream().map(key -> key.pick(rows)).toList());
  }

  /** Compares one end of a row with one end of another row. */
  int compare(End end, int row, End otherEnd, int other) {
    for (int index = 0; index < keys.size(); index++) {
      OrderKey key = keys.get(index);
      int sign = Long.compare(key.code(end, row), key.code(otherEnd, other));
      if (sign != 0) {
        return sign;
      }
    }
    return Integer.compare(row, other);
  }
}
