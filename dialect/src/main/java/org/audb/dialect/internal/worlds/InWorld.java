package org.audb.dialect.internal.worlds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.logical.Logical;

/**
 * An operator as it is in a drawn world, and where its columns have gone.
 *
 * @param columns the place of each former column's drawn value
 * @param bounds the place of its bounds, for the columns whose bounds were demanded
 * @param keys the columns that together tell the rows apart, if that was demanded
 */
record InWorld(
    RelNode rel, List<Integer> columns, Map<Integer, Integer> bounds, List<Integer> keys) {
  InWorld with(RelNode other) {
    return new InWorld(other, columns, bounds, keys);
  }

  /** The columns of a join of this and another. */
  InWorld beside(InWorld right, RelNode joined) {
    int shift = Logical.width(rel);
    Map<Integer, Integer> both = new HashMap<>(bounds);
    right.bounds.forEach((column, place) -> both.put(columns.size() + column, shift + place));
    return new InWorld(
        joined, append(columns, right.columns, shift), both, append(keys, right.keys, shift));
  }

  RexNode drawn(int column) {
    return Logical.column(rel, columns.get(column));
  }

  /** A plan with just the drawn values, in their former places. */
  RelNode picked() {
    return columns.equals(Util.range(Logical.width(rel))) ? rel : Logical.pick(rel, columns);
  }

  private static List<Integer> append(List<Integer> left, List<Integer> right, int shift) {
    return Stream.concat(left.stream(), right.stream().map(place -> place + shift)).toList();
  }
}
